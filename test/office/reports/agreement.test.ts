import { Temporal } from 'temporal-polyfill';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { shiftDay } from '../../../contract/dates.ts';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { openDemo } from '../../../main/app/demo/demo.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { hledger, program } from './hledger.ts';
import { exportRows, exportText } from './support.ts';

const month = Temporal.Now.plainDateISO().with({ day: 1 });
const periods = [
  { name: 'all time' },
  {
    name: 'a quarter',
    from: month.add({ months: -5 }).toString(),
    to: month.add({ months: -2 }).add({ days: -1 }).toString(),
  },
];
const cents = (text: string) => Number(text.replace('.', ''));
const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
const accountOf = (type) => `income:${{ refund: 'refunds', bonus: 'bonuses' }[type] ?? type}`;
const withoutZeros = (pairs) => Object.fromEntries(pairs.filter(([, amount]) => amount !== 0));

describe.skipIf(!program)('on the demo books', () => {
  let demo;
  let journal: string;
  beforeAll(async () => {
    demo = await openDemo();
    journal = await exportText(demo, { report: 'transactions', format: 'journal' });
  }, 60_000);
  afterAll(() => demo.close());

  const view = (input) => demo.call(OPERATOR, 'reports.view', { ...input, limit: MAX_PAGE });

  /** hledger's sum of each account, debits positive. */
  function sums({ from, to }: { from?: string; to?: string }, ...query: string[]): Record<string, number> {
    const dates = [...(from ? ['--begin', from] : []), ...(to ? ['--end', shiftDay(to, 1)] : [])];
    const [rows] = JSON.parse(hledger(journal, 'balance', '--flat', '-O', 'json', ...dates, ...query));
    return withoutZeros(
      rows.map(([account, , , [amount]]) => [account, amount?.aquantity.decimalMantissa ?? 0]),
    );
  }

  describe.each(periods)('for $name', ({ from, to }) => {
    test('the trial balance and the general ledger equal hledger’s', async () => {
      const closing = sums({ to }, '--depth', '2');
      expect(Object.keys(closing).length).toBeGreaterThan(5);
      const { items, totals } = await view({ report: 'trial_balance', from, to });
      expect(withoutZeros(items.map((row) => [row.account, row.debit - row.credit]))).toEqual(closing);
      expect(withoutZeros(items.map((row) => [row.account, row.change]))).toEqual(
        sums({ from, to }, '--depth', '2'),
      );
      expect(totals).toMatchObject({ opening: 0, change: 0, debit: totals.credit });

      const ledger = await exportRows(demo, { report: 'general_ledger', from, to });
      const ends = ledger.filter(({ type }) => type === 'closing_balance');
      expect(withoutZeros(ends.map((row) => [row.account, cents(row.balance)]))).toEqual(closing);
    });

    test('income equals hledger’s, however it is grouped', async () => {
      const income = sums({ from, to }, '^income');
      const byType = await view({ report: 'income_by_type', from, to });
      expect(withoutZeros(byType.items.map(({ type, net }) => [accountOf(type), -net]))).toEqual(income);
      expect(byType.totals.net).toBe(-sum(Object.values(income)));
      expect(byType.totals.sales).toBeGreaterThan(0);
      for (const report of ['income_by_plan', 'income_by_reseller', 'income_by_month']) {
        expect((await view({ report, from, to })).totals, report).toEqual(byType.totals);
      }
    });

    test('each statement closes at hledger’s figure', async () => {
      const wallets = sums({ to }, '^liabilities:wallets');
      const { items } = await demo.call(OPERATOR, 'resellers.list', { limit: MAX_PAGE });
      const closing = [];
      for (const { id, username } of items) {
        const rows = await exportRows(demo, { report: 'statement', resellerId: id, from, to });
        closing.push([`liabilities:wallets:${username}`, 0 - cents(rows.at(-1).balance)]);
      }
      expect(Object.keys(wallets).length).toBeGreaterThan(3);
      expect(withoutZeros(closing)).toEqual(wallets);
    });
  });

  test('the activity accounts for every sale and refund', async () => {
    const { totals } = await view({ report: 'income_by_type' });
    const activity = await exportRows(demo, { report: 'activity' });
    expect(sum(activity.map(({ amount }) => cents(amount)))).toBe(totals.sales + totals.refunds);
  });
});
