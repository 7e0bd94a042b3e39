import { calendarOf, daysOfMonth } from '../../../../contract/calendars.ts';
import { endOfDay, startOfDay } from '../../../../contract/dates.ts';
import { Refusal } from '../../../../contract/errors.ts';
import type { Parsed } from '../../../../contract/methods.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { today } from '../../../kernel/book/book.ts';
import type { Download } from '../../../kernel/calls/downloads.ts';
import type { Transactor, Tx } from '../../../kernel/tx.ts';
import { sql } from '../../../platform/store/sql.ts';
import { openReport, type ReportName, type ReportRequest } from '../catalogue.ts';
import type { Report } from '../report.ts';
import { fileStyleOf } from './file-style.ts';
import { fileWriters, MAX_PDF_ROWS, type FileFormat, type FileOptions } from './formats.ts';
import { zipFile, type ZipMember } from './zip.ts';

const details: ReportName[] = ['transactions', 'general_ledger'];
const summaries: ReportName[] = [
  'trial_balance',
  'balances',
  'receivables',
  'income_by_type',
  'income_by_plan',
  'income_by_reseller',
];

interface Planned {
  /** Without its extension. */
  path: string;
  format: FileFormat;
  report: Report;
}

/** Those whose wallet moved in the month, or held anything at its end. */
function activeResellers({ db, book }: Tx, { from, to }: { from: string; to: string }) {
  return db.all<{ id: number; username: string }>(sql`
    SELECT r.id, r.username FROM resellers r JOIN postings p ON p.reseller_id = r.id
    WHERE p.account = 'wallet' AND p.at < ${endOfDay(to, book.zone)}
    GROUP BY r.id, r.username HAVING MAX(p.at) >= ${startOfDay(from, book.zone)} OR SUM(p.amount) <> 0
    ORDER BY r.username`);
}

async function* members(planned: Planned[], options: FileOptions): AsyncGenerator<ZipMember> {
  for (const { path, format, report } of planned) {
    try {
      yield { name: `${path}.${format}`, body: (await fileWriters[format](report, options)).body };
    } catch (error) {
      if (!(error instanceof Refusal && error.code === 'too_large')) throw error;
      const why = phrase('reports.noPdf', { max: MAX_PDF_ROWS });
      yield { name: `${path}-no-pdf.txt`, body: [options.wording.say(why)] };
    }
  }
}

/** Every report is opened in the one transaction, so that all show the same books. Their rows are read later. */
export async function monthPack(
  tx: Tx,
  read: Transactor['read'],
  { month, calendar, language, separator }: Parsed<'reports.pack'>,
): Promise<Download> {
  if (calendarOf(month) !== calendar) {
    throw new Refusal(
      'invalid_input',
      phrase('reports.needsCalendar', { month, calendar: calendarOf(month) }),
      'calendar',
    );
  }
  const period = daysOfMonth(month);
  if (period.from > today(tx))
    throw new Refusal('invalid_input', phrase('reports.monthNotBegun', { month }), 'month');

  const planned: Planned[] = [];
  async function plan(path: string, format: FileFormat, request: Omit<ReportRequest, 'calendar'>) {
    planned.push({ path, format, report: await openReport(tx, read, { ...request, ...period, calendar }) });
  }
  for (const report of summaries) await plan(`pdf/${report}-${month}`, 'pdf', { report });
  for (const format of ['csv', 'xlsx'] as const) {
    for (const report of [...details, ...summaries])
      await plan(`${format}/${report}-${month}`, format, { report });
  }
  for (const { id, username } of await activeResellers(tx, period)) {
    for (const format of ['pdf', 'csv'] as const) {
      await plan(`statements/${username}-${month}`, format, { report: 'statement', resellerId: id });
    }
  }
  return {
    fileName: `month-${month}.zip`,
    contentType: 'application/zip',
    body: zipFile(members(planned, { ...(await fileStyleOf(tx, { calendar, language })), separator })),
  };
}
