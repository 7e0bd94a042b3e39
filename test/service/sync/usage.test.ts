import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { columnOf } from '../../../main/platform/store/table.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

test('usage is booked by day, once, however often it is read', async () => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  server.use(username, 3 * GB);
  await Promise.all([app.sync(), app.sync(), app.sync()]);
  app.clock.advance(DAY);
  server.use(username, GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: 4 * GB, stale: false });
  expect((await app.call('configs.usage', { id, days: 3 })).days).toEqual([
    { day: '2026-02-28', bytes: 0 },
    { day: '2026-03-01', bytes: 3 * GB },
    { day: '2026-03-02', bytes: GB },
  ]);
});

test('a failed reading changes nothing and shows as stale', async () => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  server.use(username, GB);
  server.fail('GET /api/users', { html: 502 }, Infinity);
  expect((await app.sync()).panels).toMatchObject([{ read: 0, error: expect.stringMatching(/502/) }]);
  expect(await app.config(id)).toMatchObject({ usedBytes: 0, stale: true, status: 'active' });
  server.heal();
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: GB, stale: false });
  expect(await app.actions({ targetType: 'panel' })).toEqual([
    'panel_added',
    'panel_down',
    'panel_recovered',
  ]);
});

test.each([true, false])(
  'a config is cut off at expiry, with the panel enforcing limits: %s',
  async (enforcesLimits) => {
    const { app, server, sell } = await marzbanShop({ enforcesLimits });
    const { id, username, expiresAt } = await sell();
    expect(server.user(username).expire !== null).toBe(enforcesLimits);
    app.clock.time = Date.parse(expiresAt!) - 1000;
    await app.sync();
    expect(await app.config(id)).toMatchObject({ status: 'active' });

    app.clock.advance(1000);
    await app.sync();
    expect(await app.config(id)).toMatchObject({
      status: 'expired',
      reasons: ['time_expired'],
      pending: false,
    });
    expect(server.user(username).status).toBe('disabled');
    expect((await app.call('audit.list', { action: 'config_auto_disabled' })).items).toMatchObject([
      { actor: 'system', reason: 'time_expired', meta: { remote_success: true } },
    ]);
  },
);

test('a config on no panel expires too, and comes back if the clock was wrong', async () => {
  const { app, planId } = await memoryShop();
  const { id } = await app.call('configs.create', { planId });
  app.clock.advance(400 * DAY);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'expired' });
  app.clock.advance(-399 * DAY);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active' });
});

test('a reading taken before a renewal is not booked after it', async () => {
  const { app, panel, sell } = await memoryShop();
  const { id, username } = await sell();
  panel.use(username, 5 * GB);
  const list = panel.list.bind(panel);
  panel.list = async function* () {
    for await (const page of list()) {
      panel.use(username, GB);
      await app.call('configs.renew', { id });
      await app.core.settle();
      yield page;
    }
  };
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: 0, lifetimeBytes: 6 * GB, trafficBytes: 74 * GB });
  expect(await app.actions({ targetType: 'config' })).toEqual([
    'config_change_requested',
    'config_created',
    'config_change_requested',
    'config_renewed',
  ]);
});

test('a pass over 10,000 configs reads lists, not users', async () => {
  const { app, server, sell } = await marzbanShop({ file: null });
  const { username } = await sell();
  const first = server.user(username);
  // Selling them one by one would only make this test slow.
  server.seed(9999, (index) => ({ ...first, username: `copy_${index + 1}`, used_traffic: index + 1 }));
  for (const [table, own] of [
    ['configs', { username: "'copy_' || i" }],
    ['homes', { username: "'copy_' || i", configId: 'i + 1' }],
  ] as const) {
    const fields = Object.keys((await app.query(`SELECT * FROM ${table}`))[0]!).filter(
      (name) => name !== 'id',
    );
    await app.query(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 9999)
      INSERT INTO ${table} (${fields.map(columnOf).join()})
      SELECT ${fields.map((field) => own[field] ?? columnOf(field)).join()} FROM ${table}, n ORDER BY i`);
  }

  const before = server.requests.length;
  expect((await app.sync()).panels).toMatchObject([{ read: 10_000, error: null }]);
  expect(server.requests.length - before).toBeLessThan(20);
  expect(await app.query('SELECT SUM(used_bytes) AS total FROM configs')).toEqual([
    { total: (9999 * 10_000) / 2 },
  ]);
});

test('a panel that hangs delays no other', async () => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  const dead = await app.marzban();
  dead.server.fail('', 'hang', Infinity);
  server.use(username, GB);
  const whole = app.sync();
  await expect.poll(async () => (await app.config(id)).usedBytes).toBe(GB);
  await dead.server.stop();
  expect((await whole).panels.map(({ error }) => error === null)).toEqual([true, false]);
});
