import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** An account's change on one day. */
interface AccountDay {
  account: string;
  day: string;
  amount: number;
}

export const accountDays = new Table<AccountDay>('account_days', {
  account: column.text().primary(),
  day: column.text().primary(),
  amount: column.bigint(),
});

/** Income up to the end of a day, for a plan or for a reseller's subtree. */
interface IncomeTotal {
  subject: string;
  subjectId: number;
  day: string;
  sales: number;
  refunds: number;
  bonuses: number;
  postings: number;
}

export const incomeTotals = new Table<IncomeTotal>('income_totals', {
  subject: column.text().primary(),
  subjectId: column.integer().primary(),
  day: column.text().primary(),
  sales: column.bigint(),
  refunds: column.bigint(),
  bonuses: column.bigint(),
  postings: column.bigint(),
});
