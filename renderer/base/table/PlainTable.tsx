import { Paper } from '@mantine/core';
import type { RowData } from '@tanstack/react-table';
import { useMemo, useState } from 'react';
import type { Column } from './columns.tsx';
import { PAGE_SIZE, Pager } from './Pager.tsx';
import { useTableModel } from './table-model.ts';
import { TableView } from './TableView.tsx';
import classes from './PlainTable.module.css';

/** As many as fit side by side on a phone. */
const PHONE_COLUMNS = 3;

interface PlainTableProps<Row> {
  columns: Column<Row, never>[];
  rows: Row[];
  paged?: boolean;
  isBold?: (row: Row) => boolean;
}

/** Rows that are already at hand. For a list method, use `DataTable`. */
export function PlainTable<Row extends RowData>({ columns, rows, paged, isBold }: PlainTableProps<Row>) {
  const [wanted, setOffset] = useState(0);
  const offset = wanted < rows.length ? wanted : 0;
  const data = useMemo(() => (paged ? rows.slice(offset, offset + PAGE_SIZE) : rows), [paged, rows, offset]);
  const table = useTableModel({ columns, data });
  return (
    <>
      <Paper withBorder className="table-frame" tabIndex={0}>
        <TableView
          table={table}
          className={columns.length > PHONE_COLUMNS ? classes.cards : undefined}
          horizontalSpacing={8}
          rowProps={(row) => (isBold?.(row) ? { style: { fontWeight: 600 } } : undefined)}
        />
      </Paper>
      {data.length < rows.length && <Pager offset={offset} total={rows.length} onChange={setOffset} />}
    </>
  );
}
