import { dayOf } from '../../../contract/dates.ts';
import type { Column, ColumnKind } from '../../../contract/report-shape.ts';

/** `credit_limit` is headed "Credit limit", unless a label is given. */
export function column(name: string, kind: ColumnKind = 'text', label?: string): Column {
  return { name, kind, label: label ?? name.charAt(0).toUpperCase() + name.slice(1).replaceAll('_', ' ') };
}

export function summed(name: string, kind: ColumnKind = 'amount', label?: string): Column {
  return { ...column(name, kind, label), summed: true };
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
