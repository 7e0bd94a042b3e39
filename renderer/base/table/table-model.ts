import { useDirection } from '@mantine/core';
import {
  columnResizingFeature,
  columnSizingFeature,
  columnVisibilityFeature,
  createExpandedRowModel,
  functionalUpdate,
  metaHelper,
  rowExpandingFeature,
  rowSelectionFeature,
  rowSortingFeature,
  tableFeatures,
  useTable,
  type ColumnDef,
  type ReactTable,
  type RowData,
  type TableOptions,
} from '@tanstack/react-table';
import { useMemo } from 'react';
import type { Column, ColumnLook } from './columns.tsx';
import { DEFAULT_LAYOUT, MAX_WIDTH, MIN_WIDTH, type useStoredLayout } from './layout.ts';

const features = tableFeatures({
  columnVisibilityFeature,
  columnSizingFeature,
  columnResizingFeature,
  rowSortingFeature,
  rowSelectionFeature,
  rowExpandingFeature,
  expandedRowModel: createExpandedRowModel(),
  columnMeta: metaHelper<ColumnLook>(),
});

export type Features = typeof features;
export type TableModel<Row extends RowData> = ReactTable<Features, Row>;

/** As a list method takes it. */
export interface SortOrder {
  sort: string;
  descending: boolean;
}

/** The database sorts, so the table only keeps the order. Undefined is the list's own. */
export interface OrderState {
  value: SortOrder | undefined;
  set: (order: SortOrder | undefined) => void;
}

interface ModelOptions<Row extends RowData> extends Omit<
  TableOptions<Features, Row>,
  'features' | 'columns'
> {
  columns: Column<Row>[];
  order?: OrderState;
  /** Lets the reader hide and resize columns. */
  layout?: ReturnType<typeof useStoredLayout>;
}

function definitionOf<Row extends RowData>(column: Column<Row>, index: number): ColumnDef<Features, Row> {
  const { id, cell, csv, sort, numeric = false, width } = column;
  return {
    id,
    meta: column,
    // TanStack sorts only by a column that has an accessor.
    accessorFn: (row) => csv?.(row),
    cell: ({ row }) => cell?.(row.original, row),
    enableSorting: sort !== undefined,
    sortDescFirst: numeric,
    enableHiding: index > 0,
    // A figure that is cut short would read as another figure.
    minSize: numeric && typeof width === 'number' ? Math.max(MIN_WIDTH, width) : MIN_WIDTH,
    maxSize: MAX_WIDTH,
  };
}

// TanStack takes a new object for a new state, so these two are kept from one render to the next.
function useSorting(id: string | undefined, desc = false) {
  return useMemo(() => (id ? [{ id, desc }] : []), [id, desc]);
}

function useVisibility(hidden: string[], leadingId: string | undefined) {
  return useMemo(() => Object.fromEntries(hidden.map((id) => [id, id === leadingId])), [hidden, leadingId]);
}

/** What an export holds: the columns that the reader has not hidden, and those that are never drawn. */
export function unhiddenColumns<Row extends RowData>(table: TableModel<Row>, columns: Column<Row>[]) {
  return columns.filter(({ id, cell }) => !cell || table.getColumn(id)?.getIsVisible());
}

/** The state of any table: its columns, order, selection and open branches. `TableView` draws it. */
export function useTableModel<Row extends RowData>(options: ModelOptions<Row>): TableModel<Row> {
  const { columns, order, layout, state, ...rest } = options;
  const drawn = columns.filter(({ cell }) => cell);
  const repeated = columns.find(({ id }, index) => columns.findIndex((other) => other.id === id) < index);
  if (repeated) throw new Error(`Two columns have the id ${repeated.id}.`);

  const { hidden, widths } = layout?.value ?? DEFAULT_LAYOUT;
  const sorting = useSorting(
    order?.value && drawn.find(({ sort }) => sort === order.value?.sort)?.id,
    order?.value?.descending,
  );
  const columnVisibility = useVisibility(hidden, drawn[0]?.id);

  return useTable<Features, Row>({
    ...rest,
    features,
    columns: drawn.map(definitionOf),
    state: { ...state, sorting, columnVisibility, columnSizing: widths },
    manualSorting: true,
    autoResetExpanded: false,
    enableColumnResizing: layout !== undefined,
    columnResizeMode: 'onChange',
    columnResizeDirection: useDirection().dir,
    onSortingChange(change) {
      const [next] = functionalUpdate(change, sorting);
      const sort = drawn.find(({ id }) => id === next?.id)?.sort;
      order?.set(next && sort ? { sort, descending: next.desc } : undefined);
    },
    onColumnVisibilityChange(change) {
      const next = functionalUpdate(change, columnVisibility);
      layout?.set((old) => ({ ...old, hidden: Object.keys(next).filter((id) => !next[id]) }));
    },
    onColumnSizingChange(change) {
      layout?.set((old) => ({ ...old, widths: functionalUpdate(change, old.widths) }));
    },
  });
}
