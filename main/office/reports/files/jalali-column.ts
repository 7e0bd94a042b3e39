import { writtenDay } from '../../../../contract/calendars.ts';
import type { Row } from '../../../../contract/report-shape.ts';
import { column } from '../columns.ts';
import type { Report } from '../report.ts';
import type { Look } from './look.ts';

/**
 * A spreadsheet sorts and filters ISO dates only, so they stay. A report of entries gets the Jalali date too,
 * in a last column, where it moves none that a script counts on.
 */
export function withJalaliColumn(report: Report, { calendar }: Pick<Look, 'calendar'>): Report {
  if (calendar !== 'persian' || !report.columns.some(({ name }) => name === 'date')) return report;
  async function* rows(): AsyncGenerator<Row> {
    for await (const row of report.rows) {
      yield { ...row, jalali_date: typeof row.date === 'string' ? writtenDay(row.date, calendar) : null };
    }
  }
  return { ...report, columns: [...report.columns, column('jalali_date')], rows: rows() };
}
