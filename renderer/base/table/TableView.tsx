import { Checkbox, Table, UnstyledButton, type TableProps } from '@mantine/core';
import { IconArrowDown, IconArrowUp } from '@tabler/icons-react';
import type { Column, Header, Row as ModelRow, RowData } from '@tanstack/react-table';
import { memo, type ComponentProps, type KeyboardEvent, type MouseEvent, type ReactNode } from 'react';
import { useCommonText } from '../components/strings.ts';
import { ResizeHandle } from './ResizeHandle.tsx';
import type { Features, TableModel } from './table-model.ts';

export type TableRow<Row extends RowData> = ModelRow<Features, Row>;

interface TableViewProps<Row extends RowData> extends Omit<TableProps, 'children'> {
  table: TableModel<Row>;
  /** Starts each row with a check box. */
  selectable?: boolean;
  /** Ends each row with its buttons. */
  renderActions?: (row: Row) => ReactNode;
  rowProps?: (row: Row, index: number) => ComponentProps<'tr'> | undefined;
  /** Draws the body, for a table that leaves out the rows that are not in view. */
  children?: (drawRow: (row: TableRow<Row>, index: number) => ReactNode) => ReactNode;
}

/** For `rowProps`: opens a row on a click or Enter, and moves between rows with the arrow keys. */
export function openableRow(open: () => void) {
  return {
    tabIndex: 0,
    'data-openable': true,
    onClick({ target, currentTarget }: MouseEvent<HTMLElement>) {
      // React also bubbles clicks from a row's menus, which sit outside it in the page.
      const isInside = target instanceof Element && currentTarget.contains(target);
      if (isInside && !target.closest('a, button, input, label')) open();
    },
    onKeyDown(event: KeyboardEvent<HTMLElement>) {
      const row = event.currentTarget;
      if (event.target !== row || !['Enter', 'ArrowDown', 'ArrowUp'].includes(event.key)) return;
      event.preventDefault();
      if (event.key === 'Enter') return open();
      const next = event.key === 'ArrowDown' ? row.nextElementSibling : row.previousElementSibling;
      if (next instanceof HTMLElement) next.focus();
    },
  };
}

function isResized<Row extends RowData>({ id, table }: Column<Features, Row>): boolean {
  return Object.hasOwn(table.atoms.columnSizing.get(), id);
}

function cellProps<Row extends RowData>(column: Column<Features, Row>) {
  const { numeric, grow, wraps, width, visibleFrom } = column.columnDef.meta ?? {};
  const resized = isResized(column) || undefined;
  return {
    className: visibleFrom && `mantine-visible-from-${visibleFrom}`,
    style: { inlineSize: width, '--resized-to': resized && `${column.getSize()}px` },
    'data-numeric': numeric || undefined,
    'data-grow': grow || undefined,
    'data-wraps': wraps || undefined,
    'data-resized': resized,
  };
}

/** An empty column takes the room that resized ones leave, which the browser would otherwise add to them. */
function needsFiller<Row extends RowData>(table: TableModel<Row>): boolean {
  return table.getVisibleLeafColumns().some(isResized);
}

function HeaderCell<Row extends RowData>({ header }: { header: Header<Features, Row> }) {
  const { column } = header;
  const title = column.columnDef.meta?.header;
  const sorted = column.getIsSorted();
  const Arrow = sorted === 'asc' ? IconArrowUp : IconArrowDown;
  const order = sorted ? (sorted === 'asc' ? 'ascending' : 'descending') : undefined;
  return (
    // The label keeps the handle's name out of the column's, which is read with every cell.
    <Table.Th {...cellProps(column)} data-column={column.id} aria-sort={order} aria-label={title}>
      {column.getCanSort() ? (
        <UnstyledButton className="sort-button" onClick={() => column.toggleSorting()}>
          {title}
          <Arrow size={12} />
        </UnstyledButton>
      ) : (
        title
      )}
      {column.getCanResize() && <ResizeHandle header={header} />}
    </Table.Th>
  );
}

interface BodyRowProps<Row extends RowData> {
  view: TableViewProps<Row>;
  row: TableRow<Row>;
  index: number;
}

/** Plain elements, because rows may be made while they scroll in, and Mantine's cost several times as much. */
function BodyRow<Row extends RowData>({ view, row, index }: BodyRowProps<Row>) {
  const t = useCommonText();
  return (
    <tr data-selected={row.getIsSelected() || undefined} {...view.rowProps?.(row.original, index)}>
      {view.selectable && (
        <td data-control>
          <Checkbox
            size="xs"
            aria-label={t('table.selectRow')}
            checked={row.getIsSelected()}
            onChange={() => row.toggleSelected()}
          />
        </td>
      )}
      {row.getVisibleCells().map((cell) => {
        const { cell: draw, meta } = cell.column.columnDef;
        return (
          <td key={cell.column.id} {...cellProps(cell.column)} data-label={meta?.header}>
            {/* `flexRender` would take each render's function for a new component, and drop the cell's state. */}
            {typeof draw === 'function' && draw(cell.getContext())}
          </td>
        );
      })}
      {needsFiller(view.table) && <td aria-hidden className="table-filler" />}
      {view.renderActions && <td data-control>{view.renderActions(row.original)}</td>}
    </tr>
  );
}

/** `view` stays the same object throughout a scroll, so only a row that comes into view is drawn. */
// oxlint-disable-next-line typescript/no-unsafe-type-assertion -- `memo` loses the type parameter.
const KeptRow = memo(BodyRow) as typeof BodyRow;

/** Draws a `useTableModel`. Put it in an element of the class `table-frame`. */
export function TableView<Row extends RowData>(view: TableViewProps<Row>) {
  const { table, selectable, renderActions, rowProps: _, children, ...tableProps } = view;
  const t = useCommonText();
  const columns = table.getVisibleLeafColumns();
  const drawRow = (row: TableRow<Row>, index: number) => (
    <KeptRow key={row.id} view={view} row={row} index={index} />
  );
  return (
    <Table {...tableProps}>
      <Table.Thead>
        <Table.Tr>
          {selectable && (
            <Table.Th data-control>
              <Checkbox
                size="xs"
                aria-label={t('table.selectAll')}
                checked={table.getIsAllPageRowsSelected()}
                indeterminate={table.getIsSomePageRowsSelected() && !table.getIsAllPageRowsSelected()}
                onChange={() => table.toggleAllPageRowsSelected()}
              />
            </Table.Th>
          )}
          {table.getFlatHeaders().map((header) => (
            <HeaderCell key={header.id} header={header} />
          ))}
          {needsFiller(table) && <Table.Th aria-hidden className="table-filler" />}
          {renderActions && <Table.Th data-control aria-label={t('table.actions')} />}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>{children ? children(drawRow) : table.getRowModel().rows.map(drawRow)}</Table.Tbody>
      {columns.some(({ columnDef }) => Boolean(columnDef.meta?.total)) && (
        <Table.Tfoot bg="var(--tint)" fw={600}>
          <tr>
            {columns.map((column) => (
              <td key={column.id} {...cellProps(column)} data-label={column.columnDef.meta?.header}>
                {column.columnDef.meta?.total}
              </td>
            ))}
          </tr>
        </Table.Tfoot>
      )}
    </Table>
  );
}
