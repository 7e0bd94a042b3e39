import { monthOf, shiftMonth, type Calendar } from '../../../contract/calendars.ts';
import { today } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';
import { dailyIncomeUnder, incomeBy, netOf, NO_INCOME } from '../../money/ledger/income-totals.ts';

const MONTHS = 12;

/** From the daily totals, so its cost does not grow with the number of entries. */
export async function incomeOf(tx: Tx, calendar: Calendar) {
  const days = await dailyIncomeUnder(tx.db, tx.caller.reseller?.id);
  const byMonth = incomeBy(days, (day) => monthOf(day, calendar));
  const current = monthOf(today(tx), calendar);
  return {
    totalIncome: days.reduce((sum, { sales }) => sum + sales, 0),
    netIncome: days.reduce((sum, income) => sum + netOf(income), 0),
    months: Array.from({ length: MONTHS }, (_, index) => {
      const month = shiftMonth(current, index + 1 - MONTHS);
      const income = byMonth.get(month) ?? NO_INCOME;
      return { month, total: income.sales, net: netOf(income) };
    }),
  };
}
