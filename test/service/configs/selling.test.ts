import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

test('a config on no panel posts at once, and the operator sells at retail for cash', async () => {
  const app = await openTestApp();
  const planId = await app.plan({ price: 1000, resellerPrice: 800, trafficBytes: null });
  const resellerId = await app.reseller({ balance: 1000 });
  expect(await app.call('configs.create', { resellerId, planId })).toMatchObject({
    username: 'resell_1_cfg_1',
    status: 'active',
    pending: false,
    expiresAt: '2026-03-31T09:00:00.000Z',
  });
  await app.call('configs.create', { planId });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 200, held: 0 });
  expect((await app.call('ledger.entry', { entryId: 3 })).postings).toMatchObject([
    { account: 'cash', amount: 1000 },
    { account: 'income:new', amount: -1000 },
  ]);
});

test('a sale on a panel is held, then delivered with its link, limit and expiry', async () => {
  const { app, server, order, wallet } = await marzbanShop();
  const { id, username, ...ordered } = await order();
  expect(ordered).toMatchObject({ status: 'provisioning', pending: true, subscriptionUrl: null });
  expect(await wallet()).toMatchObject({ balance: 300_000, held: 90_000 });

  await app.sync();
  expect(await app.config(id)).toMatchObject({
    status: 'active',
    pending: false,
    stale: false,
    subscriptionUrl: expect.stringContaining(`${server.url}/sub/`),
  });
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
  expect(server.user(username)).toMatchObject({
    status: 'active',
    data_limit: 40 * GB,
    expire: Date.parse('2026-03-31T09:00:00Z') / 1000,
  });
});

test('a blank or zero limit never reaches a panel as unlimited', async () => {
  const { app, panel, panelId, resellerId, order } = await memoryShop({ plan: { trafficBytes: null } });
  await expect(order()).rejects.toMatchObject(refusal('plan_unavailable', /books only/));
  await expect(app.plan({ trafficBytes: 0 })).rejects.toMatchObject(refusal('invalid_input', /trafficBytes/));
  const planId = await app.plan({ trafficBytes: null, unlimited: true });
  const { username } = await app.call('configs.create', { resellerId, panelId, planId });
  await app.sync();
  expect([...panel.users.values()]).toMatchObject([{ username, limitBytes: null }]);
});

test('a panel that was not assigned cannot be sold on', async () => {
  const { app, panelId, planId, resellerId } = await memoryShop();
  const child = await app.reseller({ parentId: resellerId, balance: 90_000 });
  const sell = () => app.as(child)('configs.create', { planId, panelId });
  await expect(sell()).rejects.toMatchObject(refusal('forbidden', /not assigned/));
  await app.as(resellerId)('panels.assign', { panelId, resellerId: child });
  await app.call('panels.unassign', { panelId, resellerId });
  await expect(sell()).rejects.toMatchObject(refusal('forbidden', /not assigned/));
});

test('nobody is charged another price than the one they were shown', async () => {
  const { app, planId, resellerId } = await memoryShop();
  await expect(
    app.call('configs.create', { resellerId, planId, expectedPrice: 80_000 }),
  ).rejects.toMatchObject(refusal('conflict', /now \$900\.00/));
});

test('a late renewal runs from today, at the discounted price', async () => {
  const { app, panel, sell, wallet } = await memoryShop({
    plan: { price: 100_000, resellerDiscountPercent: 20 },
  });
  app.clock.set('2026-05-02T10:00:00Z');
  const { id, username } = await sell();
  app.clock.set('2026-06-11T10:00:00Z');
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'expired', expiresAt: '2026-06-01T10:00:00.000Z' });

  await app.call('configs.renew', { id });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', expiresAt: '2026-07-11T10:00:00.000Z' });
  expect(panel.users.get(username)).toMatchObject({ state: 'on' });
  expect(await wallet()).toMatchObject({ balance: 140_000 });
});

test.each([
  { carryOver: true, gigabytes: 48, days: 33 },
  { carryOver: false, gigabytes: 40, days: 30 },
])(
  'an early renewal with carry-over $carryOver is quoted as it turns out',
  async ({ carryOver, gigabytes, days }) => {
    const { app, server, sell } = await marzbanShop({ plan: { carryOver } });
    const { id, username, expiresAt } = await sell();
    server.use(username, 32 * GB);
    app.clock.time = Date.parse(expiresAt!) - 3 * DAY;
    await app.sync();

    const after = app.clock.in(days * DAY);
    const quote = await app.call('configs.quoteRenewal', { id });
    expect(quote).toEqual({ price: 90_000, remainingBytes: gigabytes * GB, expiresAt: after });
    await app.call('configs.renew', { id });
    await app.sync();
    expect(await app.config(id)).toMatchObject({
      trafficBytes: gigabytes * GB,
      usedBytes: 0,
      lifetimeBytes: 32 * GB,
      expiresAt: after,
    });
    expect(server.user(username)).toMatchObject({ data_limit: gigabytes * GB, used_traffic: 0 });
  },
);

test('two renewals that wait together both count', async () => {
  const { app, sell, wallet } = await memoryShop();
  const { id } = await sell();
  await app.call('configs.renew', { id });
  expect(await app.call('configs.quoteRenewal', { id })).toMatchObject({ remainingBytes: 120 * GB });
  await app.call('configs.renew', { id });
  await app.sync();
  expect(await app.config(id)).toMatchObject({
    trafficBytes: 120 * GB,
    expiresAt: '2026-05-30T09:00:00.000Z',
  });
  expect(await wallet()).toMatchObject({ balance: 30_000, held: 0 });
});

test('disabling, enabling and deleting reach the panel and the timeline', async () => {
  const { app, server, sell, panelId } = await marzbanShop();
  const { id, username } = await sell();
  expect(await app.call('configs.disable', { id })).toMatchObject({
    status: 'disabled',
    reasons: ['manual'],
    pending: true,
  });
  await app.sync();
  expect(server.user(username).status).toBe('disabled');
  await app.call('configs.enable', { id });
  await app.sync();
  expect(server.user(username).status).toBe('active');
  await app.call('configs.delete', { id });
  await app.sync();
  expect(server.users.size + server.strandedInXray.size).toBe(0);
  expect(await app.config(id)).toMatchObject({ status: 'deleted', pending: false, subscriptionUrl: null });

  const { items } = await app.call('configs.timeline', { id });
  expect(items.map(({ type }) => type)).toEqual([
    'removed_from_panel',
    'deleted',
    'manual_enabled',
    'manual_disabled',
    'created',
  ]);
  expect(items[3]).toMatchObject({
    actor: 'operator',
    reason: 'admin_action',
    meta: {
      remote_success: true,
      attempts: 1,
      last_error: null,
      panel_id: panelId,
      panel_type_used: 'marzban',
    },
  });
});

test('a reseller cannot lift a block that the operator set, and a renewal does not either', async () => {
  const { app, panel, sell, resellerId } = await memoryShop();
  const { id, username } = await sell();
  await app.call('configs.disable', { id });
  await expect(app.as(resellerId)('configs.enable', { id })).rejects.toMatchObject(
    refusal('forbidden', /above you/),
  );
  await app.as(resellerId)('configs.renew', { id });
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ state: 'off', limitBytes: 80 * GB });
});

test('sales, renewals and deletions leave proof of who did what and when', async () => {
  const { app, planId, panelId, resellerId, wallet } = await memoryShop({ plan: { price: 80_000 } });
  await app.call('ledger.transfer', { resellerId, amount: 2_000_000 });
  const shop = app.as(resellerId);
  for (let id = 1; id <= 12; id++) await shop('configs.create', { planId, panelId });
  await app.sync();
  for (let id = 1; id <= 5; id++) await shop('configs.renew', { id });
  await app.sync();
  for (let id = 1; id <= 3; id++) await shop('configs.delete', { id });

  const { items } = await app.call('audit.list', { resellerId, actor: 'shop2' });
  const events = items.filter(({ action }) => /^config_(created|renewed|deleted)$/.test(action));
  expect(events).toHaveLength(20);
  expect(events.reduce((sum, { meta }) => sum + Number(meta.price ?? 0), 0)).toBe(1_360_000);
  expect(await wallet()).toMatchObject({ revenue: 1_360_000, configCount: 9 });
});
