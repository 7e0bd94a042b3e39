import { translatedCell, type Row } from '../../../../contract/report-shape.ts';
import { withoutIsolates, type Translate } from '../../../../contract/translator.ts';
import type { Report } from '../report.ts';
import type { Look } from './look.ts';

/** The report with its title, scope, headings and the core's own cells in the reader's language. */
export function translated(report: Report, { language, translate }: Look): Report {
  if (language === 'en') return report;
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of report.rows) {
      const cells = Object.entries(row).map(
        ([name, cell]) =>
          [name, typeof cell === 'string' ? translatedCell(name, cell, translate) : cell] as const,
      );
      yield Object.fromEntries(cells);
    }
  }
  return {
    ...report,
    title: translate(report.title),
    scope: report.scope.map((line) => translate(line)),
    columns: report.columns.map((column) => ({ ...column, label: translate(column.label, 'word') })),
    rows: rows(),
  };
}

export function forSpreadsheet(look: Look): Look {
  const translate: Translate = (text, kind) => withoutIsolates(look.translate(text, kind));
  return look.language === 'en' ? look : { ...look, translate };
}
