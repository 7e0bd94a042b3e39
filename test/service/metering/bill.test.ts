import { assert, expect, test, vi } from 'vitest';
import { GB, MB } from '../../../contract/bytes.ts';
import { DAY, HOUR, MINUTE } from '../../../contract/dates.ts';
import { Dice } from '../../../main/app/demo/dice.ts';
import { SqliteStore } from '../../../main/platform/store/sqlite-store.ts';
import { refusal } from '../../support/app.ts';
import { meteredShop } from './support.ts';

test('rounded each time: 100 syncs of 6 MB at 780 per GB cost 457, as one would', async () => {
  const { app, panel, make, wallet } = await meteredShop({ pricePerGb: 780 });
  const { username } = await make();
  for (let count = 1; count <= 100; count++) {
    panel.use(username, 6 * MB);
    await app.sync();
    if (count <= 50) await app.call('billing.run');
  }
  expect(await wallet()).toMatchObject({ balance: 10_000 - 229, unposted: 228, spendable: 10_000 - 457 });
  await app.call('billing.run');
  expect(await wallet()).toMatchObject({ balance: 10_000 - 457, unposted: 0, revenue: 457 });
  expect(await app.call('billing.run')).toEqual({ entryIds: [] });
});

test('exactly half of the smallest amount rounds up, and a byte less does not', async () => {
  const { app, panel, make, wallet } = await meteredShop({ pricePerGb: 1 });
  const { username } = await make();
  const costs = [];
  for (const bytes of [GB / 2 - 1, 1, GB - 1, 1]) {
    panel.use(username, bytes);
    await app.sync();
    costs.push((await wallet()).unposted);
  }
  expect(costs).toEqual([0, 1, 1, 2]);
});

test('a costly route: 6 GB at a factor of 1 and 4 GB at 1.5 are 10 used and 12 billed', async () => {
  const { app, id, make, use, charges } = await meteredShop();
  const costly = await app.memoryPanel();
  await app.call('panels.update', { id: costly.panelId, trafficFactor: 1.5 });
  await app.call('panels.assign', { panelId: costly.panelId, resellerId: id });
  costly.panel.use((await make(id, costly.panelId)).username, 4 * GB);
  await use(await make(), 6);
  await app.call('billing.run');
  expect((await app.call('resellers.meter', { id, days: 1 })).days).toEqual([
    { day: '2026-03-01', bytes: 10 * GB, billedBytes: 12 * GB, cost: 60 },
  ]);
  expect(await charges()).toMatchObject([
    { amount: -60, note: 'Traffic of 2026-03-01: 10 GB used, 12 GB billed at $0.05 per GB' },
  ]);
  expect((await app.call('panels.list')).items.map((each) => each.trafficFactor)).toEqual([1, 1.5]);
});

test('gone before the sync: a user that was made, used 80 GB and was deleted is billed', async () => {
  const { app, id, panel, panelId, wallet } = await meteredShop();
  panel.add('old', { admin: 'harbor' });
  panel.use('old', 30 * GB);
  await app.call('panels.link', { panelId, resellerId: id, admin: 'harbor' });
  const brieflyUses = async (gigabytes: number) => {
    app.clock.advance(HOUR);
    panel.add('brief', { admin: 'harbor' });
    panel.use('brief', gigabytes * GB);
    await panel.remove('brief');
    await app.sync();
    await app.sync();
    return (await wallet()).unposted;
  };
  expect(await brieflyUses(80)).toBe(400);
  await app.call('panels.update', { id: panelId, trafficFactor: 2 });
  panel.use('old', GB);
  expect(await brieflyUses(10)).toBe(400 + 110);
});

test('a new price or factor holds from then on, and a config on a plan is never metered', async () => {
  const { app, id, panelId, make, use, charges } = await meteredShop();
  const config = await make();
  const sold = await app.call('configs.create', { resellerId: id, panelId, planId: await app.plan() });
  await use(config, 10);
  await use(await app.config(sold.id), 20);
  await app.call('resellers.update', { id, pricePerGb: 8 });
  await use(config, 10);
  await app.call('panels.update', { id: panelId, trafficFactor: 1.15 });
  await use(config, 100);
  await app.call('billing.run');
  expect(await charges()).toMatchObject([
    {
      amount: -(50 + 80 + 920),
      note: 'Traffic of 2026-03-01: 10 GB used, 10 GB billed at $0.05 per GB and 110 GB used, 125 GB billed at $0.08 per GB',
    },
  ]);
});

test.for([0, -1, 1.005, 101])('a factor of %d is refused', async (trafficFactor) => {
  const { app, panelId } = await meteredShop();
  await expect(app.call('panels.update', { id: panelId, trafficFactor })).rejects.toMatchObject({
    ...refusal('invalid_input'),
    field: 'trafficFactor',
  });
});

test('the timer posts each day once it has ended, under its own date, also after days closed', async () => {
  const { app, make, use, wallet, charges } = await meteredShop({}, { setup: { zone: 'Asia/Tehran' } });
  const config = await make();
  await use(config, 2);
  await use(config, 4);
  expect(await charges()).toEqual([]);
  app.clock.advance(3 * DAY);
  await app.restart();
  app.core.start();
  await expect.poll(() => charges()).toMatchObject([{ amount: -30, at: '2026-03-01T20:29:59.000Z' }]);
  await use(config, 1);
  app.core.scheduler.stop();
  expect(await wallet()).toMatchObject({ balance: 9970, unposted: 5 });
});

test('traffic of a day that has since been closed is posted today', async () => {
  const { app, make, use, charges } = await meteredShop();
  await use(await make(), 2);
  app.clock.advance(DAY);
  await app.call('books.closePeriod', { through: '2026-03-01' });
  await app.sync();
  expect(await charges()).toMatchObject([
    { amount: -10, at: expect.stringMatching(/^2026-03-02T09/), note: expect.stringContaining('2026-03-01') },
  ]);
});

test('the forecast goes by the last week, at the present price', async () => {
  const { app, id, make, use } = await meteredShop({ balance: 1000 });
  const meter = () => app.as(id)('resellers.meter', { id, days: 3 });
  expect(await meter()).toMatchObject({ costPerDay: 0, runsOutOn: null });
  const config = await make();
  for (let day = 0; day < 4; day++) {
    app.clock.advance(DAY);
    await use(config, 10);
  }
  expect(await meter()).toMatchObject({ costPerDay: 50, runsOutOn: '2026-03-21' });
  expect((await meter()).days.map(({ cost }) => cost)).toEqual([50, 50, 50]);
  await app.call('resellers.update', { id, pricePerGb: 10, creditLimit: 200 });
  expect(await meter()).toMatchObject({ costPerDay: 100, runsOutOn: '2026-03-15' });
});

test.for([1, 2, 3, 4, 5, 6])(
  'however readings and postings are cut, the bill is the same (seed %i)',
  async (seed) => {
    const dice = new Dice(`metering ${seed}`);
    const { app, id, panel, panelId, make, wallet } = await meteredShop({ balance: 10 ** 14 });
    const users = [await make(), await make(), await make()];
    let exact = 0n;
    for (let stretch = 0; stretch < 4; stretch++) {
      const [price, hundredths] = [dice.between(1, 10 ** dice.between(1, 9)), dice.between(1, 999)];
      await app.call('resellers.update', { id, pricePerGb: price });
      await app.call('panels.update', { id: panelId, trafficFactor: hundredths / 100 });
      for (let step = dice.between(1, 15); step > 0; step--) {
        const bytes = dice.between(1, 2 ** dice.between(1, 38));
        panel.use(dice.pick(users).username, bytes);
        exact += BigInt(bytes) * BigInt(price) * BigInt(hundredths);
        app.clock.advance(dice.between(1, 900) * MINUTE);
        if (dice.chance(0.6)) await app.sync();
        if (dice.chance(0.3)) await app.call('billing.run');
      }
      await app.sync();
    }
    const divisor = 100n * 2n ** 30n;
    const bill = Number(exact / divisor + (2n * (exact % divisor) >= divisor ? 1n : 0n));
    expect((await wallet()).spendable).toBe(10 ** 14 - bill);
    await app.call('billing.run');
    expect(await wallet()).toMatchObject({ balance: 10 ** 14 - bill, unposted: 0 });
    const { days } = await app.call('resellers.meter', { id, days: 60 });
    expect(days.reduce((sum, { cost }) => sum + cost, 0)).toBe(bill);
  },
);

test.for([
  ['UPDATE resellers SET unposted = 0', /cost not yet posted/],
  ['UPDATE resellers SET cost_remainder = 7', /rounding remainder/],
  ['UPDATE priced_usage SET price = 4', /The traffic cost/],
  ['UPDATE priced_usage SET entry_id = 1 WHERE entry_id > 0', /posted traffic cost/],
  ['DELETE FROM priced_usage', /cost not yet posted/],
] as const)('verify finds %s', async ([damage, problem]) => {
  const { app, make, use } = await meteredShop({}, { verifyAtEnd: false });
  const config = await make();
  await use(config, 10);
  await app.call('billing.run');
  await use(config, 10);
  expect((await app.call('books.verify')).problems).toEqual([]);
  await app.query(`${damage} RETURNING 1`);
  expect((await app.call('books.verify')).problems).toEqual([expect.stringMatching(problem)]);
});

test('a sync sends the meter as many statements for 30 users as for one', async () => {
  const { app, panel, make } = await meteredShop({}, { engine: 'better-sqlite3' });
  await app.call('settings.set', { key: 'reseller.configs_per_minute', value: 100 });
  const users = [];
  for (let count = 0; count < 30; count++) users.push(await make());
  const { store } = app.core;
  assert(store instanceof SqliteStore);
  const spy = vi.spyOn(store.engine, 'execute');
  async function statementsFor(some: typeof users) {
    for (const { username } of some) panel.use(username, GB);
    spy.mockClear();
    await app.sync();
    return spy.mock.calls.filter(([{ text }]) => /\b(resellers|priced_usage|panels)\b/.test(text)).length;
  }
  await statementsFor(users);
  const forOne = await statementsFor(users.slice(0, 1));
  expect(forOne).toBeGreaterThan(0);
  expect(await statementsFor(users)).toBe(forOne);
});

test('the days before a reseller was metered do not slow its forecast', async () => {
  const { app, id, make, use } = await meteredShop({ kind: 'plan', pricePerGb: null });
  app.clock.set('2026-04-01T00:00:00Z');
  await app.call('resellers.update', { id, kind: 'metered', pricePerGb: 5 });
  const config = await make();
  for (let day = 0; day < 2; day++) {
    app.clock.advance(DAY);
    await use(config, 10);
  }
  expect(await app.call('resellers.meter', { id })).toMatchObject({ costPerDay: 50 });
});
