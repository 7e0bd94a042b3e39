import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import type { Row } from '../../../../contract/report-shape.ts';
import type { Download } from '../../../kernel/calls/downloads.ts';
import { csvFile } from '../csv.ts';
import type { Report, ReportBody } from '../report.ts';
import { withJalaliColumn } from './jalali-column.ts';
import type { Look } from './look.ts';
import { forSpreadsheet, wordedReport } from './translated.ts';
import { SPREADSHEET_TYPE } from './xlsx-parts.ts';
import { xlsxFile } from './xlsx.ts';

export const MAX_PDF_ROWS = 10_000;

export type FileFormat = 'csv' | 'xlsx' | 'pdf';
export type FileOptions = Look & { separator: 'comma' | 'semicolon' };
type Writer = (report: Report, options: FileOptions) => Promise<Omit<Download, 'fileName'>>;

/** Stops reading at the first row too many, so a report of any size is refused quickly. */
async function printableRows(report: ReportBody): Promise<Row[]> {
  const tooLong = new Refusal('too_large', phrase('reports.tooLongForPdf', { max: MAX_PDF_ROWS }), 'format');
  if ((report.rowCount ?? 0) > MAX_PDF_ROWS) throw tooLong;
  const rows: Row[] = [];
  for await (const row of report.rows) if (rows.push(row) > MAX_PDF_ROWS) throw tooLong;
  return rows;
}

const sheetOf = (report: Report, look: Look) =>
  wordedReport(withJalaliColumn(report, look), forSpreadsheet(look));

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
