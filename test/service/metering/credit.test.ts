import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import type { Alert } from '../../../main/kernel/alerts.ts';
import { refusal } from '../../support/app.ts';
import { meteredShop } from './support.ts';

const SUSPENDED = { status: 'suspended', suspendedFor: 'reseller_credit_exhausted' };
const ACTIVE = { status: 'active', suspendedFor: null };

test('what is not yet posted cannot be spent, passed on or withdrawn', async () => {
  const { app, id, panelId, add, make, use } = await meteredShop({ balance: 1000 });
  const child = await add({ parentId: id, balance: 0 });
  await use(await make(), 100);
  const short = refusal('insufficient_funds', /\$5\.00 available/);
  const planId = await app.plan({ price: 501 });
  await expect(app.as(id)('configs.create', { planId, panelId })).rejects.toMatchObject(short);
  await expect(app.as(id)('ledger.transfer', { resellerId: child, amount: 501 })).rejects.toMatchObject(
    short,
  );
  await expect(app.call('ledger.withdraw', { resellerId: id, amount: 501 })).rejects.toMatchObject(short);
  await app.call('ledger.withdraw', { resellerId: id, amount: 500 });
  expect(await app.wallet(id)).toMatchObject({ ...ACTIVE, balance: 500, spendable: 0 });
});

test('what is not yet posted stands in the way of deleting, which posts it', async () => {
  const { app, id, make, use, charges } = await meteredShop({ balance: 0, creditLimit: 1000 });
  const config = await make();
  await use(config, 20);
  await app.call('configs.delete', { id: config.id });
  await app.sync();
  expect(await app.call('resellers.obstacles', { id })).toMatchObject({ balance: -100, configs: 0 });
  await expect(app.call('resellers.delete', { id })).rejects.toMatchObject(refusal('conflict', /-\$1\.00/));
  await app.call('ledger.transfer', { resellerId: id, amount: 100 });
  await app.call('resellers.delete', { id });
  expect(await charges()).toMatchObject([{ amount: -100, balance: 0 }]);
});

test('below zero with its limit it is suspended, with one alert and a notice, and plans keep running', async () => {
  const { app, id, panel, panelId, make, use, wallet } = await meteredShop({
    balance: 1100,
    creditLimit: 50,
  });
  const alerts: Alert[] = [];
  app.core.onAlert = (alert) => alerts.push(alert);
  await app.call('notices.setRule', { kind: 'suspended', enabled: true });
  const config = await make();
  const sold = await app.call('configs.create', { resellerId: id, panelId, planId: await app.plan() });
  await use(config, 30);
  expect(await wallet()).toMatchObject({ ...ACTIVE, spendable: 0 });

  await use(config, 1);
  await use(config, 1);
  expect(await wallet()).toMatchObject({ ...SUSPENDED, balance: 100, unposted: 160 });
  expect(await app.config(config.id)).toMatchObject({
    status: 'disabled',
    reasons: ['reseller_credit_exhausted'],
  });
  expect([...panel.users.values()].map(({ state }) => state)).toEqual(['off', 'on']);
  expect(await app.config(sold.id)).toMatchObject({ status: 'active' });
  expect(alerts.map(({ detail }) => inEnglish(detail))).toEqual([expect.stringContaining('$0.05 short')]);
  expect(await app.query('SELECT watch, target_id FROM notice_occasions')).toEqual([
    { watch: 'suspended', targetId: id },
  ]);
  const wish = { panelId, trafficBytes: GB, expiresAt: app.clock.in(DAY) };
  await expect(app.as(id)('configs.create', wish)).rejects.toMatchObject(refusal('suspended'));
  await expect(app.call('resellers.activate', { id })).rejects.toMatchObject(
    refusal('conflict', /Top it up/),
  );

  await app.call('ledger.transfer', { resellerId: id, amount: 9 });
  expect(await wallet()).toMatchObject(SUSPENDED);
  await app.call('ledger.transfer', { resellerId: id, amount: 1 });
  expect(await app.query('SELECT watch FROM notice_occasions')).toEqual([]);
  await app.core.settle();
  expect(panel.users.get(config.username)).toMatchObject({ state: 'on' });
});

type Shop = Awaited<ReturnType<typeof meteredShop>>;
const remedies: Record<string, (shop: Shop, entryId: number) => Promise<unknown>> = {
  'a top-up': ({ app, id }) => app.call('ledger.transfer', { resellerId: id, amount: 50 }),
  'a reversal': ({ app }, entryId) => app.call('ledger.reverse', { entryId }),
  'a refund': ({ app }, entryId) => app.call('ledger.refund', { entryId, amount: 50 }),
  'a higher limit': async ({ app, id }) =>
    expect(await app.call('resellers.update', { id, creditLimit: 50 })).toMatchObject(ACTIVE),
  'an approved request': async ({ app, id }) => {
    const request = await app.as(id)('topUps.request', { amount: 50 });
    await app.call('topUps.approve', { id: request.id });
  },
};

test.for(Object.keys(remedies))('%s lifts the suspension in its own commit', async (remedy) => {
  const shop = await meteredShop({ balance: 100 });
  const { app, make, use, wallet } = shop;
  const config = await make();
  await use(config, 30);
  const { entryIds } = await app.call('billing.run');
  expect(await wallet()).toMatchObject({ ...SUSPENDED, balance: -50 });
  await remedies[remedy]!(shop, entryIds[0]!);
  expect(await wallet()).toMatchObject(ACTIVE);
  expect(await app.config(config.id)).toMatchObject({ status: 'active' });
  expect(await app.call('billing.run')).toEqual({ entryIds: [] });
});

test('credit on hold is not there for traffic, until it is released', async () => {
  const { app, id, make, use, wallet } = await meteredShop({ balance: 1000 });
  const config = await make();
  const batch = await app.call('cards.issue', { resellerId: id, planId: await app.plan(), quantity: 1 });
  await use(config, 1);
  expect(await wallet()).toMatchObject({ ...SUSPENDED, held: 1000 });
  await app.call('cards.voidBatch', { id: batch.id });
  expect(await wallet()).toMatchObject(ACTIVE);
});

test('a reversed top-up or a lower limit suspends at once', async () => {
  const { app, id, make, use, wallet } = await meteredShop({ balance: 0, creditLimit: 100 });
  await use(await make(), 10);
  expect(await app.call('resellers.update', { id, creditLimit: 49 })).toMatchObject(SUSPENDED);
  const { entryId } = await app.call('ledger.transfer', { resellerId: id, amount: 500 });
  expect(await wallet()).toMatchObject(ACTIVE);
  await app.call('ledger.reverse', { entryId });
  expect(await wallet()).toMatchObject(SUSPENDED);
});

test('the dashboard calls a wallet low by what is left after its traffic', async () => {
  const { app, make, use } = await meteredShop({ balance: 1000 });
  await app.call('settings.set', { key: 'reseller.low_balance', value: 500 });
  const isLow = async () =>
    (await app.call('dashboard.get')).attention.some(({ kind }) => kind === 'low_balance');
  const config = await make();
  await use(config, 100);
  expect(await isLow()).toBe(false);
  await use(config, 1);
  expect(await isLow()).toBe(true);
});
