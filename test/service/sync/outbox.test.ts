import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

const CREATE = /^POST \/api\/user$/;
const refuses = { status: 400, body: { detail: 'Protocol vless is disabled on your server' } };

test('a create whose reply is lost ends as one user and one charge', async () => {
  const { server, sell, wallet } = await marzbanShop();
  server.fail(CREATE, 'lose-reply');
  expect(await sell()).toMatchObject({ status: 'active', subscriptionUrl: expect.any(String) });
  expect([server.users.size, server.count(CREATE)]).toEqual([1, 1]);
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
});

test('a create that times out and is then refused costs nothing, and can be tried again', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  server.fail(CREATE, 'drop');
  server.fail(CREATE, refuses);
  const { id, ...config } = await sell();
  expect(config).toMatchObject({
    status: 'failed',
    pending: false,
    lastError: expect.stringMatching(/vless/),
  });
  expect(await wallet()).toMatchObject({ balance: 300_000, held: 0 });

  await app.call('jobs.retry', { id: 1 });
  expect(await wallet()).toMatchObject({ held: 90_000 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', lastError: null });
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
});

test("a stranger's user with our name is neither adopted nor touched", async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  const stranger = { ...server.add('resell_1_cfg_1', { note: 'Made by hand' }) };
  const { id, status } = await sell();
  await app.call('configs.delete', { id });
  await app.sync();
  expect(status).toBe('failed');
  expect(server.user('resell_1_cfg_1')).toEqual(stranger);
  expect(await wallet()).toMatchObject({ balance: 300_000, held: 0 });
});

test('with the panel down the books work, and the sale completes by itself with its full term', async () => {
  const { app, server, sell, wallet, resellerId } = await marzbanShop();
  await server.stop();
  const { id, ...waiting } = await sell();
  expect(waiting).toMatchObject({ status: 'provisioning', pending: true, lastError: expect.any(String) });
  expect(app.clock.sleeps).toEqual([1000, 3000]);
  expect((await app.call('panels.list')).items).toMatchObject([{ health: 'unreachable', waitingCount: 1 }]);
  await app.call('ledger.transfer', { resellerId, amount: 5 });

  await server.start();
  app.clock.set('2026-03-03T09:00:00Z');
  await app.restart();
  app.core.start();
  await expect
    .poll(() => app.config(id))
    .toMatchObject({ status: 'active', expiresAt: '2026-04-02T09:00:00.000Z' });
  await expect.poll(() => app.call('panels.list')).toMatchObject({ items: [{ health: 'ok' }] });
  expect(await wallet()).toMatchObject({ balance: 210_005, held: 0 });
});

test('a failed round waits longer each time', async () => {
  const { app, server, order } = await marzbanShop();
  await server.stop();
  await order();
  const waits = [];
  for (let round = 0; round < 8; round++) {
    await app.core.settle();
    const dueAt = Date.parse((await app.call('jobs.list')).items[0]!.dueAt);
    waits.push((dueAt - app.clock.now()) / 1000);
    app.clock.time = dueAt;
  }
  expect(waits).toEqual([5, 10, 20, 40, 80, 160, 300, 300]);
});

test('a sale that never went out is cancelled at once', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  await server.stop();
  const { id } = await sell();
  await app.call('jobs.cancel', { id: 1 });
  expect(await wallet()).toMatchObject({ balance: 300_000, held: 0 });
  expect(await app.config(id)).toMatchObject({ status: 'deleted', pending: false });
});

test.each([
  { fault: 'lose-reply', status: 'active', balance: 210_000 },
  { fault: 'drop', status: 'deleted', balance: 300_000 },
] as const)(
  'a sale cancelled after $fault stays held until the panel is read',
  async ({ fault, status, balance }) => {
    const { app, server, sell, wallet } = await marzbanShop();
    server.fail(CREATE, fault);
    server.beforeRequest = () => server.count(CREATE) > 0 && server.fail('GET', 'drop', Infinity);
    const { id } = await sell();
    await app.call('jobs.cancel', { id: 1 });
    await app.sync();
    expect(await wallet()).toMatchObject({ balance: 300_000, held: 90_000 });

    server.beforeRequest = null;
    server.heal();
    await app.sync();
    expect(await app.config(id)).toMatchObject({ status, pending: false });
    expect(await wallet()).toMatchObject({ balance, held: 0 });
  },
);

test('a renewal whose reply is lost is applied and charged once', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  const { id, username } = await sell();
  server.use(username, 10 * GB);
  server.fail('PUT', 'lose-reply');
  server.beforeRequest = () => server.count('PUT') > 0 && server.fail('GET', 'drop', Infinity);
  await app.call('configs.renew', { id });
  await app.sync();

  server.beforeRequest = null;
  server.heal();
  server.use(username, 2 * GB);
  app.clock.advance(2 * DAY);
  await app.restart();
  await app.sync();
  expect(await app.config(id)).toMatchObject({
    trafficBytes: 70 * GB,
    usedBytes: 2 * GB,
    lifetimeBytes: 12 * GB,
    expiresAt: '2026-04-30T09:00:00.000Z',
    pending: false,
  });
  expect(server.count(/reset$/)).toBe(1);
  expect(await wallet()).toMatchObject({ balance: 120_000, held: 0 });
});

test('a renewal of a user that is gone from the panel is not charged', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  const { id, username } = await sell();
  server.delete(username);
  await app.call('configs.renew', { id });
  await app.sync();
  expect(await app.config(id)).toMatchObject({
    stale: true,
    lastError: expect.stringMatching(/no longer has/),
  });
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
});

test('deleting a config releases its waiting renewal, and the deletion cannot be cancelled', async () => {
  const { app, panel, sell, wallet } = await memoryShop();
  const { id } = await sell();
  await app.call('configs.renew', { id });
  await app.call('configs.delete', { id });
  const [job] = (await app.call('jobs.list')).items;
  await expect(app.call('jobs.cancel', { id: job!.id })).rejects.toMatchObject(refusal('conflict'));
  await app.sync();
  expect(panel.users.size).toBe(0);
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
});

test('a panel gets at most three changes a second', async () => {
  const { app, panel, panelId, planId } = await memoryShop();
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 3 });
  const start = app.clock.now();
  for (let count = 0; count < 10; count++) await app.call('configs.create', { panelId, planId });
  await app.sync();
  expect(panel.users.size).toBe(10);
  expect(app.clock.sleeps).toEqual(Array.from({ length: 9 }, () => 334));
  expect(app.clock.now() - start).toBeGreaterThan(3000);
});
