import { writtenDay } from '../../../../contract/calendars.ts';
import { Refusal } from '../../../../contract/errors.ts';
import { withoutIsolates } from '../../../../contract/phrases/isolates.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Row } from '../../../../contract/report-shape.ts';
import type { Download } from '../../../kernel/calls/downloads.ts';
import { column, phraseOfCell } from '../columns.ts';
import type { Report, ReportBody, WordedReport } from '../report.ts';
import { csvFile } from './csv.ts';
import type { FileStyle } from './file-style.ts';
import { SPREADSHEET_TYPE } from './xlsx-parts.ts';
import { xlsxFile } from './xlsx.ts';

export const MAX_PDF_ROWS = 10_000;

export type FileFormat = 'csv' | 'xlsx' | 'pdf';
export type FileOptions = FileStyle & { separator: 'comma' | 'semicolon' };
type Writer = (report: Report, options: FileOptions) => Promise<Omit<Download, 'fileName'>>;

/** Stops reading at the first row too many, so a report of any size is refused quickly. */
async function printableRows(report: ReportBody): Promise<Row[]> {
  const tooLong = new Refusal('too_large', phrase('reports.tooLongForPdf', { max: MAX_PDF_ROWS }), 'format');
  if ((report.rowCount ?? 0) > MAX_PDF_ROWS) throw tooLong;
  const rows: Row[] = [];
  for await (const row of report.rows) if (rows.push(row) > MAX_PDF_ROWS) throw tooLong;
  return rows;
}

async function* wordedRows({ columns, rows }: Report, { wording }: FileStyle): AsyncGenerator<Row> {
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
function wordedReport(report: Report, fileStyle: FileStyle): WordedReport {
  const { say } = fileStyle.wording;
  return {
    ...report,
    title: say(report.title),
    scope: report.scope.map((said) => say(said)),
    columns: report.columns.map((each) => ({ ...each, label: say(each.labelPhrase, each.label) })),
    // The cells are English already.
    rows: fileStyle.language === 'en' ? report.rows : wordedRows(report, fileStyle),
  };
}

/** A spreadsheet may draw the marks that keep a name's direction, so they are left out. */
function forSpreadsheet(fileStyle: FileStyle): FileStyle {
  if (fileStyle.language === 'en') return fileStyle;
  const { say, word } = fileStyle.wording;
  return {
    ...fileStyle,
    wording: {
      say: (said, itsEnglish = '') => (said ? withoutIsolates(say(said, itsEnglish)) : itsEnglish),
      word: (code) => withoutIsolates(word(code)),
    },
  };
}

/**
 * A spreadsheet sorts and filters ISO dates only, so they stay. A report of entries gets the Jalali date too,
 * in a last column, where it moves none that a script counts on.
 */
function withJalaliColumn(report: Report, { calendar }: Pick<FileStyle, 'calendar'>): Report {
  if (calendar !== 'persian' || !report.columns.some(({ name }) => name === 'date')) return report;
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of report.rows) {
      yield { ...row, jalali_date: typeof row.date === 'string' ? writtenDay(row.date, calendar) : null };
    }
  }
  return { ...report, columns: [...report.columns, column('jalali_date')], rows: rows() };
}

const sheetOf = (report: Report, fileStyle: FileStyle) =>
  wordedReport(withJalaliColumn(report, fileStyle), forSpreadsheet(fileStyle));

/** Rows are read in transactions of their own, so these are never called inside one. */
export const fileWriters: Record<FileFormat, Writer> = {
  csv: async (report, options) => ({
    contentType: 'text/csv; charset=utf-8',
    body: csvFile(sheetOf(report, options), options),
  }),
  xlsx: async (report, options) => ({
    contentType: `${SPREADSHEET_TYPE}.sheet`,
    body: xlsxFile(sheetOf(report, options), forSpreadsheet(options)),
  }),
  async pdf(unworded, options) {
    const report = wordedReport(unworded, options);
    const rows = await printableRows(report);
    // Loaded when first wanted, so that no other command starts slower for it.
    const { pdfFile } = await import('./pdf.ts');
    return { contentType: 'application/pdf', body: pdfFile(report, rows, options) };
  },
};
