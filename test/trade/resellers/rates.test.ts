import { expect, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { MINUTE } from '../../../contract/dates.ts';
import { Sync } from '../../../main/service/sync/sync.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

const tooMany = refusal('too_many_requests', /Try again in \d+ s/);

test("a reseller's sync reads its own panels only, and answers nothing", async () => {
  const { app, resellerId, planId, panel, sell } = await memoryShop();
  const other = await app.memoryPanel();
  const foreign = await app.call('configs.create', { planId, panelId: other.panelId });
  const own = await sell();
  panel.use(own.username, GB);
  other.panel.use(foreign.username, GB);

  expect(await app.as(resellerId)('sync.own')).toEqual({});
  expect((await app.config(own.id)).usedBytes).toBe(GB);
  expect((await app.config(foreign.id)).usedBytes).toBe(0);
});

test('syncs at the same moment share passes, and a fourth in five minutes is refused', async () => {
  const { app, resellerId, panel, sell } = await memoryShop();
  await sell();
  const sync = () => app.as(resellerId)('sync.own');
  const listings = vi.spyOn(panel, 'list');
  // The first pass lasts until all three have asked for one, however slow the database is.
  const asked = vi.spyOn(Sync.prototype, 'pass');
  const check = panel.check.bind(panel);
  vi.spyOn(panel, 'check').mockImplementationOnce(async () => {
    await expect.poll(() => asked.mock.calls.length).toBe(3);
    return check();
  });
  await Promise.all([sync(), sync(), sync()]);
  expect(listings).toHaveBeenCalledTimes(2);
  await expect(sync()).rejects.toMatchObject(tooMany);
  app.clock.advance(5 * MINUTE);
  await sync();
  expect(listings).toHaveBeenCalledTimes(3);
});

test('single sales and orders share a rate that a replay and the operator do not use', async () => {
  const { app, resellerId, planId, wallet } = await memoryShop({ plan: { price: 100 } });
  await app.call('settings.set', { key: 'reseller.bulk_max_quantity', value: 3 });
  await app.call('settings.set', { key: 'reseller.configs_per_minute', value: 5 });
  const call = app.as(resellerId);
  const order = { planId, quantity: 3, requestId: 'once' };
  await call('orders.create', order);
  await call('orders.create', order);
  await app.call('orders.create', { resellerId, planId, quantity: 3 });
  await expect(call('orders.create', { planId, quantity: 3 })).rejects.toMatchObject(tooMany);
  await call('configs.create', { planId });
  await call('configs.create', { planId });
  await expect(call('configs.create', { planId })).rejects.toMatchObject(tooMany);
  expect((await wallet()).balance).toBe(300_000 - 800);

  app.clock.advance(MINUTE);
  expect((await call('configs.create', { planId })).status).toBe('active');
});

test('the largest order fits however low the rate is set', async () => {
  const { app, resellerId, planId } = await memoryShop({ plan: { price: 100 } });
  await app.call('settings.set', { key: 'reseller.configs_per_minute', value: 1 });
  expect((await app.as(resellerId)('orders.create', { planId, quantity: 50 })).counts.created).toBe(50);
});
