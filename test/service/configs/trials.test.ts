import { expect, test } from 'vitest';
import { HOUR } from '../../../contract/dates.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

const trial = { trial: true, days: undefined, hours: 24, price: 1 };
const capped = refusal('limit_reached', /no trial left today/);

test('credits flow down', async () => {
  const app = await openTestApp({ setup: { unit: 'credits', decimals: 0 } });
  const id = await app.reseller({ balance: 100 });
  const balance = async (of = id) => (await app.wallet(of)).balance;
  await app.as(id)('configs.create', { planId: await app.plan({ price: 30 }) });
  expect(await balance()).toBe(70);
  await app.as(id)('configs.create', { planId: await app.plan(trial) });
  expect(await balance()).toBe(69);
  const sub = await app.as(id)('resellers.create', { username: 'sub', funding: { amount: 20 } });
  expect([await balance(), await balance(sub.id)]).toEqual([49, 20]);
});

test('the fourth trial is refused after one is deleted, converted or moved, until the next local day', async () => {
  const { app, sell, order, resellerId } = await memoryShop({ plan: trial, setup: { zone: 'Asia/Tehran' } });
  const [deleted, converted, moved] = [await sell(), await sell(), await sell()];
  await app.call('configs.delete', { id: deleted.id });
  await app.call('configs.changePlan', { id: converted.id, planId: await app.plan() });
  await app.sync();
  await app.query(`UPDATE configs SET reseller_id = NULL WHERE id = ${moved.id}`);
  await expect(order()).rejects.toMatchObject(capped);

  app.clock.advance(11 * HOUR);
  await expect(order()).rejects.toMatchObject(capped);
  // 21:00 in UTC is past midnight in Tehran.
  app.clock.advance(HOUR);
  expect(await app.as(resellerId)('configs.trialsLeft')).toEqual({ left: 3, perDay: 3 });
  for (let count = 0; count < 3; count++) await order();
  await expect(order()).rejects.toMatchObject(capped);
});

test('a reseller shares its cap with all below it, and with nobody else', async () => {
  const { app, planId, resellerId } = await memoryShop({ plan: { ...trial, price: 0 } });
  const children = [
    await app.reseller({ parentId: resellerId }),
    await app.reseller({ parentId: resellerId }),
  ];
  const family = [resellerId, ...children];
  for (const id of family) await app.as(id)('configs.create', { planId });
  for (const id of family)
    await expect(app.as(id)('configs.create', { planId })).rejects.toMatchObject(capped);
  expect(await app.call('configs.trialsLeft', { resellerId: await app.reseller() })).toMatchObject({
    left: 3,
  });
  expect(await app.call('configs.trialsLeft')).toMatchObject({ left: null });
});

test('a trial that the panel refused does not count until it is tried again', async () => {
  const { app, server, sell } = await marzbanShop({ plan: trial });
  server.fail('POST /api/user', { status: 400, body: { detail: 'No' } });
  expect(await sell()).toMatchObject({ status: 'failed' });
  for (let count = 0; count < 3; count++) expect(await sell()).toMatchObject({ status: 'active' });
  await expect(app.call('jobs.retry', { id: 1 })).rejects.toMatchObject(capped);
});

test('a trial needs its own permission', async () => {
  const { app, planId, resellerId } = await memoryShop({ plan: trial });
  await app.query(`UPDATE permission_groups SET permissions = '["configs.create"]' WHERE id = 1`);
  await app.call('resellers.update', { id: resellerId, groupId: 1 });
  await expect(app.as(resellerId)('configs.create', { planId })).rejects.toMatchObject(
    refusal('forbidden', /trials\.create/),
  );
});

test('a trial converts in place, and takes no other traffic before that', async () => {
  const { app, sell, wallet } = await memoryShop({ plan: { ...trial, price: 0 } });
  const { id, username, subscriptionUrl } = await sell();
  await expect(app.call('configs.refill', { id })).rejects.toMatchObject(refusal('conflict', /trial/));
  const planId = await app.plan({ price: 90_000 });
  await app.call('configs.changePlan', { id, planId });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ trial: false, planId, username, subscriptionUrl });
  expect(await wallet()).toMatchObject({ balance: 210_000 });
});

test('an order for more trials than are left says how many are', async () => {
  const { app, sell, planId, resellerId } = await memoryShop({ plan: trial });
  await sell();
  const order = (quantity: number) => app.as(resellerId)('orders.create', { planId, quantity });
  await expect(order(3)).rejects.toMatchObject(refusal('limit_reached', /only 2 of today's trials left/));
  await order(2);
  await expect(order(3)).rejects.toMatchObject(capped);
});

test('a paid config is not renewed into a trial after its plan became one', async () => {
  const { app, sell, planId } = await memoryShop();
  const { id } = await sell();
  await app.call('plans.update', { id: planId, trial: true });
  await expect(app.call('configs.renew', { id })).rejects.toMatchObject(
    refusal('plan_unavailable', /now a trial plan/),
  );
});
