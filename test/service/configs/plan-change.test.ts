import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import { refusal, type TestApp } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

const refundSurplus = (app: TestApp) =>
  app.call('settings.set', { key: 'config.refund_plan_change_surplus', value: true });
const refunds = (app: TestApp) =>
  app.query("SELECT amount, refunds_id AS sale FROM entries WHERE type = 'refund' ORDER BY id");
const sentence = async (app: TestApp, action: string) =>
  (await app.call('audit.list', { action })).items[0]?.sentence;

test.each([
  { usedGb: 4, credit: 60_000, by: 'days' },
  { usedGb: 30, credit: 22_500, by: 'traffic' },
])('a plan change credits the smaller unused share, here of $by', async ({ usedGb, credit }) => {
  const { app, panel, sell, wallet, resellerId } = await memoryShop();
  const { id, username } = await sell();
  const planId = await app.plan({ price: 150_000, days: 60, trafficBytes: 100 * GB });
  await app.call('settings.set', { key: 'config.plan_change_fee', value: 1000 });
  app.clock.advance(10 * DAY);
  panel.use(username, usedGb * GB);
  await app.sync();

  const price = 151_000 - credit;
  const expiresAt = '2026-05-10T09:00:00.000Z';
  expect(await app.call('configs.quotePlanChange', { id, planId })).toEqual({
    planPrice: 150_000,
    fee: 1000,
    credit,
    price,
    surplus: 0,
    refund: 0,
    expiresAt,
    remainingBytes: 100 * GB,
  });
  const change = (expectedPrice: number) =>
    app.as(resellerId)('configs.changePlan', { id, planId, expectedPrice });
  await expect(change(price - 1)).rejects.toMatchObject(refusal('conflict', /price is now/));
  await change(price);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ planId, expiresAt, usedBytes: 0 });
  expect(panel.users.get(username)).toMatchObject({ limitBytes: 100 * GB, usedBytes: 0 });
  expect(await wallet()).toMatchObject({ balance: 210_000 - price, held: 0 });
  expect((await app.call('ledger.list', { type: 'change_service' })).items).toMatchObject([
    { amount: -price },
  ]);
});

test('a quote stands within the hour, and an hour that has begun is not credited', async () => {
  const { app, sell } = await memoryShop();
  const input = { id: (await sell()).id, planId: await app.plan({ price: 150_000 }) };
  for (const wait of [MINUTE, 50 * MINUTE]) {
    app.clock.advance(wait);
    expect(await app.call('configs.quotePlanChange', input)).toMatchObject({ credit: 89_875 });
  }
});

test('a surplus is kept unless the setting refunds it, and is no credit later', async () => {
  const { app, sell, wallet, planId: first } = await memoryShop();
  const { id } = await sell();
  const planId = await app.plan({ price: 30_000 });
  expect(await app.call('configs.quotePlanChange', { id, planId })).toMatchObject({
    price: 0,
    surplus: 60_000,
    refund: 0,
  });
  await expect(app.call('configs.changePlan', { id, planId, expectedRefund: 60_000 })).rejects.toMatchObject(
    refusal('conflict', /refund is now/),
  );
  await app.call('configs.changePlan', { id, planId });
  await app.sync();
  expect(await wallet()).toMatchObject({ balance: 210_000 });
  expect(await app.call('configs.quotePlanChange', { id, planId: first })).toMatchObject({ credit: 30_000 });
});

test('a surplus is refunded on confirmation, against its sales, and cannot be refunded again', async () => {
  const { app, sell, wallet } = await memoryShop();
  await refundSurplus(app);
  const { id } = await sell();
  await app.call('configs.renew', { id });
  await app.sync();
  await app.call('configs.changePlan', { id, planId: await app.plan({ price: 30_000 }) });
  expect(await wallet()).toMatchObject({ balance: 120_000 });
  await app.sync();
  expect(await wallet()).toMatchObject({ balance: 270_000 });
  expect(await refunds(app)).toEqual([
    { amount: 90_000, sale: 3 },
    { amount: 60_000, sale: 2 },
  ]);
  await expect(app.call('ledger.refund', { entryId: 3, endService: false })).rejects.toMatchObject(
    refusal('conflict'),
  );
  await app.call('ledger.refund', { entryId: 2, endService: false });
  expect(await wallet()).toMatchObject({ balance: 300_000 });
});

test('a sale refunded while its plan change waits is not paid back a second time', async () => {
  const { app, sell, wallet, planId: first } = await memoryShop();
  await refundSurplus(app);
  const { id } = await sell();
  await app.call('configs.changePlan', { id, planId: await app.plan({ price: 30_000 }) });
  await app.call('ledger.refund', { entryId: 2, endService: false });
  await app.sync();
  expect(await wallet()).toMatchObject({ balance: 300_000 });
  expect(await app.config(id)).toMatchObject({ planId: first, marks: ['refused'] });
});

test('a wallet gets no refund of what another paid for a config', async () => {
  const { app, planId: first, resellerId } = await memoryShop();
  await refundSurplus(app);
  const { id } = await app.call('configs.create', { planId: first });
  await app.query(`UPDATE configs SET reseller_id = ${resellerId}`);
  const input = { id, planId: await app.plan({ price: 30_000 }) };
  expect(await app.call('configs.quotePlanChange', input)).toMatchObject({ surplus: 60_000, refund: 0 });
  await app.call('configs.changePlan', input);
  expect(await refunds(app)).toEqual([]);
});

test("the operator's own surplus goes back in cash, at once on no panel", async () => {
  const { app, planId } = await memoryShop();
  await refundSurplus(app);
  const { id } = await app.call('configs.create', { planId });
  await app.call('configs.changePlan', { id, planId: await app.plan({ price: 30_000 }) });
  expect(
    await app.query("SELECT SUM(amount) AS cash FROM postings WHERE account = 'cash' AND entry_id > 1"),
  ).toEqual([{ cash: 30_000 }]);
});

test('a plan change is refused to a trial, to the same plan, and behind a waiting purchase', async () => {
  const { app, sell, planId: same } = await memoryShop();
  const { id } = await sell();
  const change = (planId: number) => app.call('configs.changePlan', { id, planId });
  await expect(change(await app.plan({ trial: true }))).rejects.toMatchObject(
    refusal('plan_unavailable', /trial/),
  );
  await expect(change(same)).rejects.toMatchObject(refusal('conflict', /already/));
  await app.call('configs.renew', { id });
  await expect(change(await app.plan())).rejects.toMatchObject(refusal('conflict', /waiting/));
});

test('a plan change whose reply is lost is done and refunded once', async () => {
  const { app, server, sell, wallet } = await marzbanShop();
  await refundSurplus(app);
  const { id, username } = await sell();
  const planId = await app.plan({ price: 30_000, trafficBytes: 10 * GB });
  server.fail('PUT', 'lose-reply');
  await app.call('configs.changePlan', { id, planId });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ planId, pending: false });
  expect(server.user(username).data_limit).toBe(10 * GB);
  expect(await wallet()).toMatchObject({ balance: 270_000, held: 0 });
});

test.each([30_000, 150_000])(
  'a refused change to a plan of %i moves no money, and needs a new quote',
  async (price) => {
    const { app, server, sell, wallet, planId } = await marzbanShop();
    await refundSurplus(app);
    const { id, username } = await sell();
    server.fail('PUT', { status: 400, body: { detail: 'Protocol vless is disabled' } });
    await app.call('configs.changePlan', { id, planId: await app.plan({ price, trafficBytes: 10 * GB }) });
    expect(await sentence(app, 'config_change_requested')).toMatch(
      `Asked the panel to change the plan of ${username}`,
    );
    await app.sync();
    expect(await app.config(id)).toMatchObject({ planId, trafficBytes: 40 * GB, pending: false });
    expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
    expect(await sentence(app, 'config_change_refused')).toMatch(
      `refused to change the plan of ${username}, so nothing was charged: Protocol vless is disabled`,
    );
    const [job] = (await app.call('jobs.list')).items;
    expect(job).toMatchObject({ state: 'failed', retryable: false });
    await expect(app.call('jobs.retry', { id: job!.id })).rejects.toMatchObject(
      refusal('conflict', /lapsed/),
    );
  },
);

test('a plan change is refused when traffic that no sync had read used up its credit', async () => {
  const { app, panel, sell, wallet } = await memoryShop();
  const { id, username } = await sell();
  await refundSurplus(app);
  const input = { id, planId: await app.plan({ price: 30_000 }) };
  panel.use(username, 20 * GB);
  await app.call('configs.changePlan', { ...input, expectedRefund: 60_000 });
  await app.sync();
  expect(await sentence(app, 'config_change_refused')).toMatch(/^Tallywire refused .* more than the quote/);
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
  expect(panel.users.get(username)).toMatchObject({ usedBytes: 20 * GB });

  panel.use(username, GB / 2);
  await app.call('configs.changePlan', { ...input, expectedRefund: 15_000 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ planId: input.planId, usedBytes: 0 });
  expect(await wallet()).toMatchObject({ balance: 225_000 - 1125 });
});
