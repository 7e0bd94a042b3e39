import { Paper, Table } from '@mantine/core';
import type { ReactNode } from 'react';
import classes from './PlainTable.module.css';
import { cellProps, type Column } from './table-parts.tsx';

/** As many as fit side by side on a phone. */
const PHONE_COLUMNS = 3;

export interface PlainColumn<Row> extends Omit<Column<Row>, 'csv' | 'sort'> {
  total?: ReactNode;
  /** Long text runs on over several lines. */
  wraps?: boolean;
}

interface PlainTableProps<Row> {
  columns: PlainColumn<Row>[];
  rows: Row[];
  isBold?: (row: Row) => boolean;
}

/** Rows that are already at hand. For a list method, use `DataTable`. */
export function PlainTable<Row>({ columns, rows, isBold }: PlainTableProps<Row>) {
  const line = (contentOf: (column: PlainColumn<Row>) => ReactNode) =>
    columns.map((column) => (
      <Table.Td
        key={column.header}
        {...cellProps(column)}
        data-label={column.header}
        style={column.wraps ? { whiteSpace: 'normal' } : undefined}
      >
        {contentOf(column)}
      </Table.Td>
    ));
  return (
    <Paper withBorder className="table-frame" tabIndex={0}>
      <Table className={columns.length > PHONE_COLUMNS ? classes.cards : undefined} horizontalSpacing={8}>
        <Table.Thead>
          <Table.Tr>
            {columns.map((column) => (
              <Table.Th key={column.header} {...cellProps(column)}>
                {column.header}
              </Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {rows.map((row, index) => (
            <Table.Tr key={index} fw={isBold?.(row) ? 600 : undefined}>
              {line(({ cell }) => cell?.(row))}
            </Table.Tr>
          ))}
        </Table.Tbody>
        {columns.some(({ total }) => Boolean(total)) && (
          <Table.Tfoot bg="var(--tint)" fw={600}>
            <Table.Tr>{line(({ total }) => total)}</Table.Tr>
          </Table.Tfoot>
        )}
      </Table>
    </Paper>
  );
}
