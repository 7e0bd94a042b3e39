import { describe, expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { groups } from '../../../main/kernel/tree/group.ts';
import { openTestApp } from '../../support/app.ts';

/** Harbor has the child Pier, and Summit is its sibling. A month costs a reseller 800 and retails at 1000. */
async function trading() {
  const app = await openTestApp({ setup: { zone: 'Asia/Tehran' } });
  const add = async (username, more) => (await app.call('resellers.create', { username, ...more })).id;
  const harbor = await add('harbor', { funding: { amount: 5000 } });
  const pier = await add('pier', { parentId: harbor, funding: { amount: 3000, paidBy: 'on_account' } });
  const summit = await add('summit', { creditLimit: 9000, funding: { amount: 1000, paidBy: 'bonus' } });
  const plan = {
    name: 'Month',
    price: 1000,
    days: 30,
    unlimited: true,
    resellerVisible: true,
    resellerPrice: 800,
  };
  const { id: planId } = await app.call('plans.create', plan);
  const dashboard = (resellerId = null) => app.as(resellerId)('dashboard.get');
  return {
    app,
    harbor,
    pier,
    summit,
    dashboard,
    sell: (resellerId?, more?) => app.call('configs.create', { planId, resellerId, ...more }),
    attention: async (resellerId?) =>
      (await dashboard(resellerId)).attention.map(({ kind, count, examples }) =>
        [kind, count, ...examples.map(({ name }) => name)].join(' '),
      ),
  };
}

test('new books have twelve empty months and nothing to attend to', async () => {
  const summary = await (await openTestApp()).call('dashboard.get', {});
  expect(summary).toMatchObject({ totalIncome: 0, netIncome: 0, creditOutstanding: 0, attention: [] });
  expect(summary.months.map(({ total }) => total)).toEqual(Array(12).fill(0));
});

test('income is sales, not top-ups; a bonus lowers the net, and a reversal both', async () => {
  const { app, harbor, pier, summit, sell, dashboard } = await trading();
  for (const buyer of [harbor, pier, pier, summit, undefined, summit]) await sell(buyer);
  const [{ entryId }] = (await app.call('ledger.list', { resellerId: summit, limit: 1 })).items;
  await app.call('ledger.reverse', { entryId });
  expect(await dashboard()).toMatchObject({
    totalIncome: 4200,
    netIncome: 3200,
    creditOutstanding: 5800,
    receivables: 3000,
    counts: { panels: 0, plans: 1, resellers: 3, configs: 6, activeConfigs: 6 },
    topResellers: [
      { name: 'harbor', revenue: 2400 },
      { name: 'summit', revenue: 800 },
    ],
  });
});

test('a reseller sees its own subtree and nothing beside or above it', async () => {
  const { app, harbor, pier, summit, sell, dashboard } = await trading();
  await app.call('plans.create', { name: 'Hidden', price: 1, days: 1 });
  for (const buyer of [harbor, pier, pier, summit, summit, undefined]) await sell(buyer);
  expect(await dashboard(harbor)).toMatchObject({
    totalIncome: 2400,
    netIncome: 2400,
    creditOutstanding: 5600,
    counts: { plans: 1, resellers: 1, configs: 3 },
    topResellers: [{ name: 'pier', revenue: 1600 }],
    attention: [],
  });
  expect(await dashboard(pier)).toMatchObject({
    totalIncome: 1600,
    creditOutstanding: 1400,
    topResellers: [],
  });
  expect(await dashboard(summit)).toMatchObject({ receivables: 0 });

  const group = await app.core.store.write((db) => db.insert(groups, { name: 'None', permissions: [] }));
  await app.call('resellers.update', { id: harbor, groupId: group.id });
  expect(await dashboard(harbor)).toMatchObject({ totalIncome: 2400, topResellers: [] });
});

test("months are cut in the book's zone, and older trade counts only in the totals", async () => {
  const { app, harbor, sell, dashboard } = await trading();
  for (const time of [
    '2031-03-31T20:29:59Z',
    '2031-03-31T20:30:00Z',
    '2032-02-29T20:29:59Z',
    '2032-02-29T20:30:00Z',
  ]) {
    app.clock.advance(Date.parse(time) - app.clock.now());
    await sell(harbor);
  }
  for (const { totalIncome, months } of [await dashboard(), await dashboard(harbor)]) {
    expect(totalIncome).toBe(3200);
    expect(months.filter(({ total }) => total !== 0)).toEqual(
      ['2031-04', '2032-02', '2032-03'].map((month) => ({ month, total: 800, net: 800 })),
    );
  }
});

describe('attention', () => {
  test('an overdrawn wallet always counts, and a low one by the setting', async () => {
    const { app, summit, sell, attention } = await trading();
    await sell(summit);
    expect(await attention()).toEqual([]);
    await sell(summit);
    expect(await attention()).toEqual(['low_balance 1 summit']);
    await app.call('settings.set', { key: 'reseller.low_balance', value: 5000 });
    expect(await attention()).toEqual(['low_balance 2 summit pier']);
  });

  test('a quota is near from 80 percent, and a suspension covers the subtree', async () => {
    const { app, harbor, pier, summit, attention } = await trading();
    await app.query(`UPDATE resellers SET quota_bytes = 1000, used_bytes = 799, cleared_bytes = -799`);
    expect(await attention()).toEqual([]);
    await app.query(
      `UPDATE resellers SET used_bytes = 800, cleared_bytes = -800 WHERE id IN (${pier}, ${summit})`,
    );
    await app.query(`UPDATE resellers SET suspended_by = 0 WHERE id = ${harbor}`);
    expect(await attention()).toEqual(['suspended 2 harbor pier', 'near_quota 1 summit']);
    expect(await attention(pier)).toEqual(['suspended 1 pier']);
  });

  test('a config is expiring in its last seven days', async () => {
    const { app, harbor, summit, sell, attention } = await trading();
    const { username } = await sell(harbor);
    app.clock.advance(22 * DAY);
    expect(await attention()).toEqual([]);
    app.clock.advance(DAY);
    expect(await attention()).toEqual([`expiring 1 ${username}`]);
    expect(await attention(summit)).toEqual([]);
    app.clock.advance(7 * DAY);
    expect(await attention()).toEqual([]);
  });

  test('trouble with a panel is shown to the operator alone', async () => {
    const { app, harbor, sell, attention } = await trading();
    const { panelId, server } = await app.marzban();
    await app.call('panels.update', { id: panelId, name: 'North' });
    await app.call('panels.assign', { panelId, resellerId: harbor });
    await sell(harbor, { panelId });
    await app.sync();
    for (const _ of [1, 2, 3]) await sell(harbor, { panelId });
    expect(await attention()).toEqual([]);

    await server.stop();
    await app.sync();
    await app.query("UPDATE jobs SET state = 'failed' WHERE config_id = 4");
    await app.query("UPDATE homes SET differences = '{}' WHERE id = 1");
    expect(await attention()).toEqual([
      'panel_down 1 North',
      'failed_jobs 1 North',
      'waiting_jobs 2 North',
      'differences 1 North',
    ]);
    expect(await attention(harbor)).toEqual([]);
  });
});
