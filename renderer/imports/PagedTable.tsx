import { Pagination, Paper, Table } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useText } from './strings.ts';

const PAGE_ROWS = 20;

interface PagedTableProps<Row> {
  rows: Row[];
  columns: { header: string; isFigure?: boolean; wraps?: boolean; renderCell: (row: Row) => ReactNode }[];
}

/** For rows that are in no database yet. */
export function PagedTable<Row>({ rows, columns }: PagedTableProps<Row>) {
  const t = useText();
  const [wanted, setPage] = useState(1);
  const pages = Math.ceil(rows.length / PAGE_ROWS);
  const page = Math.min(wanted, pages);
  return (
    <>
      <Paper withBorder className="table-frame">
        <Table.ScrollContainer minWidth={480} type="native">
          <Table>
            <Table.Thead>
              <Table.Tr>
                {columns.map(({ header, isFigure }) => (
                  <Table.Th key={header} ta={isFigure ? 'end' : undefined}>
                    {header}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {rows.slice((page - 1) * PAGE_ROWS, page * PAGE_ROWS).map((row, index) => (
                <Table.Tr key={index}>
                  {columns.map(({ header, isFigure, wraps, renderCell }) => (
                    <Table.Td
                      key={header}
                      ta={isFigure ? 'end' : undefined}
                      className={isFigure ? 'figure' : undefined}
                      style={wraps ? { whiteSpace: 'normal' } : undefined}
                    >
                      {renderCell(row)}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
        </Table.ScrollContainer>
      </Paper>
      {pages > 1 && (
        <Pagination
          size="sm"
          withControls={false}
          total={pages}
          value={page}
          onChange={setPage}
          getItemProps={(number) => ({ 'aria-label': t('page', { page: number }) })}
        />
      )}
    </>
  );
}
