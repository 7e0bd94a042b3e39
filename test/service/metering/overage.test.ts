import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { meteredShop } from './support.ts';

async function quotaOf500(pricePerGb: number | null = 5) {
  const shop = await meteredShop({ kind: 'traffic', pricePerGb });
  await shop.giveQuota(shop.id, 500);
  const recharge = (gigabytes: number) =>
    shop.app.call('resellers.setQuota', {
      id: shop.id,
      addBytes: gigabytes * GB,
      windowEndsAt: shop.app.clock.in(30 * DAY),
    });
  return { ...shop, recharge, config: await shop.make() };
}

test('closed for three days: 676 GB of a 500 GB quota at $0.05 cost $8.80, once', async () => {
  const { app, panelId, config, use, wallet, charges, recharge } = await quotaOf500();
  await app.call('panels.update', { id: panelId, trafficFactor: 2 });
  await use(config, 300);
  app.clock.advance(3 * DAY);
  await use(config, 376);
  for (let count = 0; count < 2; count++) {
    await app.call('billing.run');
    await app.sync();
  }
  expect(await charges()).toMatchObject([
    { amount: -880, note: 'Traffic of 2026-03-04: 176 GB used beyond the quota, billed at $0.05 per GB' },
  ]);
  expect(await wallet()).toMatchObject({ suspendedFor: 'reseller_quota_exhausted', usedBytes: 676 * GB });

  await use(config, 4);
  app.clock.advance(DAY);
  await app.sync();
  expect((await charges()).map(({ amount }) => amount)).toEqual([-880, -20]);

  expect(await recharge(100)).toMatchObject({ status: 'active', usedBytes: 500 * GB, overageBytes: 0 });
  await use(config, 110);
  expect(await wallet()).toMatchObject({ balance: 10_000 - 900, unposted: 50, overageBytes: 10 * GB });
});

test('without a price nothing is charged, and a recharge forgives nothing', async () => {
  const { app, config, use, recharge } = await quotaOf500(null);
  await use(config, 676);
  expect(await app.call('billing.run')).toEqual({ entryIds: [] });
  expect(await recharge(500)).toMatchObject({ usedBytes: 676 * GB, spendable: 10_000 });
});

test('a first price covers what is already beyond the quota, and no later price does so again', async () => {
  const { app, id, config, use } = await quotaOf500(null);
  await use(config, 676);
  const unpostedAt = async (pricePerGb: number | null) =>
    (await app.call('resellers.update', { id, pricePerGb })).unposted;
  expect([await unpostedAt(5), await unpostedAt(9), await unpostedAt(null), await unpostedAt(9)]).toEqual([
    880, 880, 880, 880,
  ]);
});

test('a new window or forgiving keeps the charge, and forgives those bytes only once', async () => {
  const { app, id, config, use, recharge } = await quotaOf500();
  await use(config, 600);
  await app.call('resellers.forgiveUsage', { id, bytes: 60 * GB });
  expect(await recharge(10)).toMatchObject({ usedBytes: 500 * GB, unposted: 500 });
  await use(config, 30);
  const window = { id, quotaBytes: 100 * GB, windowEndsAt: app.clock.in(30 * DAY) };
  expect(await app.call('resellers.startWindow', window)).toMatchObject({ overageBytes: 0, unposted: 600 });
  await use(config, 50);
  expect(await recharge(10)).toMatchObject({ usedBytes: 50 * GB, unposted: 600 });
});

test('an overdrawn traffic reseller is back on once it has quota', async () => {
  const { app, id, config, use, recharge } = await quotaOf500();
  await app.call('ledger.withdraw', { resellerId: id, amount: 10_000 });
  await use(config, 676);
  await app.call('billing.run');
  expect(await recharge(100)).toMatchObject({ balance: -880, status: 'active' });
});
