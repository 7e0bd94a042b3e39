import { Alert, Group, Paper, Stack, Table, Text } from '@mantine/core';
import { IconReportAnalytics } from '@tabler/icons-react';
import { lazy, Suspense, useState } from 'react';
import type { Output } from '../../contract/methods.ts';
import { reportKinds } from '../../contract/methods/reports.ts';
import type { Column } from '../../contract/report-shape.ts';
import { useRead } from '../api/client.ts';
import { useSession } from '../api/session.ts';
import { PAGE_SIZE, Pager } from '../components/DataTable.tsx';
import { EmptyState, Loaded } from '../components/feedback.tsx';
import { cellProps } from '../components/table-parts.tsx';
import { useFormat } from '../text/format.ts';
import { isFigure, useCellText } from './cells.ts';
import type { ReportRequest } from './request.ts';
import { useText } from './strings.ts';

const ReportChart = lazy(() => import('./ReportChart.tsx'));

const LONG_TEXT = new Set(['note', 'description']);
/** On a narrow window these give their room to the rest. */
const SECONDARY = new Set(['action', 'reason', 'address', 'customer']);
const BALANCE_ROWS = new Set<unknown>(['opening_balance', 'closing_balance']);

const layoutOf = (column: Column) =>
  cellProps({
    header: column.label,
    numeric: isFigure(column),
    grow: LONG_TEXT.has(column.name),
    visibleFrom: SECONDARY.has(column.name) ? 'lg' : undefined,
  });

function ReportTable({ columns, items, totals }: Output<'reports.view'>) {
  const t = useText();
  const cellText = useCellText();
  return (
    <Table>
      <Table.Thead>
        <Table.Tr>
          {columns.map((column) => (
            <Table.Th key={column.name} {...layoutOf(column)}>
              {column.label}
            </Table.Th>
          ))}
        </Table.Tr>
      </Table.Thead>
      <Table.Tbody>
        {items.map((row, index) => (
          <Table.Tr key={index} fw={BALANCE_ROWS.has(row.type) ? 600 : undefined}>
            {columns.map((column) => {
              const text = cellText(column, row[column.name]);
              const layout = layoutOf(column);
              return (
                <Table.Td key={column.name} {...layout} title={layout.mod.grow ? text : undefined}>
                  <bdi className={layout.mod.numeric ? 'figure' : undefined}>{text}</bdi>
                </Table.Td>
              );
            })}
          </Table.Tr>
        ))}
      </Table.Tbody>
      {totals && columns.some(({ summed }) => summed) && (
        <Table.Tfoot bg="var(--tint)" fw={600}>
          <Table.Tr>
            {columns.map((column, index) => (
              <Table.Td key={column.name} {...layoutOf(column)}>
                <bdi className="figure">
                  {index === 0 ? t('total') : cellText(column, totals[column.name])}
                </bdi>
              </Table.Td>
            ))}
          </Table.Tr>
        </Table.Tfoot>
      )}
    </Table>
  );
}

/** Give it a key that changes with the request, so that another report starts on its first page. */
export function ReportView({ request }: { request: ReportRequest }) {
  const t = useText();
  const format = useFormat();
  const { unit } = useSession().book;
  const [offset, setOffset] = useState(0);
  const query = useRead('reports.view', { ...request, limit: PAGE_SIZE, offset }, { keepPrevious: true });
  const { chart } = reportKinds[request.report];
  return (
    <Loaded query={query}>
      {(page) => {
        const { columns, total, totals, bars } = page;
        const [by, of] = [chart?.by, chart?.of].map((wanted) => columns.find(({ name }) => name === wanted));
        return (
          <Stack gap="sm">
            {totals === null && <Alert p="sm">{t('tooLong', { rows: format.number(total) })}</Alert>}
            <Suspense>{by && of && bars.length > 1 && <ReportChart bars={bars} by={by} of={of} />}</Suspense>
            <Paper withBorder className="table-frame" tabIndex={0} aria-busy={query.isPlaceholderData}>
              {total > 0 ? (
                <ReportTable {...page} />
              ) : (
                <EmptyState icon={IconReportAnalytics} title={t('empty.title')} hint={t('empty.hint')} />
              )}
            </Paper>
            <Group justify="space-between">
              <Text c="dimmed">
                {total > 0 && columns.some(({ kind }) => kind === 'amount') && t('unit', { unit })}
              </Text>
              {(total > PAGE_SIZE || offset > 0) && (
                <Pager offset={offset} total={total} onChange={setOffset} />
              )}
            </Group>
          </Stack>
        );
      }}
    </Loaded>
  );
}
