import { expect, test } from 'vitest';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

/** A sale of 90,000 out of a wallet of 300,000. */
async function sold() {
  const shop = await memoryShop();
  const config = await shop.sell();
  const [{ entryId }] = (await shop.app.call('ledger.list', { configId: config.id })).items;
  return {
    ...shop,
    config,
    entryId,
    refund: (more = {}) => shop.app.call('ledger.refund', { entryId, ...more }),
  };
}

test('refunds in parts never add up to more than was paid, and the service goes on', async () => {
  const { app, config, entryId, refund, wallet } = await sold();
  await refund({ amount: 30_000 });
  expect(await app.call('ledger.entry', { entryId })).toMatchObject({ refunded: 30_000, refundable: 60_000 });
  const change = { id: config.id, planId: await app.plan() };
  expect(await app.call('configs.quotePlanChange', change)).toMatchObject({ credit: 60_000 });
  await expect(refund({ amount: 60_001 })).rejects.toMatchObject(refusal('invalid_input', /Only \$600\.00/));
  await refund();
  await expect(refund({ amount: 1 })).rejects.toMatchObject(refusal('conflict', /in full/));
  expect(await wallet()).toMatchObject({ balance: 300_000, revenue: 0 });
  expect(await app.config(config.id)).toMatchObject({ status: 'active' });
});

test('a refund that ends the service deletes the config from its panel', async () => {
  const { app, config, refund } = await sold();
  await refund({ endService: true });
  await app.sync();
  expect(await app.config(config.id)).toMatchObject({ status: 'deleted' });
  expect(await app.actions()).toEqual(expect.arrayContaining(['sale_refunded', 'config_removed_from_panel']));
});

test('a refund is reversed before its sale, and a reversed sale is not refunded', async () => {
  const { app, entryId, refund, wallet } = await sold();
  const given = await refund({ amount: 10_000 });
  await expect(app.call('ledger.reverse', { entryId })).rejects.toMatchObject(
    refusal('conflict', /has a refund/),
  );
  await app.call('ledger.reverse', given);
  expect(await app.call('ledger.entry', { entryId })).toMatchObject({ refunded: 0, refundable: 90_000 });
  const reversal = await app.call('ledger.reverse', { entryId });
  await expect(refund()).rejects.toMatchObject(refusal('conflict', /reversed it/));
  for (const other of [reversal, given, { entryId: 1 }]) {
    await expect(refund(other)).rejects.toMatchObject(refusal('conflict', /not a sale/));
  }
  expect(await wallet()).toMatchObject({ balance: 300_000 });
});

test("the operator's own sale is refunded in cash, and not before it was made", async () => {
  const { app, planId, refund } = await sold();
  const { id: configId } = await app.call('configs.create', { planId });
  const [{ entryId }] = (await app.call('ledger.list', { configId })).items;
  await expect(refund({ entryId, at: '2026-02-01T00:00:00Z' })).rejects.toMatchObject(
    refusal('invalid_input', /before its sale/),
  );
  expect((await app.call('ledger.entry', await refund({ entryId }))).postings).toMatchObject([
    { account: 'refunds', amount: 90_000 },
    { account: 'cash', amount: -90_000 },
  ]);
});

test('a deleted reseller gets no refund', async () => {
  const { app, config, resellerId, refund } = await sold();
  await app.call('configs.delete', { id: config.id });
  await app.sync();
  await app.call('ledger.withdraw', { resellerId, amount: 210_000 });
  await app.call('resellers.delete', { id: resellerId });
  await expect(refund()).rejects.toMatchObject(refusal('conflict', /was deleted/));
});
