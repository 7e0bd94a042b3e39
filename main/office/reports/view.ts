import type { Output, Parsed } from '../../../contract/methods.ts';
import { MAX_VIEWED_ROWS, reportKinds, type ReportKind } from '../../../contract/methods/reports.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import type { Column, Row } from '../../../contract/report-shape.ts';
import type { Transactor } from '../../kernel/tx.ts';
import { openReport } from './catalogue.ts';
import { phraseOfCell } from './columns.ts';

const CHART_BARS = 12;

/** A timeline shows its latest bars, and any other chart its largest. */
function barsOf({ by, of }: NonNullable<ReportKind['chart']>, rows: Row[]) {
  const byLabel = new Map<string, Output<'reports.view'>['bars'][number]>();
  for (const row of rows) {
    const value = row[of];
    if (typeof value !== 'number') continue;
    const named = { label: row[by]?.toString() ?? null, labelPhrase: phraseOfCell(row, by) };
    const key = JSON.stringify(named);
    byLabel.set(key, { ...named, value: (byLabel.get(key)?.value ?? 0) + value });
  }
  const bars = [...byLabel.values()];
  if (by === 'month') return bars.slice(-CHART_BARS);
  bars.sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
  const largest = bars.filter(({ value }) => value !== 0).slice(0, CHART_BARS);
  largest.sort((a, b) => b.value - a.value);
  return largest;
}

/** A row's cells without their phrases, and the phrases by column name. */
function splitRow(row: Row, columns: readonly Column[]) {
  const cells = { ...row };
  const phrases: Record<string, Phrase> = {};
  for (const { name } of columns.filter((each) => each.cells === 'phrases')) {
    const said = phraseOfCell(row, name);
    if (said) phrases[name] = said;
    delete cells[`${name}Phrase`];
  }
  return { cells, phrases };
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
  const page = rows
    .slice(input.offset, input.offset + input.limit)
    .map((row) => splitRow(row, report.columns));
  return {
    ...worded('title', report.title),
    scopePhrases: report.scope,
    columns: [...report.columns],
    items: page.map(({ cells }) => cells),
    itemPhrases: page.map(({ phrases }) => phrases),
    total: rows.length,
    totals: isWhole ? Object.fromEntries(totals) : null,
    bars: isWhole && chart ? barsOf(chart, rows) : [],
  };
}
