import { Alert, Group, Paper, Stack, Text } from '@mantine/core';
import { IconReportAnalytics } from '@tabler/icons-react';
import { lazy, Suspense, useState } from 'react';
import type { Output } from '../../../contract/methods.ts';
import { reportKinds } from '../../../contract/methods/reports.ts';
import type { Column, Row } from '../../../contract/report-shape.ts';
import { useRead } from '../../base/api/client.ts';
import { useSession } from '../../base/api/session.ts';
import { EmptyState, Loaded } from '../../base/components/feedback.tsx';
import { PAGE_SIZE, Pager } from '../../base/table/Pager.tsx';
import { PlainTable } from '../../base/table/PlainTable.tsx';
import { useFormat } from '../../base/text/format.ts';
import { isFigure, useCellText, useHeading } from './cells.ts';
import type { ReportRequest } from './request.ts';
import { useText } from './strings.ts';

const ReportChart = lazy(() => import('./ReportChart.tsx'));

const LONG_TEXT = new Set(['note', 'description']);
/** On a narrow window these give their room to the rest. */
const SECONDARY = new Set(['action', 'reason', 'address', 'customer']);
const BALANCE_ROWS = new Set<unknown>(['opening_balance', 'closing_balance']);

function ReportTable({ columns, items, itemPhrases, totals }: Output<'reports.view'>) {
  const t = useText();
  const cellText = useCellText();
  const heading = useHeading();
  const sums = columns.some(({ summed }) => summed) && totals;

  function cell(column: Column, row: Row) {
    const text = cellText(column, row[column.name], itemPhrases[items.indexOf(row)]?.[column.name]);
    return text && (column.name === 'note' ? <span title={text}>{text}</span> : text);
  }

  return (
    <PlainTable
      rows={items}
      isBold={({ type }) => BALANCE_ROWS.has(type)}
      columns={columns.map((column, index) => ({
        id: column.name,
        header: heading(column),
        numeric: isFigure(column),
        grow: LONG_TEXT.has(column.name),
        wraps: column.name === 'description',
        visibleFrom: SECONDARY.has(column.name) ? 'lg' : undefined,
        cell: (row: Row) => cell(column, row),
        total: sums && (index === 0 ? t('total') : cell(column, sums)),
      }))}
    />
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
          <Stack gap="sm" aria-busy={query.isPlaceholderData}>
            {totals === null && <Alert p="sm">{t('tooLong', { rows: format.number(total) })}</Alert>}
            <Suspense>{by && of && bars.length > 1 && <ReportChart bars={bars} by={by} of={of} />}</Suspense>
            {total > 0 ? (
              <ReportTable {...page} />
            ) : (
              <Paper withBorder>
                <EmptyState icon={IconReportAnalytics} title={t('empty.title')} hint={t('empty.hint')} />
              </Paper>
            )}
            <Group justify="space-between">
              <Text c="dimmed">
                {total > 0 &&
                  columns.some(({ kind }) => kind === 'amount') &&
                  t('unit', { unit: format.unitName(unit) })}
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
