import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { giveQuota, marzbanShop, memoryShop, quotaShop } from '../../support/shop.ts';

describe.each([true, false])('on a panel with a lifetime counter: %s', (lifetimeCounter) => {
  test.each(['here', 'on the panel'])('a reset %s does not dodge the quota', async (where) => {
    const { app, panel, make, wallet, resellerId } = await quotaShop({ lifetimeCounter });
    const { id, username } = await make(500);
    panel.use(username, 60 * GB);
    if (where === 'here') await app.as(resellerId)('configs.resetUsage', { id });
    await app.sync();
    if (where === 'on the panel') await panel.resetUsage(username);
    panel.use(username, 45 * GB);
    await app.sync();

    expect(await wallet()).toMatchObject({ usedBytes: 105 * GB, status: 'suspended' });
    expect(await app.config(id)).toMatchObject({ reasons: ['reseller_quota_exhausted'], pending: false });
    expect(panel.users.get(username)?.state).toBe('off');
    expect((await app.call('audit.list', { action: 'reseller_suspended' })).items).toMatchObject([
      {
        reason: 'reseller_quota_exhausted',
        meta: { traffic_used_bytes: 105 * GB, traffic_total_bytes: 100 * GB },
      },
    ]);
  });

  test('deleting a config books its last bytes first', async () => {
    const { app, panel, make, wallet } = await quotaShop({ lifetimeCounter });
    const { id, username } = await make(50);
    panel.use(username, 5 * GB);
    await app.sync();
    panel.use(username, 2 * GB);
    await app.call('configs.delete', { id });
    await app.sync();
    expect([panel.users.size, (await wallet()).usedBytes]).toEqual([0, 7 * GB]);
  });

  test('a restored panel is flagged and counts nothing twice', async () => {
    const { app, panel, make, wallet } = await quotaShop({ lifetimeCounter });
    await app.call('resellers.setQuota', {
      id: 1,
      quotaBytes: 1000 * GB,
      windowEndsAt: app.clock.in(40 * DAY),
    });
    const all = [await make(90), await make(90), await make(90)];
    for (const gigabytes of [40, -5, 2]) {
      for (const { username } of all) panel.use(username, gigabytes * GB);
      await app.sync();
    }
    expect(await wallet()).toMatchObject({ usedBytes: 3 * 42 * GB });
    expect(await app.call('audit.list', { action: 'config_counter_fell' })).toMatchObject({ total: 3 });
  });
});

test('one lifetime counter that falls is a restore, not a reset', async () => {
  const { app, panel, make, wallet } = await quotaShop();
  const { username } = await make(90);
  for (const gigabytes of [40, -5, 2]) {
    panel.use(username, gigabytes * GB);
    await app.sync();
  }
  expect(await wallet()).toMatchObject({ usedBytes: 42 * GB });
});

test('forgiven usage does not return, and history keeps it', async () => {
  const { app, panel, make, wallet, resellerId } = await quotaShop();
  const { username } = await make(500);
  panel.use(username, 80 * GB);
  await app.sync();
  await app.call('resellers.forgiveUsage', { id: resellerId });
  panel.use(username, 3 * GB);
  await app.sync();
  expect(await wallet()).toMatchObject({ usedBytes: 3 * GB });
  expect(await app.call('resellers.usage', { id: resellerId })).toMatchObject({ lifetimeBytes: 83 * GB });
});

test('a recharge brings back exactly those that the quota cut, and a reset no manual one', async () => {
  const shop = await marzbanShop();
  const { app, server, resellerId } = shop;
  const { make, windowEndsAt } = await giveQuota(shop);
  const all = [];
  for (let count = 0; count < 10; count++) all.push(await make(500));
  for (const { id } of all.slice(0, 2)) await app.call('configs.disable', { id });
  server.use(all[9]!.username, 110 * GB);
  const running = async () => {
    await app.sync();
    return [...server.users.values()].filter(({ status }) => status === 'active').length;
  };
  expect(await running()).toBe(0);
  await expect(make(1)).rejects.toMatchObject(refusal('suspended'));

  await app.call('resellers.setQuota', { id: resellerId, quotaBytes: 300 * GB, windowEndsAt });
  expect(await running()).toBe(8);
  expect(
    await app.call('audit.list', { action: 'config_auto_enabled', reason: 'reseller_recovered' }),
  ).toMatchObject({ total: 8 });
  await app.call('configs.resetUsage', { id: all[0]!.id });
  expect(await running()).toBe(8);
});

test('disables that fail show as pending, are retried after a restart, and their traffic counts meanwhile', async () => {
  const shop = await marzbanShop();
  const { app, server, wallet } = shop;
  const { make } = await giveQuota(shop);
  const all = [];
  for (let count = 0; count < 5; count++) all.push(await make(500));
  server.fail(/^PUT .*cfg_[45]$/, 'crash', Infinity);
  server.use(all[0]!.username, 110 * GB);
  await app.sync();
  const shown = async () =>
    (await app.call('configs.list')).items.map(({ status, pending }) => `${status} ${pending}`);
  expect(await shown()).toEqual([
    'disabled true',
    'disabled true',
    'disabled false',
    'disabled false',
    'disabled false',
  ]);
  expect((await app.call('configs.timeline', { id: 5 })).items[0]).toMatchObject({
    type: 'auto_disabled',
    meta: { remote_success: false, attempts: 3, last_error: expect.stringMatching(/500/) },
  });

  await app.restart();
  server.heal();
  server.use(all[4]!.username, 4 * GB);
  await app.sync();
  expect(new Set(await shown())).toEqual(new Set(['disabled false']));
  expect(server.user(all[4]!.username).status).toBe('disabled');
  expect(await wallet()).toMatchObject({ usedBytes: 114 * GB });
});

test('5 GB is hit at 5,476,083,302 bytes', async () => {
  const { app, panel, sell } = await memoryShop({ plan: { trafficBytes: 5 * GB }, enforcesLimits: false });
  const { id, username } = await sell();
  panel.use(username, 5_476_083_301);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active' });
  panel.use(username, 1);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'disabled', reasons: ['traffic_exceeded'] });
});

test('a free-form config overruns its limit while that is allowed, and shows when the panel cut it first', async () => {
  const { app, panel, make } = await quotaShop();
  const { id, username } = await make(5);
  panel.use(username, 9 * GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', cutByPanel: true });
  await app.call('settings.set', { key: 'reseller.allow_config_overrun', value: false });
  expect(await app.config(id)).toMatchObject({ status: 'disabled', reasons: ['traffic_exceeded'] });
});

test("a child's usage spends its parent's quota, which cuts free-form configs and never a paid plan", async () => {
  const { app, panel, panelId, make, sell, resellerId, windowEndsAt } = await quotaShop();
  const child = await app.reseller({ kind: 'traffic', parentId: resellerId, panelId });
  await app.call('resellers.setQuota', { id: child, quotaBytes: 70 * GB, windowEndsAt });
  const [paid, own, childs] = [await sell(), await make(500), await make(500, child)];
  panel.use(paid.username, 30 * GB);
  panel.use(own.username, 50 * GB);
  panel.use(childs.username, 60 * GB);
  await app.sync();
  expect((await app.call('resellers.list')).items).toMatchObject([
    { usedBytes: 110 * GB, status: 'suspended' },
    { usedBytes: 60 * GB, status: 'suspended' },
  ]);
  expect([...panel.users.values()].map(({ state }) => state)).toEqual(['on', 'off', 'off']);
});

test('an ended window suspends after its grace, and a new one starts from zero', async () => {
  const { app, panel, make, wallet, resellerId, windowEndsAt } = await quotaShop();
  await app.call('settings.set', { key: 'reseller.time_expiry_grace_minutes', value: 10 });
  const { id, username } = await make(500);
  panel.use(username, 20 * GB);
  app.clock.time = Date.parse(windowEndsAt) + 9 * MINUTE;
  await app.sync();
  expect(await wallet()).toMatchObject({ status: 'active' });
  app.clock.advance(MINUTE);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ reasons: ['time_expired', 'reseller_window_expired'] });

  const next = { id: resellerId, quotaBytes: 50 * GB, windowEndsAt: app.clock.in(30 * DAY) };
  expect(await app.call('resellers.startWindow', next)).toMatchObject({ status: 'active', usedBytes: 0 });
  await app.as(resellerId)('configs.setLimits', { id, expiresAt: next.windowEndsAt });
  await app.sync();
  expect(panel.users.get(username)?.state).toBe('on');
});
