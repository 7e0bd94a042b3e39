import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { PINGS_PER_PASS } from '../../../main/service/sync/wan-check.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { TestClock } from '../../support/clock.ts';
import { MemoryRouter } from '../../support/memory-router.ts';

const address = '203.0.113.7';

async function routerShop(quantity = 1) {
  const clock = new TestClock();
  const router = new MemoryRouter({ clock });
  const app = await openTestApp({ clock, panelKinds: [router.kind] });
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  await app.call('settings.set', { key: 'reseller.bulk_max_quantity', value: 100 });
  await app.call('settings.set', { key: 'config.static_ip_price', value: 50 });
  const login = { url: 'router', username: 'admin', password: 'sample' };
  const { id: panelId } = await app.call('panels.add', { kind: 'router', name: 'Tower', ...login });
  const resellerId = await app.reseller({ balance: 100_000, panelId });
  const planId = await app.plan({ downloadKbps: 20_000, uploadKbps: 5000 });
  const order = await app.call('orders.create', { resellerId, planId, panelId, quantity });
  await app.sync();
  const lines = (await app.call('configs.list', { descending: false, limit: 100 })).items;
  return { app, router, resellerId, planId, order, lines, id: lines[0]!.id, username: lines[0]!.username };
}

test('a line gets a password that is shown to its owner and stored only sealed', async () => {
  const { app, router, order, id, username } = await routerShop();
  const { password } = await app.call('configs.renew', { id, requestId: 'renewal-1' });
  expect(password).toMatch(/^[a-z2-9]{12}$/);
  expect(await app.call('configs.renew', { id, requestId: 'renewal-1' })).toMatchObject({ password });
  expect(router.lines.get(username)).toEqual({
    password,
    speed: { downloadKbps: 20_000, uploadKbps: 5000 },
    staticIp: null,
  });
  router.dial(username, '10.0.0.2');
  await app.sync();
  const line = { password, address: '10.0.0.2', online: true };
  expect(await app.config(id)).toMatchObject(line);
  expect((await app.call('orders.get', { id: order.id })).accounts).toMatchObject([line]);
  const token = (await app.call('portal.newLink', { configId: id })).path!.split('#')[1]!;
  expect(await app.call('portal.get', { token })).toMatchObject({ line });
  for (const table of await app.tables())
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(password);
});

test('a plan has both speeds or neither, and a renewal applies them', async () => {
  const { app, router, planId, id, username } = await routerShop();
  await expect(app.call('plans.update', { id: planId, uploadKbps: null })).rejects.toMatchObject(
    refusal('invalid_input', /both/),
  );
  await app.call('plans.update', { id: planId, downloadKbps: 50_000 });
  await app.call('configs.extend', { id, days: 1 });
  await app.sync();
  expect(router.lines.get(username)?.speed?.downloadKbps).toBe(20_000);
  await app.call('configs.renew', { id });
  await app.sync();
  expect(router.lines.get(username)?.speed?.downloadKbps).toBe(50_000);
});

test('traffic adds up across reconnects, a reset and a disable', async () => {
  const { app, router, lines, id, username } = await routerShop(4);
  for (const bytes of [3 * GB, GB, 2 * GB]) {
    for (const line of lines) router.dial(line.username, '10.0.0.2', bytes);
    await app.sync();
  }
  expect(await app.config(id)).toMatchObject({ usedBytes: 6 * GB });
  await app.call('configs.resetUsage', { id });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: 0, lifetimeBytes: 6 * GB });
  router.use(username, GB);
  await app.call('configs.disable', { id });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: GB, lifetimeBytes: 7 * GB, online: false });
});

test('a static IP is reserved while it waits, and charged once the router has it', async () => {
  const { app, router, resellerId, lines, id, username } = await routerShop(2);
  const { balance } = await app.wallet(resellerId);
  const sellToOther = () => app.call('configs.sellStaticIp', { id: lines[1]!.id, address });
  expect(await app.call('configs.sellStaticIp', { id, address })).toMatchObject({
    staticIp: null,
    pending: true,
  });
  expect(await app.wallet(resellerId)).toMatchObject({ balance, held: 50 });
  await expect(sellToOther()).rejects.toMatchObject(refusal('conflict'));
  await app.sync();
  expect(router.lines.get(username)?.staticIp).toBe(address);
  expect(await app.wallet(resellerId)).toMatchObject({ balance: balance - 50, held: 0 });

  await app.call('configs.releaseStaticIp', { id });
  await expect(sellToOther()).rejects.toMatchObject(refusal('conflict'));
  await app.sync();
  expect(router.lines.get(username)?.staticIp).toBeNull();

  router.fault = 'refuse';
  await sellToOther();
  await app.sync();
  await app.call('configs.sellStaticIp', { id, address });
  const refused = (await app.call('jobs.list', { configId: lines[1]!.id })).items[0]!;
  await expect(app.call('jobs.retry', { id: refused.id })).rejects.toMatchObject(
    refusal('conflict', /Another/),
  );
});

test('a cancelled sale whose answer was lost is taken back from the router', async () => {
  const { app, router, resellerId, id, username } = await routerShop();
  const { balance } = await app.wallet(resellerId);
  router.fault = 'lose the answer';
  await app.call('configs.sellStaticIp', { id, address });
  await app.sync();
  expect(router.lines.get(username)?.staticIp).toBe(address);
  router.fault = null;
  await app.call('jobs.cancel', { id: (await app.call('jobs.list')).items[0]!.id });
  await app.sync();
  expect(router.lines.get(username)?.staticIp).toBeNull();
  expect(await app.wallet(resellerId)).toMatchObject({ balance, held: 0 });
});

test('the WAN check flags a silent line, unless its reseller or its config skips it', async () => {
  const { app, router, resellerId, id, username } = await routerShop();
  const isFlagged = async () => {
    await app.sync();
    return (await app.config(id)).unreachable;
  };
  router.dial(username, address);
  router.silent.add(address);
  expect(await isFlagged()).toBe(false);
  await app.call('settings.set', { key: 'panel.wan_check', value: true });
  expect(await isFlagged()).toBe(true);
  const item = { kind: 'unreachable', count: 1, examples: [{ id, name: username }] };
  expect((await app.call('dashboard.get')).attention).toContainEqual(item);
  expect((await app.as(await app.reseller())('dashboard.get')).attention).not.toContainEqual(item);
  await app.call('resellers.update', { id: resellerId, skipsWanCheck: true });
  expect(await isFlagged()).toBe(false);
  await expect(app.as(resellerId)('configs.update', { id, wanCheck: 'always' })).rejects.toThrow(/wanCheck/);
  await app.call('configs.update', { id, wanCheck: 'always' });
  expect(await isFlagged()).toBe(true);
  router.silent.clear();
  expect(await isFlagged()).toBe(false);
});

test('a pass pings a bounded number of lines, and the next goes on with the others', async () => {
  const { app, router, lines } = await routerShop(PINGS_PER_PASS + 2);
  lines.forEach(({ username }, index) => router.dial(username, `10.0.0.${index + 1}`));
  await app.call('settings.set', { key: 'panel.wan_check', value: true });
  await app.sync();
  expect(router.pinged).toHaveLength(PINGS_PER_PASS);
  await app.sync();
  expect(new Set(router.pinged).size).toBe(lines.length);
});
