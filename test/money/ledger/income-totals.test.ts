import { expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { totals } from '../../../migrations/016-totals.ts';
import { openTestApp, type TestAppOptions } from '../../support/app.ts';

/** Pier and its child Dock start under Harbor. They trade on March 1, 2 and 3, after midnight in Tehran only. */
async function threeDays(options?: TestAppOptions) {
  const app = await openTestApp({ setup: { zone: 'Asia/Tehran' }, ...options });
  await app.call('settings.set', { key: 'reseller.max_depth', value: 3 });
  const add = (name, parentId?) => app.reseller({ username: name, name, parentId, balance: 10_000 });
  const [harbor, summit] = [await add('harbor'), await add('summit')];
  const pier = await add('pier', harbor);
  const dock = await add('dock', pier);
  const planId = await app.plan({ name: 'Month' });
  const sell = (resellerId?) => app.call('configs.create', { resellerId, planId });

  for (const buyer of [harbor, dock, undefined]) await sell(buyer);
  app.clock.set('2026-03-01T21:00:00Z');
  await sell(summit);
  app.clock.advance(DAY);
  await sell(pier);
  await app.call('ledger.transfer', {
    resellerId: dock,
    amount: 50,
    paidBy: 'bonus',
    at: app.clock.in(-DAY),
  });

  const income = async (report, filter = {}) =>
    (await app.call('reports.view', { report, ...filter })).items.map(
      (row) => `${row.name ?? row.plan ?? row.month} ${row.net}`,
    );
  const netOf = async (id) => (await app.as(id)('dashboard.get')).netIncome;
  return { app, harbor, summit, pier, dock, income, netOf };
}

test('income can be cut at any day, and a backdated entry counts on its own day', async () => {
  const { harbor, income } = await threeDays();
  const second = { from: '2026-03-02', to: '2026-03-02' };
  expect(await income('income_by_reseller', second)).toEqual(['summit 1000', 'dock -50']);
  expect(await income('income_by_plan', second)).toEqual(['Month 1000', 'No plan -50']);
  expect(await income('income_by_reseller', { from: '2026-03-03' })).toEqual(['pier 1000']);
  expect(await income('income_by_reseller', { to: '2026-03-01' })).toEqual([
    'Sample Net 1000',
    'harbor 1000',
    'dock 1000',
  ]);
  expect(await income('income_by_month', { resellerId: harbor, to: '2026-03-02' })).toEqual(['2026-03 1950']);
  expect(await income('income_by_plan', { resellerId: harbor })).toEqual(['Month 3000', 'No plan -50']);
});

test("a moved reseller's past income goes with it", async () => {
  const { app, harbor, summit, pier, dock, income, netOf } = await threeDays();
  const own = await income('income_by_reseller');
  await app.call('resellers.update', { id: pier, parentId: summit });
  expect([await netOf(harbor), await netOf(summit), await netOf(pier)]).toEqual([1000, 2950, 1950]);
  await app.call('resellers.update', { id: dock, parentId: summit });
  expect([await netOf(summit), await netOf(pier)]).toEqual([2950, 1000]);
  expect(await income('income_by_reseller')).toEqual(own);
  expect(await app.wallet(summit)).toMatchObject({ childCount: 2, configCount: 3, revenue: 3000 });
});

test('the upgrade fills the totals as posting would have', async () => {
  const { app } = await threeDays({ engine: 'sql.js' });
  const stored = async () => [
    await app.query('SELECT * FROM income_totals ORDER BY 1, 2, 3'),
    await app.query('SELECT * FROM owner_counts ORDER BY 1'),
  ];
  const posted = await stored();
  expect(posted.map((rows) => rows.length)).toEqual([14, 5]);

  const added = `SELECT type, name FROM sqlite_master WHERE name LIKE 'count\\_%' ESCAPE '\\' OR name LIKE 'configs%by_owner'
    OR name IN ('income_totals', 'owner_counts', 'resellers_blocked', 'postings_credit_taken')`;
  for (const { type, name } of await app.query(added))
    await app.query(`DROP ${String(type)} ${String(name)}`);
  await app.query(`DELETE FROM migrations WHERE name = '${new totals().name}'`);
  await app.restart();
  expect(await stored()).toEqual(posted);
});
