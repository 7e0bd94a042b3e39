import { ActionIcon, Checkbox, Group, Paper, Stack, Table, Text } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconChevronLeft, IconChevronRight, IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { MAX_BULK } from '../../../contract/fields.ts';
import type { Input } from '../../../contract/methods.ts';
import { readAll, readPage, type ListName, type Page, type RowOf } from '../api/client.ts';
import { useFormat } from '../text/format.ts';
import { ActionMenu, type Actions } from '../components/ActionMenu.tsx';
import { EmptyState, LoadFailed, Loading, type EmptyStateProps } from '../components/feedback.tsx';
import { SearchInput } from './filters.tsx';
import { BulkBar, useSelection } from './selection.tsx';
import { useCommonText } from '../components/strings.ts';
import {
  cellProps,
  ExportButton,
  HeaderCell,
  openableRow,
  useSorting,
  type Columns,
} from './table-parts.tsx';

export const PAGE_SIZE = 50;

type SortKey<Name extends ListName> = Input<Name> extends { sort?: infer Key } ? Key & string : never;
export type ColumnsOf<Name extends ListName> = Columns<RowOf<Name>, SortKey<Name>>;

interface DataTableProps<Name extends ListName> {
  method: Name;
  /** The method's input, less search, sorting and paging. */
  input?: Input<Name>;
  columns: ColumnsOf<Name>;
  /** Shows a search box with this placeholder. */
  searchLabel?: string;
  /** Controls beside the search box. */
  filters?: ReactNode;
  /** A filter is set, so an empty list means "nothing matches" rather than `empty`. */
  isFiltered?: boolean;
  empty: EmptyStateProps;
  /** Offers the columns that have `csv` as a file whose name starts with this. */
  exportName?: string;
  onOpen?: (row: RowOf<Name>) => void;
  rowActions?: (row: RowOf<Name>) => Actions;
  /** Makes rows selectable, and gives the buttons for the selected ones. */
  renderBulkActions?: (rows: RowOf<Name>[], clearSelection: () => void) => ReactNode;
}

/** Any list method as a table that searches, sorts and pages in the database. */
export function DataTable<Name extends ListName>(props: DataTableProps<Name>) {
  const { method, searchLabel, filters, exportName, onOpen, rowActions, renderBulkActions } = props;
  const t = useCommonText();
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 200);
  const { sorting, headerProps } = useSorting();
  const input = { ...props.input, ...(search && { search }), ...sorting };

  // Another search, filter or order starts again at the first page.
  const listKey = JSON.stringify(input);
  const [position, setPosition] = useState({ listKey, offset: 0 });
  if (position.listKey !== listKey) setPosition({ listKey, offset: 0 });
  const { offset } = position;
  const pageInput = { ...input, limit: PAGE_SIZE, offset };
  const query = useQuery<Page<RowOf<Name>>>({
    queryKey: [method, pageInput],
    queryFn: () => readPage(method, pageInput),
    placeholderData: keepPreviousData,
  });
  const total = query.data?.total ?? 0;
  const goTo = (next: number) => setPosition({ listKey, offset: next });
  if (query.isSuccess && offset > 0 && offset >= total) goTo(offset - PAGE_SIZE);

  const items = query.data?.items ?? [];
  const selection = useSelection(listKey, query.data?.items);
  const selectedHere = items.filter(selection.has).length;
  const selectAll = async () =>
    selection.set((await readPage(method, { ...input, limit: MAX_BULK })).items, true);
  const columns = props.columns.filter((column) => column !== false);
  const shown = columns.filter((column) => column.cell);
  const isFiltered = props.isFiltered || search !== '';
  const isBlank = query.isSuccess && total === 0 && !isFiltered && !query.isPlaceholderData && typed === '';

  return (
    <Stack gap="sm">
      {!isBlank && (searchLabel || filters || exportName) && (
        <Group gap="xs" className="table-tools">
          {searchLabel && <SearchInput label={searchLabel} value={typed} onChange={setTyped} />}
          {filters}
          {exportName && (
            <ExportButton
              name={exportName}
              columns={columns}
              rows={(signal) => readAll(method, input, signal)}
              disabled={total === 0}
            />
          )}
        </Group>
      )}
      {renderBulkActions && selection.rows.length > 0 && (
        <BulkBar
          count={selection.rows.length}
          total={query.data?.hasMore ? Infinity : total}
          onSelectAll={selectAll}
          onClear={selection.clear}
        >
          {renderBulkActions(selection.rows, selection.clear)}
        </BulkBar>
      )}
      <Paper
        withBorder
        className="table-frame"
        data-stacks
        aria-busy={query.isPending || query.isPlaceholderData}
      >
        {items.length > 0 && !query.isError && (
          <Table>
            <Table.Thead>
              <Table.Tr>
                {renderBulkActions && (
                  <Table.Th data-control>
                    <Checkbox
                      size="xs"
                      aria-label={t('table.selectAll')}
                      checked={selectedHere === items.length}
                      indeterminate={selectedHere > 0 && selectedHere < items.length}
                      onChange={() => selection.set(items, selectedHere < items.length)}
                    />
                  </Table.Th>
                )}
                {shown.map((column) => (
                  <HeaderCell key={column.header} column={column} {...headerProps(column)} />
                ))}
                {rowActions && <Table.Th data-control aria-label={t('table.actions')} />}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {items.map((item) => {
                const selected = selection.has(item);
                return (
                  <Table.Tr key={item.id} mod={{ selected }} {...(onOpen && openableRow(() => onOpen(item)))}>
                    {renderBulkActions && (
                      <Table.Td data-control>
                        <Checkbox
                          size="xs"
                          aria-label={t('table.selectRow')}
                          checked={selected}
                          onChange={() => selection.set([item], !selected)}
                        />
                      </Table.Td>
                    )}
                    {shown.map((column) => (
                      <Table.Td key={column.header} {...cellProps(column)} data-label={column.header}>
                        {column.cell?.(item)}
                      </Table.Td>
                    ))}
                    {rowActions && (
                      <Table.Td data-control>
                        <ActionMenu actions={rowActions(item)} />
                      </Table.Td>
                    )}
                  </Table.Tr>
                );
              })}
            </Table.Tbody>
          </Table>
        )}
        {query.isPending && <Loading />}
        {query.isError && <LoadFailed error={query.error} onRetry={query.refetch} />}
        {query.isSuccess && total === 0 && (isFiltered ? <NoMatch /> : <EmptyState {...props.empty} />)}
      </Paper>
      {total > PAGE_SIZE && (
        <Pager offset={offset} total={total} hasMore={query.data?.hasMore} onChange={goTo} />
      )}
    </Stack>
  );
}

export function NoMatch() {
  const t = useCommonText();
  return <EmptyState icon={IconSearch} title={t('table.noMatch')} hint={t('table.noMatchHint')} />;
}

export function Pager({
  offset,
  total,
  hasMore,
  onChange,
}: {
  offset: number;
  total: number;
  hasMore?: boolean;
  onChange: (to: number) => void;
}) {
  const t = useCommonText();
  const { number } = useFormat();
  const end = Math.min(offset + PAGE_SIZE, total);
  // A button that became `disabled` at the last page would drop the focus.
  const stepTo = (next: number) =>
    next > -PAGE_SIZE && next < total
      ? { onClick: () => onChange(next) }
      : { 'aria-disabled': true, 'data-disabled': true };
  return (
    <Group justify="flex-end" gap={6}>
      <Text c="dimmed" className="figure" me={6}>
        {t(hasMore ? 'table.rangeOfMore' : 'table.range', {
          first: number(offset + 1),
          last: number(end),
          total: number(total),
        })}
      </Text>
      <ActionIcon variant="default" aria-label={t('table.previous')} {...stepTo(offset - PAGE_SIZE)}>
        <IconChevronLeft size={16} className="mantine-rotate-rtl" />
      </ActionIcon>
      <ActionIcon variant="default" aria-label={t('table.next')} {...stepTo(end)}>
        <IconChevronRight size={16} className="mantine-rotate-rtl" />
      </ActionIcon>
    </Group>
  );
}
