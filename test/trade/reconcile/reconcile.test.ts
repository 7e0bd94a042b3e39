import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { giveQuota, marzbanShop } from '../../support/shop.ts';

const seconds = (time: string) => Date.parse(time) / 1000;
const CHANGES = /^(PUT|DELETE|POST \/api\/user)/;

test('stale books cut and delete nothing: 60 configs extended on the panel are 60 differences', async () => {
  const { app, server, panelId, planId } = await marzbanShop();
  app.clock.set('2026-04-01T09:00:00Z');
  for (let count = 0; count < 60; count++) await app.call('configs.create', { panelId, planId });
  await app.sync();
  for (const name of server.users.keys()) server.edit(name, { expire: seconds('2026-05-31T09:00:00Z') });
  app.clock.set('2026-05-02T09:00:00Z');
  const changes = server.count(CHANGES);
  await app.sync();

  const { items, total } = await app.call('differences.list');
  expect([total, server.count(CHANGES) - changes]).toEqual([60, 0]);
  expect(items[0]).toMatchObject({
    kinds: ['expiry'],
    books: { expiresAt: '2026-05-01T09:00:00.000Z' },
    panel: { expiresAt: '2026-05-31T09:00:00.000Z' },
  });
  expect(await app.call('configs.list', { status: 'active' })).toMatchObject({ total: 60 });

  const [overwritten, ...adopted] = items.map(({ id }) => id);
  await app.call('differences.adopt', { ids: adopted });
  await app.call('differences.overwrite', { ids: [overwritten!] });
  await app.sync();
  expect(await app.call('differences.list')).toMatchObject({ total: 0 });
  expect(await app.config(adopted[0]!)).toMatchObject({
    status: 'active',
    expiresAt: '2026-05-31T09:00:00.000Z',
  });
  expect(server.user(items[0]!.username)).toMatchObject({
    status: 'disabled',
    expire: seconds('2026-05-01T09:00:00Z'),
  });
});

test('an expiry that falls due before the next reading does not cut a user that was extended on the panel', async () => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  server.edit(username, { expire: seconds('2026-06-01T00:00:00Z') });
  app.clock.advance(31 * DAY);
  server.fail('GET /api/users', 'crash', Infinity);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', pending: false });
  expect(server.user(username).status).toBe('active');
  expect(await app.actions({ targetId: id, targetType: 'config' })).not.toContain('config_auto_disabled');
});

test('a raised limit cuts nothing and survives a switch, while a user found on is switched off again', async () => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  server.edit(username, { data_limit: 100 * GB });
  server.use(username, 60 * GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 60 * GB });

  await app.call('configs.disable', { id });
  await app.sync();
  server.edit(username, { status: 'active' });
  await app.sync();
  expect(server.user(username)).toMatchObject({ status: 'disabled', data_limit: 100 * GB });
  expect((await app.call('differences.list')).items).toMatchObject([{ kinds: ['limit'] }]);
});

test.each([
  { way: 'adopt', status: 'disabled' },
  { way: 'overwrite', status: 'active' },
] as const)(
  'a user switched off on the panel stays off until the operator chooses to $way',
  async ({ way, status }) => {
    const { app, server, sell } = await marzbanShop();
    const { id, username } = await sell();
    server.edit(username, { status: 'disabled' });
    await app.call('configs.renew', { id });
    await app.sync();
    expect(server.user(username).status).toBe('disabled');
    await app.call(`differences.${way}`, { ids: [id] });
    await app.sync();
    expect([(await app.config(id)).status, server.user(username).status]).toEqual([status, status]);
    expect(await app.call('differences.list')).toMatchObject({ total: 0 });
  },
);

test('a missing user is created again for nothing, or its config is deleted, and usage stays', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  const [kept, dropped] = [await sell(), await sell()];
  server.use(kept.username, 5 * GB);
  await app.sync();
  server.users.clear();
  await app.sync();
  expect((await app.call('differences.list')).items).toMatchObject([{ kinds: ['missing'] }, { panel: null }]);

  await app.call('differences.overwrite', { ids: [kept.id] });
  await app.call('differences.adopt', { ids: [dropped.id] });
  await app.sync();
  server.use(kept.username, GB);
  await app.sync();
  expect([...server.users.keys()]).toEqual([kept.username]);
  expect(await app.config(kept.id)).toMatchObject({ status: 'active', stale: false, usedBytes: 6 * GB });
  expect(await app.config(dropped.id)).toMatchObject({ status: 'deleted', pending: false });
  expect(await wallet()).toMatchObject({ balance: 120_000 });
});

test("a panel's users are adopted by admin or prefix, unchanged, and their past traffic is not billed", async () => {
  const shop = await marzbanShop();
  const { app, server, panelId, planId, resellerId, wallet } = shop;
  await giveQuota(shop);
  const planShop = await app.reseller();
  server.add('anna', {
    admin: 'north',
    used_traffic: 30 * GB,
    reset_traffic: 500 * GB,
    data_limit: 50 * GB,
    note: 'Flat 4',
  });
  server.add('shop_1', { status: 'disabled', data_limit: GB, expire: Date.UTC(2030, 0) / 1000 });
  server.add('shop_2');
  server.add('private');
  await app.sync();
  expect(await app.call('unknownUsers.groups', { panelId })).toEqual({
    total: 4,
    admins: [{ value: 'north', count: 1 }],
    prefixes: [{ value: 'shop_', count: 2 }],
  });

  const adoption = {
    panelId,
    rules: [
      { admin: 'north', resellerId },
      { prefix: 'shop_', resellerId: planShop, planId },
    ],
  };
  const preview = await app.call('unknownUsers.preview', adoption);
  expect(preview).toMatchObject({
    total: 3,
    unmatched: 1,
    rules: [{ examples: ['anna'] }, { count: 2, inactive: 1 }],
  });
  expect(await app.call('unknownUsers.adopt', adoption)).toEqual(preview);
  await app.sync();
  expect(await app.call('unknownUsers.adopt', adoption)).toMatchObject({ total: 0 });

  server.use('anna', 2 * GB);
  await app.sync();
  expect((await app.call('configs.list', { sort: 'username' })).items).toMatchObject([
    {
      username: 'anna',
      usedBytes: 32 * GB,
      trafficBytes: 50 * GB,
      comment: 'Flat 4',
      subscriptionUrl: expect.any(String),
    },
    { username: 'shop_1', status: 'disabled', planId },
    { username: 'shop_2', status: 'active' },
  ]);
  expect(await wallet()).toMatchObject({ usedBytes: 2 * GB, balance: 300_000 });
  expect(server.count(CHANGES)).toBe(0);

  const { items } = await app.call('unknownUsers.list');
  await app.call('unknownUsers.ignore', { ids: items.map(({ id }) => id) });
  await app.sync();
  expect(items).toMatchObject([{ username: 'private' }]);
  expect((await app.call('panels.list')).items).toMatchObject([{ unknownCount: 0, differenceCount: 0 }]);
});

test.each(['deleted', 'created'])(
  'users %s between two pages are not taken for missing or counted twice',
  async (what) => {
    const { app, server, panelId } = await marzbanShop({ file: null });
    server.seed(3200);
    await app.sync();
    const ours = ['seed_999', 'seed_1000', 'seed_1999', 'seed_2000', 'seed_2001', 'seed_3199'];
    const { items } = await app.call('unknownUsers.list', { search: 'seed_', limit: 1 });
    const first = items[0]!.id;
    await app.call('unknownUsers.adopt', {
      panelId,
      rules: [{ ids: ours.map((name) => first + Number(name.slice(5))) }],
    });
    await app.sync();

    let churn = 0;
    server.beforeRequest = ({ path }) => {
      if (path !== '/api/users') return;
      for (const name of ours) server.use(name, GB);
      if (what === 'deleted') return server.delete(`seed_${churn++}`);
      // One that sorts first pushes every other down a place.
      const earlier = [...server.users];
      server.users.clear();
      server.add(`aaa_${churn++}`, { created_at: '2020-01-01T00:00:00' });
      for (const [name, user] of earlier) server.users.set(name, user);
    };
    expect((await app.sync()).panels).toMatchObject([{ read: 6 }]);
    server.beforeRequest = null;
    await app.sync();

    expect(await app.actions({ action: 'config_differs' })).toEqual([]);
    const configs = (await app.call('configs.list')).items;
    expect(configs.map(({ lifetimeBytes }) => lifetimeBytes)).toEqual(ours.map(() => churn * GB));
  },
);
