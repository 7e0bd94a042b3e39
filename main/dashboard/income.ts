import { Temporal } from 'temporal-polyfill';
import { incomeType } from '../../contract/methods/ledger.ts';
import { today } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { dailyIncome, incomeBy, netOf } from '../ledger/income-totals.ts';
import { sql } from '../store/sql.ts';

const MONTHS = 12;

interface MonthIncome {
  month: string;
  total: number;
  net: number;
}

function lastMonths(tx: Tx): string[] {
  const current = Temporal.PlainYearMonth.from(today(tx).slice(0, 7));
  return Array.from({ length: MONTHS }, (_, index) => current.add({ months: index + 1 - MONTHS }).toString());
}

function bookIncome({ db }: Tx): Promise<MonthIncome[]> {
  const sales = incomeType.options.map((type) => `income:${type}`);
  return db.all(sql`
    SELECT SUBSTR(day, 1, 7) AS month,
      0 - SUM(CASE WHEN account IN ${sales} THEN amount ELSE 0 END) AS total, 0 - SUM(amount) AS net
    FROM account_days WHERE account IN ${[...sales, 'refunds', 'bonus']} GROUP BY 1`);
}

/** What the wallets in a reseller's subtree paid for. */
async function subtreePurchases({ db }: Tx, resellerId: number): Promise<MonthIncome[]> {
  const byMonth = incomeBy(await dailyIncome(db, 'reseller', resellerId), (day) => day.slice(0, 7));
  return [...byMonth].map(([month, income]) => ({ month, total: income.sales, net: netOf(income) }));
}

/** From the daily totals, so its cost does not grow with the number of entries. */
export async function incomeOf(tx: Tx) {
  const { reseller } = tx.caller;
  const found = await (reseller ? subtreePurchases(tx, reseller.id) : bookIncome(tx));
  return {
    totalIncome: found.reduce((sum, { total }) => sum + total, 0),
    netIncome: found.reduce((sum, { net }) => sum + net, 0),
    months: lastMonths(tx).map((month) => {
      const { total = 0, net = 0 } = found.find((each) => each.month === month) ?? {};
      return { month, total, net };
    }),
  };
}
