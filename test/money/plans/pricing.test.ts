import { expect, test, vi } from 'vitest';
import { Db } from '../../../main/platform/store/db.ts';
import { openTestApp, refusal } from '../../support/app.ts';

async function pricedAt(plan: object, override?: object) {
  const app = await openTestApp();
  const resellerId = await app.reseller({ name: 'Harbor', balance: 500_000 });
  const planId = await app.plan({ name: 'Monthly', price: 100_000, resellerPrice: null, ...plan });
  if (override) await app.call('plans.setOverride', { planId, resellerId, ...override });
  return { app, resellerId, planId, quote: () => app.as(resellerId)('plans.quote', { planId }) };
}
const bothOfThePlan = { resellerDiscountPercent: 20, resellerPrice: 85_000 };

test.each([
  { plan: bothOfThePlan, own: { percent: 30, price: 60_000 }, price: 70_000, source: 'override_percent' },
  { plan: bothOfThePlan, own: { price: 95_000 }, price: 95_000, source: 'override_price' },
  { plan: bothOfThePlan, price: 80_000, source: 'plan_percent' },
  { plan: { resellerPrice: 85_000 }, price: 85_000, source: 'plan_price' },
  { plan: bothOfThePlan, own: { percent: 0, price: 5 }, price: 100_000, source: 'override_percent' },
  { plan: bothOfThePlan, own: { price: 0 }, price: 0, source: 'override_price' },
  { plan: { resellerDiscountPercent: 0, resellerPrice: 5 }, price: 100_000, source: 'plan_percent' },
  { plan: { resellerDiscountPercent: 100 }, price: 0, source: 'plan_percent' },
  { plan: { resellerPrice: 0 }, price: 0, source: 'plan_price' },
])('a sale and its renewal both cost $price by $source', async ({ plan, own, price, source }) => {
  const { app, resellerId, planId, quote } = await pricedAt(plan, own);
  expect(await quote()).toEqual({ price, source });
  const { id } = await app.as(resellerId)('configs.create', { planId });
  await app.as(resellerId)('configs.renew', { id });
  expect((await app.wallet(resellerId)).balance).toBe(500_000 - 2 * price);
});

test.each([
  [101, 50, 51],
  [999, 12.5, 874],
  [1, 50.01, 0],
  [1005, 10, 905],
  [999_999_999_999_999, 33.33, 666_699_999_999_999],
])('%i less %d percent rounds half up, once, to %i', async (retail, percent, price) => {
  const { quote } = await pricedAt({ price: retail }, { percent });
  expect((await quote()).price).toBe(price);
});

test.each([
  { why: 'no_price', plan: {}, words: /no reseller price/ },
  { why: 'not_visible', plan: { resellerVisible: false }, own: { price: 1 }, words: /not offered/ },
  { why: 'not_allowed', plan: { resellerPrice: 1 }, change: 'restrict', words: /allowed plans/ },
  { why: 'archived', plan: { resellerPrice: 1 }, change: 'archive', words: /archived/ },
])('a plan hidden as $why is neither listed nor sold', async ({ why, plan, own, change, words }) => {
  const { app, resellerId, planId, quote } = await pricedAt(plan, own);
  if (change === 'restrict') await app.call('plans.setAllowed', { resellerId, planIds: [] });
  if (change === 'archive') await app.call('plans.update', { id: planId, archived: true });

  expect((await app.as(resellerId)('plans.offers')).items).toEqual([]);
  await expect(quote()).rejects.toMatchObject(refusal('plan_unavailable', /^This plan is not available.$/));
  await expect(app.call('configs.create', { resellerId, planId })).rejects.toMatchObject(
    refusal('plan_unavailable', words),
  );
  expect((await app.call('plans.grid', { planIds: [planId] })).items).toMatchObject([
    { cells: [{ price: null, source: null, hiddenBecause: why }] },
  ]);
});

test('an override replaces the last one, stays with its reseller, and can be removed', async () => {
  const { app, resellerId, planId, quote } = await pricedAt(bothOfThePlan, { percent: 30 });
  const child = await app.reseller({ parentId: resellerId });
  await app.call('plans.setOverride', { planId, resellerId, price: 60_000 });
  expect(await quote()).toEqual({ price: 60_000, source: 'override_price' });
  expect((await app.call('plans.quote', { planId, resellerId: child })).price).toBe(80_000);
  await app.call('plans.setOverride', { planId, resellerId });
  expect(await quote()).toEqual({ price: 80_000, source: 'plan_percent' });
});

test('a restriction covers the subtree, and one further down cannot widen it', async () => {
  const { app, resellerId, planId } = await pricedAt(bothOfThePlan);
  const other = await app.plan({ name: 'Yearly', price: 900_000 });
  const child = await app.reseller({ parentId: resellerId });
  const offered = async () => (await app.as(child)('plans.offers')).items.map(({ id }) => id);
  await app.call('plans.setAllowed', { resellerId, planIds: [planId] });
  await app.call('plans.setAllowed', { resellerId: child, planIds: [other, planId, other] });

  expect(await offered()).toEqual([planId]);
  expect(await app.call('plans.allowed', { resellerId: child })).toEqual({ planIds: [planId, other] });
  expect((await app.call('plans.prices', { resellerId: child })).items.map(({ cell }) => cell)).toMatchObject(
    [
      { price: 80_000, restrictedAt: null },
      { hiddenBecause: 'not_allowed', restrictedAt: 'Harbor' },
    ],
  );
  expect((await app.as(resellerId)('audit.list', { action: 'allowed_plans_set' })).total).toBe(0);

  await app.call('plans.setAllowed', { resellerId, planIds: null });
  expect(await offered()).toEqual([planId, other]);
  await expect(app.call('plans.setAllowed', { resellerId, planIds: [99] })).rejects.toMatchObject(
    refusal('not_found', /no plan 99/),
  );
});

test('the grid pages, and takes as many queries for 30 resellers as for 3', async () => {
  const { app, resellerId, planId } = await pricedAt(bothOfThePlan, { percent: 30 });
  const planIds = [planId, await app.plan({ price: 200_000 })];
  for (let count = 0; count < 30; count++) await app.reseller({ name: `Sub ${count}`, parentId: resellerId });
  const reads = vi.spyOn(Db.prototype, 'all');
  const queriesFor = async (limit: number) => {
    reads.mockClear();
    expect((await app.call('plans.grid', { planIds, limit, offset: 1 })).items).toHaveLength(limit);
    return reads.mock.calls.length;
  };
  expect(await queriesFor(30)).toBe(await queriesFor(3));
  reads.mockRestore();

  expect(await app.call('plans.grid', { planIds, limit: 2 })).toMatchObject({
    total: 31,
    items: [
      { name: 'Harbor', cells: [{ price: 70_000, override: { percent: 30 } }, { price: 200_000 }] },
      { parentName: 'Harbor', cells: [{ source: 'plan_percent' }, { source: 'plan_price' }] },
    ],
  });
});

test('the audit log says that a plan was archived or restored', async () => {
  const { app, planId: id } = await pricedAt({});
  await app.call('plans.update', { id, archived: true });
  await app.call('plans.update', { id, archived: false });
  await app.call('plans.update', { id, archived: true, price: 5 });
  const { items } = await app.call('audit.list', { action: 'plan_updated', descending: false });
  expect(items.map(({ sentence }) => sentence)).toEqual([
    'Archived the plan Monthly',
    'Restored the plan Monthly',
    'Archived the plan Monthly, and changed its price',
  ]);
});
