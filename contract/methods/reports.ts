import { z } from 'zod';
import { inCalendar } from '../calendars.ts';
import { entryType } from '../entry-types.ts';
import { dayRange, id, name, pageOf, paging, preparedFile } from '../fields.ts';
import { inLanguage } from '../languages.ts';
import { task } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, wordedShape, phraseSchema } from '../phrases/worded.ts';
import { reportColumn, reportRow } from '../report-shape.ts';

export const reportName = z.enum([
  'transactions',
  'statement',
  'activity',
  'balances',
  'receivables',
  'general_ledger',
  'trial_balance',
  'income_by_type',
  'income_by_plan',
  'income_by_reseller',
  'income_by_month',
  'usage',
  'usage_by_reseller',
  'expiring',
  'audit',
]);
export type ReportName = z.infer<typeof reportName>;

/** A screen reads this many rows at most. A file has no limit. */
export const MAX_VIEWED_ROWS = 10_000;

/** Each report takes the dates, and those of the others that its kind lists. */
const reportFilter = {
  resellerId: id.optional(),
  type: entryType.optional(),
  /** As the trial balance names it. */
  account: name.optional(),
  action: name.optional(),
  ...dayRange,
};

export interface ReportKind {
  group: 'resellers' | 'accounts' | 'income' | 'service';
  filters: Exclude<keyof typeof reportFilter, 'from' | 'to'>[];
  /** `day` is the state at the end of `to`. `future` starts today unless `from` is given. */
  period?: 'day' | 'future';
  operatorOnly?: true;
  /** Bars of the column `of`, added up for each value of the column `by`. */
  chart?: { by: string; of: string };
}

const incomeBy = (by: string): ReportKind => ({
  group: 'income',
  filters: ['resellerId'],
  operatorOnly: true,
  chart: { by, of: 'net' },
});

export const reportKinds: Record<ReportName, ReportKind> = {
  transactions: { group: 'resellers', filters: ['resellerId', 'type'] },
  statement: { group: 'resellers', filters: ['resellerId'] },
  activity: { group: 'resellers', filters: ['resellerId', 'action'] },
  balances: {
    group: 'resellers',
    filters: ['resellerId'],
    period: 'day',
    chart: { by: 'name', of: 'balance' },
  },
  receivables: {
    group: 'resellers',
    filters: ['resellerId'],
    period: 'day',
    chart: { by: 'name', of: 'owed' },
  },
  general_ledger: { group: 'accounts', filters: ['account'], operatorOnly: true },
  trial_balance: { group: 'accounts', filters: [], operatorOnly: true },
  income_by_type: incomeBy('type'),
  income_by_plan: incomeBy('plan'),
  income_by_reseller: incomeBy('name'),
  income_by_month: incomeBy('month'),
  usage: { group: 'service', filters: ['resellerId'], chart: { by: 'plan', of: 'traffic' } },
  usage_by_reseller: { group: 'service', filters: ['resellerId'], chart: { by: 'name', of: 'traffic' } },
  expiring: { group: 'service', filters: ['resellerId'], period: 'future' },
  audit: { group: 'accounts', filters: ['resellerId', 'action'] },
};

export const exportFormat = z.enum(['csv', 'xlsx', 'pdf', 'journal']);

/** Of a CSV file. A semicolon goes with a decimal comma. */
const separator = z.enum(['comma', 'semicolon']).default('comma');

export const reportMethods = {
  'reports.view': task({
    summary: 'Read a page of a report, with its totals and chart.',
    access: 'anyone',
    input: z.strictObject({ report: reportName, ...reportFilter, ...inCalendar, ...paging }),
    whileSuspended: true,
    output: pageOf(reportRow).extend({
      ...wordedShape('title'),
      /** The period and the filters. */
      scopePhrases: z.array(phraseSchema),
      columns: z.array(reportColumn),
      /** For each of `items`, the phrases of the cells that the core worded, by column name. */
      itemPhrases: z.array(z.record(z.string(), phraseSchema)),
      /** By column name. Null when the report goes on past the rows that a screen reads. */
      totals: z.record(z.string(), z.number()).nullable(),
      bars: z.array(
        z.object({ label: z.string().nullable(), labelPhrase: phraseSchema.nullable(), value: z.number() }),
      ),
    }),
  }),
  'reports.export': task({
    summary: 'Prepare a file. Fetch it once, within a minute, from `downloads/TOKEN`.',
    access: 'anyone',
    input: z.strictObject({
      report: reportName,
      /** `journal` is the whole book for hledger, and only the operator's. */
      format: exportFormat.default('csv'),
      separator,
      ...reportFilter,
      ...inCalendar,
      ...inLanguage,
    }),
    whileSuspended: true,
    output: preparedFile,
  }),
  'reports.pack': task({
    summary: "Prepare a month's reports and statements as one zip. Fetch it as an export.",
    access: 'operator',
    input: z.strictObject({
      month: z
        .string()
        .regex(/^(13[5-9]|14[0-7]|19[7-9]|20\d)\d-(0[1-9]|1[0-2])$/, saying(phrase('input.month'))),
      ...inCalendar,
      ...inLanguage,
      separator,
    }),
    output: preparedFile,
  }),
};
