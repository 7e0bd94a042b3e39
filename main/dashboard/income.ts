import { Temporal } from 'temporal-polyfill';
import { startOfDay } from '../../contract/dates.ts';
import { incomeType } from '../../contract/methods/ledger.ts';
import { today } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { inScope } from '../resellers/scope.ts';
import { joinSql, sql } from '../store/sql.ts';

const MONTHS = 12;

interface Income {
  /** Null for the time before the months asked for. */
  month: string | null;
  total: number;
  net: number;
}

function lastMonths(tx: Tx): string[] {
  const current = Temporal.PlainYearMonth.from(today(tx).slice(0, 7));
  return Array.from({ length: MONTHS }, (_, index) => current.add({ months: index + 1 - MONTHS }).toString());
}

/** From the daily totals, so its cost does not grow with the number of entries. */
function bookIncome({ db }: Tx): Promise<Income[]> {
  const sales = incomeType.options.map((type) => `income:${type}`);
  return db.all(sql`
    SELECT SUBSTR(day, 1, 7) AS month,
      0 - SUM(CASE WHEN account IN ${sales} THEN amount ELSE 0 END) AS total, 0 - SUM(amount) AS net
    FROM account_days WHERE account IN ${[...sales, 'refunds', 'bonus']} GROUP BY 1`);
}

/** What the wallets in the caller's subtree paid for. */
function subtreePurchases(tx: Tx, months: string[]): Promise<Income[]> {
  const monthOf = months.map(
    (month) => sql`WHEN p.at >= ${startOfDay(`${month}-01`, tx.book.zone)} THEN ${month}`,
  );
  monthOf.reverse();
  return tx.db.all(sql`
    SELECT CASE ${joinSql(monthOf, ' ')} END AS month,
      SUM(CASE WHEN e.type IN ${incomeType.options} THEN p.amount ELSE 0 END) AS total, SUM(p.amount) AS net
    FROM postings p JOIN entries e ON e.id = p.entry_id
    WHERE ${inScope(tx, sql`p.reseller_id`)} AND p.account = 'wallet'
      AND (e.type IN ${[...incomeType.options, 'refund']} OR e.paid_by = 'bonus')
    GROUP BY 1`);
}

export async function incomeOf(tx: Tx) {
  const months = lastMonths(tx);
  const found = await (tx.caller.reseller ? subtreePurchases(tx, months) : bookIncome(tx));
  return {
    totalIncome: found.reduce((sum, { total }) => sum + total, 0),
    netIncome: found.reduce((sum, { net }) => sum + net, 0),
    months: months.map((month) => {
      const { total = 0, net = 0 } = found.find((each) => each.month === month) ?? {};
      return { month, total, net };
    }),
  };
}
