import { dayOf } from '../../../contract/dates.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import type { Column, ColumnKind, Row } from '../../../contract/report-shape.ts';

const headings = {
  account: phrase('reports.columnAccount'),
  acted_as: phrase('reports.columnActedAs'),
  action: phrase('reports.columnAction'),
  actor: phrase('reports.columnActor'),
  address: phrase('reports.columnAddress'),
  amount: phrase('reports.columnAmount'),
  balance: phrase('reports.columnBalance'),
  bonuses: phrase('reports.columnBonuses'),
  change: phrase('reports.columnChange'),
  config: phrase('reports.columnConfig'),
  counterparty: phrase('reports.columnCounterparty'),
  credit: phrase('reports.columnCredit'),
  credit_limit: phrase('reports.columnCreditLimit'),
  customer: phrase('reports.columnCustomer'),
  date: phrase('reports.columnDate'),
  debit: phrase('reports.columnDebit'),
  description: phrase('reports.columnDescription'),
  entry: phrase('reports.columnEntry'),
  expires: phrase('reports.columnExpires'),
  jalali_date: phrase('reports.columnJalaliDate'),
  limit: phrase('reports.columnLimit'),
  month: phrase('reports.columnMonth'),
  name: phrase('reports.columnName'),
  note: phrase('reports.columnNote'),
  opening: phrase('reports.columnOpening'),
  owed: phrase('reports.columnOwed'),
  parent: phrase('reports.columnParent'),
  plan: phrase('reports.columnPlan'),
  reason: phrase('reports.columnReason'),
  refunds: phrase('reports.columnRefunds'),
  reseller: phrase('reports.columnReseller'),
  sales: phrase('reports.columnSales'),
  status: phrase('reports.columnStatus'),
  time: phrase('reports.columnTime'),
  traffic: phrase('reports.columnTraffic'),
  type: phrase('reports.columnType'),
  used: phrase('reports.columnUsed'),
  username: phrase('reports.columnUsername'),
  days_0_30: phrase('reports.upTo30Days'),
  days_31_60: phrase('reports.upTo60Days'),
  days_61_90: phrase('reports.upTo90Days'),
  days_over_90: phrase('reports.over90Days'),
  metered: phrase('reports.againstQuota'),
  net: phrase('reports.netIncome'),
};
type ColumnName = keyof typeof headings;

export function column(name: ColumnName, kind: ColumnKind = 'text', heading = headings[name]): Column {
  return { name, kind, ...worded('label', heading) };
}

export function summed(name: ColumnName, kind: ColumnKind = 'amount', heading?: Phrase): Column {
  return { ...column(name, kind, heading), summed: true };
}

export const coded = (name: ColumnName): Column => ({ ...column(name), cells: 'codes' });

/**
 * Beside its `note`, a row has `notePhrase`: the phrase as it is stored, in JSON, or null for a user's text.
 * It stays JSON until a reader needs it, so an English export parses nothing.
 */
export const phrased = (name: ColumnName): Column => ({ ...column(name), cells: 'phrases' });

export function phraseOfCell(row: Row, name: string): Phrase | null {
  const stored = row[`${name}Phrase`];
  return typeof stored === 'string' ? JSON.parse(stored) : null;
}

/** Makes the cells of a `time` column. */
export function timesIn(timeZone: string): (at: number) => string {
  const clock = new Intl.DateTimeFormat('en-GB', { timeZone, timeStyle: 'medium', hourCycle: 'h23' });
  return (at) => `${dayOf(at, timeZone)} ${clock.format(at)}`;
}

/** The cells `debit` and `credit`, of which the one that does not apply is blank. */
export function debitOrCredit(debit: number) {
  return { debit: debit >= 0 ? debit : null, credit: debit < 0 ? -debit : null };
}
