import { Group, Paper, Stack } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { IconSearch } from '@tabler/icons-react';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { useState, type ReactNode } from 'react';
import { MAX_BULK } from '../../../contract/fields.ts';
import type { Input } from '../../../contract/methods.ts';
import { readAll, readPage, type ListName, type Page, type RowOf } from '../api/client.ts';
import { ActionMenu, type Actions } from '../components/ActionMenu.tsx';
import { EmptyState, LoadFailed, Loading, type EmptyStateProps } from '../components/feedback.tsx';
import { useCommonText } from '../components/strings.ts';
import type { Columns } from './columns.tsx';
import { ColumnsMenu } from './ColumnsMenu.tsx';
import { ExportButton } from './ExportButton.tsx';
import { SearchInput } from './filters.tsx';
import { useStoredLayout } from './layout.ts';
import { PAGE_SIZE, Pager } from './Pager.tsx';
import { BulkBar, useSelection } from './selection.tsx';
import { unhiddenColumns, useTableModel, type SortOrder } from './table-model.ts';
import { openableRow, TableView } from './TableView.tsx';

const NO_ROWS: never[] = [];

type SortKey<Name extends ListName> = Input<Name> extends { sort?: infer Key } ? Key & string : never;
export type ColumnsOf<Name extends ListName> = Columns<RowOf<Name>, SortKey<Name>>;

interface DataTableProps<Name extends ListName> {
  method: Name;
  /** The method's input, less search, sorting and paging. */
  input?: Input<Name>;
  columns: ColumnsOf<Name>;
  /** Hidden and resized columns are remembered under the method's name, or under this if tables share a method. */
  layoutId?: string;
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
  const [typed, setTyped] = useState('');
  const [search] = useDebouncedValue(typed.trim(), 200);
  const [order, setOrder] = useState<SortOrder>();
  const input = { ...props.input, ...(search && { search }), ...order };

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

  const items: RowOf<Name>[] = query.data?.items ?? NO_ROWS;
  const selection = useSelection(listKey, items);
  const selectAll = async () => selection.add((await readPage(method, { ...input, limit: MAX_BULK })).items);
  const columns = props.columns.filter((column) => column !== false);
  const hasTools = Boolean(searchLabel || filters || exportName);
  const layout = useStoredLayout(props.layoutId ?? method);
  const table = useTableModel<RowOf<Name>>({
    columns,
    data: items,
    getRowId: ({ id }) => String(id),
    order: { value: order, set: setOrder },
    // Without the Columns menu there would be no way to undo a resize.
    layout: hasTools ? layout : undefined,
    state: { rowSelection: selection.state },
    onRowSelectionChange: selection.onChange,
  });
  const isFiltered = props.isFiltered || search !== '';
  const isBlank = query.isSuccess && total === 0 && !isFiltered && !query.isPlaceholderData && typed === '';

  return (
    <Stack gap="sm">
      {!isBlank && hasTools && (
        <Group gap="xs" className="table-tools">
          {searchLabel && <SearchInput label={searchLabel} value={typed} onChange={setTyped} />}
          {filters}
          <Group gap="xs" ms="auto" wrap="nowrap">
            <ColumnsMenu table={table} />
            {exportName && (
              <ExportButton
                name={exportName}
                columns={unhiddenColumns(table, columns)}
                rows={(signal) => readAll(method, input, signal)}
                disabled={total === 0}
              />
            )}
          </Group>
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
          <TableView<RowOf<Name>>
            table={table}
            selectable={renderBulkActions !== undefined}
            rowProps={onOpen && ((row) => openableRow(() => onOpen(row)))}
            renderActions={rowActions && ((row) => <ActionMenu actions={rowActions(row)} />)}
          />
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
