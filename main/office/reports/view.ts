import type { Output, Parsed } from '../../../contract/methods.ts';
import { MAX_VIEWED_ROWS, reportKinds, type ReportKind } from '../../../contract/methods/reports.ts';
import type { Row } from '../../../contract/report-shape.ts';
import type { Transactor } from '../../kernel/tx.ts';
import { openReport } from './catalogue.ts';

const CHART_BARS = 12;

/** A timeline shows its latest bars, and any other chart its largest. */
function barsOf({ by, of }: NonNullable<ReportKind['chart']>, rows: Row[]) {
  const sums = new Map<string | null, number>();
  for (const row of rows) {
    const label = row[by]?.toString() ?? null;
    if (typeof row[of] === 'number') sums.set(label, (sums.get(label) ?? 0) + row[of]);
  }
  const bars = [...sums].map(([label, value]) => ({ label, value }));
  if (by === 'month') return bars.slice(-CHART_BARS);
  bars.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const largest = bars.filter(({ value }) => value !== 0).slice(0, CHART_BARS);
  largest.sort((a, b) => b.value - a.value);
  return largest;
}

/** Totals and chart come from the same rows as a file's, so the two cannot disagree. */
export async function viewReport(
  { read }: Transactor,
  input: Parsed<'reports.view'>,
): Promise<Output<'reports.view'>> {
  const report = await read((tx) => openReport(tx, read, input));
  const rows: Row[] = [];
  let isWhole = true;
  for await (const row of report.rows) {
    isWhole = rows.length < MAX_VIEWED_ROWS;
    if (!isWhole) break;
    rows.push(row);
  }
  const sumOf = (name: string) => rows.reduce((sum, row) => sum + Number(row[name] ?? 0), 0);
  const totals = report.columns
    .filter(({ summed }) => summed)
    .map(({ name }) => [name, sumOf(name)] as const);
  const { chart } = reportKinds[input.report];
  return {
    columns: [...report.columns],
    items: rows.slice(input.offset, input.offset + input.limit),
    total: rows.length,
    totals: isWhole ? Object.fromEntries(totals) : null,
    bars: isWhole && chart ? barsOf(chart, rows) : [],
  };
}
