import { Group, Paper } from '@mantine/core';
import { functionalUpdate, type ExpandedState, type Updater } from '@tanstack/react-table';
import { useVirtualizer } from '@tanstack/react-virtual';
import { startTransition, useLayoutEffect, useMemo, useState, type ReactNode } from 'react';
import { useNavigate } from 'react-router';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { ActionMenu } from '../../base/components/ActionMenu.tsx';
import { ColumnsMenu } from '../../base/table/ColumnsMenu.tsx';
import { NoMatch } from '../../base/table/DataTable.tsx';
import { ExportButton } from '../../base/table/ExportButton.tsx';
import { SearchInput } from '../../base/table/filters.tsx';
import { useStoredLayout } from '../../base/table/layout.ts';
import { unhiddenColumns, useTableModel, type OrderState } from '../../base/table/table-model.ts';
import { openableRow, TableView, type TableRow } from '../../base/table/TableView.tsx';
import { holdsEveryWord } from '../../base/text/search.ts';
import { useResellerActions } from './actions.tsx';
import { useColumns } from './columns.tsx';
import { useText } from './strings.ts';
import classes from './ResellerTree.module.css';

/** Each one's children, in the list's order. Those whose parent is not in the list are under null. */
function childrenByParent(resellers: ResellerView[]): Map<number | null, ResellerView[]> {
  const present = new Set(resellers.map(({ id }) => id));
  const children = new Map<number | null, ResellerView[]>();
  for (const reseller of resellers) {
    const parentId = reseller.parentId !== null && present.has(reseller.parentId) ? reseller.parentId : null;
    const siblings = children.get(parentId) ?? [];
    siblings.push(reseller);
    children.set(parentId, siblings);
  }
  return children;
}

/** The resellers that match, with their ancestors to show where they sit. */
function searchTree(resellers: ResellerView[], search: string): ResellerView[] {
  const parents = new Map(resellers.map(({ id, parentId }) => [id, parentId]));
  const kept = new Set<number>();
  for (const { id, name, username, email, phone } of resellers) {
    if (!holdsEveryWord(search, [name, username, email, phone])) continue;
    for (let next: number | null = id; next !== null; next = parents.get(next) ?? null) kept.add(next);
  }
  return resellers.filter(({ id }) => kept.has(id));
}

/** One reseller and all below it, or everyone without `rootId`. */
function subtreeOf(resellers: ResellerView[], rootId: number | undefined): ResellerView[] {
  if (rootId === undefined) return resellers;
  const parents = new Map(resellers.map(({ id, parentId }) => [id, parentId]));
  const isWithin = (id: number | null): boolean =>
    id !== null && (id === rootId || isWithin(parents.get(id) ?? null));
  return resellers.filter(({ id }) => isWithin(id));
}

const ROW_HEIGHT = 46;

/** Shows each typed letter at once, and lets the next one interrupt the drawing of the rows. */
function TreeSearch({ label, onSearch }: { label: string; onSearch: (text: string) => void }) {
  const [typed, setTyped] = useState('');
  function type(text: string) {
    setTyped(text);
    startTransition(() => onSearch(text));
  }
  return <SearchInput label={label} value={typed} onChange={type} />;
}

function RowActions({ topUp, others }: ReturnType<ReturnType<typeof useResellerActions>>) {
  return (
    <div className={classes.actions}>
      {topUp && (
        <button
          className={`${classes.topUp} mantine-focus-auto mantine-visible-from-xs`}
          onClick={topUp.onClick}
        >
          {topUp.label}
        </button>
      )}
      <ActionMenu actions={[topUp, ...others]} />
    </div>
  );
}

interface RowsInViewProps {
  rows: TableRow<ResellerView>[];
  frame: HTMLElement | null;
  drawRow: (row: TableRow<ResellerView>, index: number) => ReactNode;
}

function RowsInView({ rows, frame, drawRow }: RowsInViewProps) {
  // oxlint-disable-next-line react/incompatible-library -- Nothing it returns is memoised or passed down.
  const virtualizer = useVirtualizer({
    count: rows.length,
    getScrollElement: () => frame,
    estimateSize: () => ROW_HEIGHT,
    overscan: 6,
  });
  const inView = virtualizer.getVirtualItems();
  const above = inView[0]?.start ?? 0;
  const below = virtualizer.getTotalSize() - (inView.at(-1)?.end ?? 0);
  return (
    <>
      {above > 0 && <tr aria-hidden style={{ blockSize: above }} />}
      {inView.map(({ index }) => {
        const row = rows[index];
        return row && drawRow(row, index);
      })}
      {below > 0 && <tr aria-hidden style={{ blockSize: below }} />}
    </>
  );
}

/** Remembers the closed branches rather than the open ones, so that a new branch shows open. */
function useExpansion(resellers: ResellerView[]) {
  const [closed, setClosed] = useState<ReadonlySet<number>>(new Set());
  const state = useMemo(
    () => Object.fromEntries(resellers.map(({ id }) => [id, !closed.has(id)])),
    [resellers, closed],
  );
  function onChange(change: Updater<ExpandedState>) {
    const next = functionalUpdate(change, state);
    setClosed(new Set(resellers.map(({ id }) => id).filter((id) => next !== true && !next[id])));
  }
  return { state, onChange };
}

interface ResellerTreeProps {
  all: ResellerView[];
  /** Shows only this reseller and those below it. */
  rootId: number | undefined;
  order: OrderState;
  /** Controls beside the search box. */
  filters: ReactNode;
}

/** Draws only the rows in view, so that thousands scroll smoothly. */
export function ResellerTree({ all, rootId, order, filters }: ResellerTreeProps) {
  const t = useText();
  const navigate = useNavigate();
  const actionsOf = useResellerActions();
  const [search, setSearch] = useState('');
  const matching = useMemo(() => searchTree(subtreeOf(all, rootId), search), [all, rootId, search]);
  const children = useMemo(() => childrenByParent(matching), [matching]);
  const roots = useMemo(() => children.get(null) ?? [], [children]);
  const expansion = useExpansion(matching);
  const columns = useColumns(all);
  const table = useTableModel({
    columns,
    data: roots,
    getRowId: ({ id }) => String(id),
    getSubRows: ({ id }) => children.get(id),
    order,
    layout: useStoredLayout('resellers.tree'),
    state: { expanded: expansion.state },
    onExpandedChange: expansion.onChange,
  });
  const { rows } = table.getRowModel();

  const [frame, setFrame] = useState<HTMLElement | null>(null);
  useLayoutEffect(() => {
    frame?.scrollTo({ top: 0 });
    // oxlint-disable-next-line react/exhaustive-effect-dependencies -- A new search starts at the top.
  }, [frame, search]);

  function searchFor(text: string) {
    setSearch(text);
    table.setExpanded(true);
  }

  return (
    <>
      <Group gap="xs" mb="sm" className="table-tools">
        <TreeSearch label={t('search', { count: all.length })} onSearch={searchFor} />
        {filters}
        <Group gap="xs" ms="auto" wrap="nowrap">
          <ColumnsMenu table={table} />
          <ExportButton
            name="resellers"
            columns={unhiddenColumns(table, columns)}
            rows={() => table.getCoreRowModel().flatRows.map(({ original }) => original)}
            disabled={rows.length === 0}
          />
        </Group>
      </Group>
      {rows.length === 0 ? (
        <Paper withBorder>
          <NoMatch />
        </Paper>
      ) : (
        <Paper ref={setFrame} withBorder className={`table-frame ${classes.frame}`}>
          <TableView
            table={table}
            layout="fixed"
            stickyHeader
            aria-rowcount={rows.length + 1}
            rowProps={({ id }, index) => ({
              style: { blockSize: ROW_HEIGHT },
              'aria-rowindex': index + 2,
              ...openableRow(() => void navigate(`/resellers/${id}`)),
            })}
            renderActions={(row) => <RowActions {...actionsOf(row)} />}
          >
            {(drawRow) => <RowsInView rows={rows} frame={frame} drawRow={drawRow} />}
          </TableView>
        </Paper>
      )}
    </>
  );
}
