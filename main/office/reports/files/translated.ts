import { withoutIsolates } from '../../../../contract/phrases/isolates.ts';
import type { Row } from '../../../../contract/report-shape.ts';
import { phraseOfCell } from '../columns.ts';
import type { Report, WordedReport } from '../report.ts';
import type { Look } from './look.ts';

async function* wordedRows({ columns, rows }: Report, { wording }: Look): AsyncGenerator<Row> {
  for await (const row of rows) {
    const cells = { ...row };
    for (const { name, cells: holds } of columns) {
      const cell = row[name];
      if (!holds || typeof cell !== 'string') continue;
      cells[name] = holds === 'codes' ? wording.word(cell) : wording.say(phraseOfCell(row, name), cell);
    }
    yield cells;
  }
}

/** The report with its title, scope, headings and the core's own cells in the reader's language. */
export function wordedReport(report: Report, look: Look): WordedReport {
  const { say } = look.wording;
  return {
    ...report,
    title: say(report.title),
    scope: report.scope.map((said) => say(said)),
    columns: report.columns.map((column) => ({ ...column, label: say(column.labelPhrase, column.label) })),
    // The cells are English already.
    rows: look.language === 'en' ? report.rows : wordedRows(report, look),
  };
}

/** A spreadsheet may draw the marks that keep a name's direction, so they are left out. */
export function forSpreadsheet(look: Look): Look {
  if (look.language === 'en') return look;
  const { say, word } = look.wording;
  return {
    ...look,
    wording: {
      say: (said, itsEnglish = '') => (said ? withoutIsolates(say(said, itsEnglish)) : itsEnglish),
      word: (code) => withoutIsolates(word(code)),
    },
  };
}
