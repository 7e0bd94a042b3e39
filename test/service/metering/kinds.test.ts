import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { meteredShop } from './support.ts';

test('only the operator sets prices per GB, and they must fit the kind', async () => {
  const { app, id, add } = await meteredShop({ pricePerAllottedGb: 10 });
  expect(await app.as(id)('resellers.get', { id })).toMatchObject({ pricePerGb: 5, pricePerAllottedGb: 10 });
  const child = await add({ parentId: id });
  for (const given of [{ pricePerGb: 0 }, { pricePerAllottedGb: 0 }, { kind: 'metered' }] as const) {
    const forbidden = { ...refusal('forbidden'), field: Object.keys(given)[0] };
    await expect(app.as(id)('resellers.create', { username: 'new', ...given })).rejects.toMatchObject(
      forbidden,
    );
    await expect(app.as(id)('resellers.update', { id: child, ...given })).rejects.toMatchObject(forbidden);
  }
  const needsPrice = refusal('invalid_input', /needs a price per GB/);
  await expect(add({ kind: 'metered' })).rejects.toMatchObject(needsPrice);
  await expect(app.call('resellers.update', { id, pricePerGb: null })).rejects.toMatchObject(needsPrice);
  await expect(add({ pricePerGb: 5 })).rejects.toMatchObject(refusal('invalid_input', /only buys plans/));
});

test('a metered reseller makes free-form configs with no quota, and neither gets nor gives one', async () => {
  const { app, id, panelId, add, giveQuota } = await meteredShop({ balance: 0 });
  const terms = { trafficBytes: 900 * GB, expiresAt: app.clock.in(900 * DAY) };
  const made = await app.as(id)('configs.create', { panelId, ...terms });
  await app.sync();
  expect(await app.config(made.id)).toMatchObject({ status: 'active', ...terms });
  await expect(giveQuota(id, 10)).rejects.toMatchObject(refusal('conflict', /needs no quota/));
  const quota = {
    id: await add({ parentId: id, kind: 'traffic' }),
    quotaBytes: GB,
    windowEndsAt: terms.expiresAt,
  };
  await expect(app.as(id)('resellers.setQuota', quota)).rejects.toMatchObject(refusal('forbidden'));
});

test('a customer can become a metered reseller, with its free-form configs', async () => {
  const { app, panelId, use, wallet } = await meteredShop();
  const customer = await app.call('customers.create', { name: 'Sample Customer' });
  const terms = { trafficBytes: 50 * GB, expiresAt: app.clock.in(9 * DAY) };
  const made = await app.call('configs.create', { panelId, customerId: customer.id, ...terms });
  await app.sync();
  const config = await app.config(made.id);
  await use(config, 7);
  const fields = { username: 'grown', kind: 'metered', pricePerGb: 9, moveConfigs: true } as const;
  const { id } = await app.call('customers.convert', { id: customer.id, ...fields });
  await use(config, 2);
  expect(await wallet(id)).toMatchObject({ unposted: 18 });
});

test('below a metered reseller, it pays only for what has no price or quota of its own', async () => {
  const { app, id, add, make, use, wallet, giveQuota } = await meteredShop();
  const metered = await add({ parentId: id, kind: 'metered', pricePerGb: 7 });
  const [withQuota, without] = [
    await add({ parentId: id, kind: 'traffic' }),
    await add({ parentId: id, kind: 'traffic' }),
  ];
  await giveQuota(withQuota, 100);
  const passedDown = await make();
  const { refused } = await app.as(id)('configs.move', { ids: [passedDown.id], resellerId: without });
  expect(refused).toEqual([]);
  await use(await make(metered), 1);
  await use(await make(withQuota), 10);
  await use(passedDown, 100);
  const unposted = await Promise.all(
    [id, metered, withQuota, without].map(async (each) => (await wallet(each)).unposted),
  );
  expect(unposted).toEqual([500, 7, 0, 0]);
  expect((await app.call('resellers.usage', { id, days: 1 })).days).toMatchObject([{ bytes: 111 * GB }]);
});

test('what a sub-reseller pays for per GB does not use up the quota above it', async () => {
  const { app, id, add, make, use, wallet, giveQuota } = await meteredShop({ kind: 'traffic' });
  await giveQuota(id, 100);
  await app.call('resellers.setOverselling', { id, allowed: false });
  const metered = await add({ parentId: id, kind: 'metered', pricePerGb: 7 });
  await use(await make(metered), 300);
  expect(await wallet()).toMatchObject({ status: 'active', usedBytes: 0, unposted: 0 });
  expect(await app.call('resellers.usage', { id })).toMatchObject({ exposureBytes: 0 });

  await app.call('resellers.setOverselling', { id, allowed: true });
  const child = await add({ parentId: id, kind: 'traffic', pricePerGb: 9 });
  await giveQuota(child, 80);
  const [own, childs] = [await make(), await make(child)];
  await use(own, 50);
  await use(childs, 200);
  expect(await wallet(child)).toMatchObject({ usedBytes: 200 * GB, unposted: 120 * 9 });
  expect(await wallet()).toMatchObject({ usedBytes: 130 * GB, unposted: 30 * 5 });
});

test('a parent cannot take a metered config to where nobody pays for it', async () => {
  const { app, id, add, make, giveQuota } = await meteredShop({ kind: 'traffic' });
  const config = await make(await add({ parentId: id, kind: 'metered', pricePerGb: 7 }));
  const take = () => app.as(id)('configs.move', { ids: [config.id], resellerId: id });
  expect((await take()).refused).toMatchObject([{ message: expect.stringContaining('no traffic quota') }]);
  await giveQuota(id, 100);
  expect((await take()).refused).toEqual([]);
});

test('a traffic reseller becomes metered once nothing of its quota would be lost', async () => {
  const { app, id, add, make, use, wallet, giveQuota, charges } = await meteredShop({ kind: 'traffic' });
  await giveQuota(id, 100);
  const child = await add({ parentId: id, kind: 'traffic' });
  await giveQuota(child, 10);
  const config = await make();
  await use(config, 60);
  const change = () => app.call('resellers.update', { id, kind: 'metered', pricePerGb: 8 });
  await expect(change()).rejects.toMatchObject(refusal('conflict', /40 GB of its quota left/));
  await use(config, 60);
  await expect(change()).rejects.toMatchObject(refusal('conflict', /sub-resellers .* have 10 GB/));
  await giveQuota(child, 0);
  expect(await change()).toMatchObject({
    status: 'active',
    quotaBytes: null,
    windowEndsAt: null,
    unposted: 0,
  });
  expect(await charges()).toMatchObject([
    { amount: -100, note: expect.stringContaining('beyond the quota') },
  ]);
  expect(await app.config(config.id)).toMatchObject({ status: 'active' });
  await use(config, 10);
  expect(await wallet()).toMatchObject({ unposted: 80, usedBytes: 10 * GB });
});

test('a metered reseller goes back to plans only without free-form configs, and pays what it owes', async () => {
  const { app, id, make, use } = await meteredShop({ balance: 10 });
  const config = await make();
  await use(config, 10);
  const change = () => app.call('resellers.update', { id, kind: 'plan' });
  await expect(change()).rejects.toMatchObject(refusal('conflict', /Nobody would pay/));
  await app.call('configs.delete', { id: config.id });
  await app.sync();
  expect(await change()).toMatchObject({ status: 'active', pricePerGb: null, balance: -40, unposted: 0 });
  expect(await app.call('resellers.update', { id, kind: 'metered', pricePerGb: 5 })).toMatchObject({
    suspendedFor: 'reseller_credit_exhausted',
  });
});

test('a metered reseller that is given a quota starts it from zero', async () => {
  const { app, id, make, use, wallet, giveQuota } = await meteredShop();
  const config = await make();
  await use(config, 200);
  await app.call('resellers.update', { id, kind: 'traffic' });
  await giveQuota(id, 100);
  await use(config, 30);
  expect(await wallet()).toMatchObject({ status: 'active', balance: 9000, unposted: 0, usedBytes: 30 * GB });
});
