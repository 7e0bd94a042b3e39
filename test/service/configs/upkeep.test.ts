import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

async function freeFormShop() {
  const { app, panel, panelId } = await memoryShop();
  const resellerId = await app.reseller({ kind: 'traffic', panelId });
  await app.call('resellers.setQuota', {
    id: resellerId,
    quotaBytes: 100 * GB,
    windowEndsAt: '2026-04-01T00:00:00Z',
  });
  const call = app.as(resellerId);
  const config = await call('configs.create', {
    panelId,
    trafficBytes: 70 * GB,
    expiresAt: '2026-03-20T00:00:00Z',
  });
  await app.sync();
  return { app, panel, resellerId, call, ...config };
}

test("a reseller pays the plan's reset price, and the operator only when it asks to", async () => {
  const { app, panel, sell, wallet, resellerId } = await memoryShop({ plan: { resetPrice: 5000 } });
  const { id, username, expiresAt } = await sell();
  panel.use(username, 45 * GB);
  await app.sync();
  expect(await app.as(resellerId)('configs.quoteReset', { id })).toEqual({
    price: 5000,
    expiresAt,
    remainingBytes: 40 * GB,
  });
  await app.as(resellerId)('configs.resetUsage', { id, expectedPrice: 5000 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 0, lifetimeBytes: 45 * GB });

  await app.call('configs.resetUsage', { id, expectedPrice: 0 });
  await app.call('configs.resetUsage', { id, charge: true });
  await app.sync();
  expect(await wallet()).toMatchObject({ balance: 200_000, held: 0 });
  expect(await app.call('ledger.list', { type: 'reset_fup' })).toMatchObject({ total: 2 });
  await expect(app.as(resellerId)('configs.resetUsage', { id, charge: false })).rejects.toMatchObject(
    refusal('forbidden', /charge/),
  );
});

test("a reseller can neither extend a plan's config nor reset one without a reset price", async () => {
  const { app, sell, wallet, resellerId } = await memoryShop();
  const { id } = await sell();
  await expect(app.as(resellerId)('configs.resetUsage', { id })).rejects.toMatchObject(refusal('forbidden'));
  await expect(app.as(resellerId)('configs.extend', { id, days: 5 })).rejects.toMatchObject(
    refusal('forbidden'),
  );
  await app.call('configs.extend', { id, days: 5 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ expiresAt: '2026-04-05T09:00:00.000Z' });
  expect(await wallet()).toMatchObject({ balance: 210_000 });
});

test("a free-form config's reset is free and does not dodge the quota", async () => {
  const { app, panel, call, id, username, resellerId } = await freeFormShop();
  panel.use(username, 60 * GB);
  await call('configs.resetUsage', { id, expectedPrice: 0 });
  await app.sync();
  panel.use(username, 45 * GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: 45 * GB });
  expect(await app.wallet(resellerId!)).toMatchObject({ usedBytes: 105 * GB, status: 'suspended' });
});

test('a reseller extends a free-form config inside its window, counting extensions that wait', async () => {
  const { app, call, id } = await freeFormShop();
  await call('configs.extend', { id, days: 10 });
  await expect(call('configs.extend', { id, days: 3 })).rejects.toMatchObject(
    refusal('invalid_input', /window/),
  );
  await app.sync();
  expect(await app.config(id)).toMatchObject({ expiresAt: '2026-03-30T00:00:00.000Z' });
});

test('a link is replaced on its panel, and a config on none has no link to replace', async () => {
  const { app, sell, planId } = await marzbanShop();
  const { id, subscriptionUrl } = await sell();
  await app.call('configs.newLink', { id });
  await app.sync();
  const replaced = (await app.config(id)).subscriptionUrl;
  expect(replaced).toContain('/sub/');
  expect(replaced).not.toBe(subscriptionUrl);
  const booked = await app.call('configs.create', { planId });
  await expect(app.call('configs.newLink', { id: booked.id })).rejects.toMatchObject(
    refusal('conflict', /no panel/),
  );
});
