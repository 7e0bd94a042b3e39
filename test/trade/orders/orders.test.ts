import { describe, expect, test } from 'vitest';
import { refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

/** A wallet of 300,000 and a plan of 30,000: enough for ten. */
const forTen = { plan: { price: 30_000 } };

describe('a bulk order', () => {
  test('holds the whole price, then delivers numbered usernames with their links', async () => {
    const { app, resellerId, planId, panelId, wallet } = await memoryShop(forTen);
    const placed = await app.as(resellerId)('orders.create', { planId, panelId, quantity: 3 });
    expect(placed).toMatchObject({ status: 'in_progress', held: 90_000, charged: 0 });
    expect(await wallet()).toMatchObject({ balance: 300_000, held: 90_000 });

    await app.sync();
    const { status, accounts } = await app.call('orders.get', { id: placed.id });
    expect(status).toBe('complete');
    expect(accounts.map(({ username }) => username)).toEqual(
      [1, 2, 3].map((index) => `resell_${resellerId}_order_${placed.id}_${index}`),
    );
    expect(new Set(accounts.flatMap(({ subscriptionUrl }) => subscriptionUrl ?? [])).size).toBe(3);
    expect(await wallet()).toMatchObject({ balance: 210_000, held: 0, orderCount: 1 });
    expect((await app.call('configs.list', { orderId: placed.id })).total).toBe(3);
  });

  test('posts at once on no panel, and once when it is sent twice', async () => {
    const { app, resellerId, planId, wallet } = await memoryShop(forTen);
    const input = { resellerId, planId, quantity: 4, requestId: 'once' };
    const [first, second] = await Promise.all([
      app.call('orders.create', input),
      app.call('orders.create', input),
    ]);
    expect(second).toEqual(first);
    expect(first).toMatchObject({ status: 'complete', charged: 120_000 });
    expect(await wallet()).toMatchObject({ balance: 180_000, configCount: 4 });
  });

  test('of a free plan is complete too', async () => {
    const { app, resellerId, planId } = await memoryShop({ plan: { price: 0 } });
    expect(await app.call('orders.create', { resellerId, planId, quantity: 2 })).toMatchObject({
      status: 'complete',
    });
  });

  test.each([
    [{ quantity: 11 }, refusal('insufficient_funds', /needs \$3,300\.00/)],
    [{ quantity: 51 }, refusal('limit_reached', /at most 50/)],
    [{ quantity: 0 }, refusal('invalid_input')],
    [{ quantity: 2, expectedPrice: 30_000 }, refusal('conflict', /\$600\.00/)],
  ])('of %o is refused whole', async (wish, expected) => {
    const { app, resellerId, planId, panelId, wallet } = await memoryShop(forTen);
    await expect(app.call('orders.create', { resellerId, planId, panelId, ...wish })).rejects.toMatchObject(
      expected,
    );
    expect(await wallet()).toMatchObject({ balance: 300_000, held: 0, configCount: 0, orderCount: 0 });
  });

  test('of trials cannot pass the daily cap', async () => {
    const { app, resellerId, wallet } = await memoryShop();
    const planId = await app.plan({ price: 0, trial: true });
    await expect(app.as(resellerId)('orders.create', { planId, quantity: 50 })).rejects.toMatchObject(
      refusal('limit_reached'),
    );
    expect((await wallet()).configCount).toBe(0);
  });

  test('that partly fails charges 7 of 10 and releases 3, once', async () => {
    const { app, server, resellerId, planId, panelId, wallet } = await marzbanShop({
      plan: { price: 50_000 },
    });
    await app.call('ledger.transfer', { resellerId, amount: 200_000 });
    const { id } = await app.call('orders.create', { resellerId, planId, panelId, quantity: 10 });
    for (const index of [2, 5, 9]) server.add(`resell_${resellerId}_order_${id}_${index}`);
    await app.sync();
    await app.restart();
    await app.sync();

    const order = await app.call('orders.get', { id });
    expect(order).toMatchObject({ status: 'partial', charged: 350_000, released: 150_000, held: 0 });
    const failed = order.accounts.filter(({ state }) => state === 'failed');
    expect(failed).toMatchObject(
      [2, 5, 9].map((index) => ({ index, subscriptionUrl: null, error: expect.any(String) })),
    );
    expect(await wallet()).toMatchObject({ balance: 150_000, held: 0, configCount: 7 });
  });

  test('that is cancelled releases what waited, and nothing reaches the panel', async () => {
    const { app, panel, resellerId, planId, panelId, wallet } = await memoryShop(forTen);
    const { id } = await app.call('orders.create', { resellerId, planId, panelId, quantity: 3 });
    expect(await app.call('orders.cancel', { id })).toMatchObject({ status: 'cancelled', released: 90_000 });
    await app.sync();
    expect(await panel.get(`resell_${resellerId}_order_${id}_1`)).toBeNull();
    expect(await wallet()).toMatchObject({ balance: 300_000, held: 0 });
    await expect(app.call('orders.cancel', { id })).rejects.toMatchObject(refusal('conflict', /Nothing/));
  });

  test('keeps its figures when a config is deleted, and hides one that moved away', async () => {
    const { app, resellerId, planId, panelId } = await memoryShop(forTen);
    const { id } = await app.call('orders.create', { resellerId, planId, panelId, quantity: 2 });
    await app.sync();
    const [first, second] = (await app.call('orders.get', { id })).accounts;
    await app.call('configs.delete', { id: first!.configId! });
    await app.call('configs.move', { ids: [second!.configId!] });
    expect(await app.as(resellerId)('orders.get', { id })).toMatchObject({
      status: 'complete',
      charged: 60_000,
      accounts: [{ subscriptionUrl: null }, { configId: null, username: null, subscriptionUrl: null }],
    });
  });

  test("is listed and counted for the buyer's parent", async () => {
    const { app, resellerId, planId, wallet } = await memoryShop(forTen);
    const child = await app.reseller({ parentId: resellerId, name: 'Corner Kiosk', balance: 90_000 });
    await app.call('orders.create', { resellerId: child, planId, quantity: 3 });
    await app.call('orders.create', { resellerId, planId, quantity: 1 });
    const list = async (input = {}) =>
      (await app.as(resellerId)('orders.list', input)).items.map((order) => order.quantity);
    expect(await list()).toEqual([1, 3]);
    expect(await list({ sort: 'total', descending: true })).toEqual([3, 1]);
    expect(await list({ search: 'kiosk' })).toEqual([3]);
    expect(await list({ search: '۲' })).toEqual([1]);
    expect((await wallet()).orderCount).toBe(2);
  });
});

describe.each(['on a panel', 'on no panel'])('fifty concurrent purchases %s', (where) => {
  test.each(['configs.create', 'orders.create'] as const)(
    'by %s buy the ten that the wallet covers',
    async (method) => {
      const { app, resellerId, planId, panelId, wallet } = await memoryShop(forTen);
      const wish = {
        planId,
        ...(where === 'on a panel' && { panelId }),
        ...(method === 'orders.create' && { quantity: 1 }),
      };
      const answers = await Promise.allSettled(
        Array.from({ length: 50 }, () => app.as(resellerId)(method, wish)),
      );
      const refusals = answers.flatMap((answer) => (answer.status === 'rejected' ? answer.reason.code : []));
      expect(refusals).toEqual(Array(40).fill('insufficient_funds'));
      await app.sync();
      expect(await wallet()).toMatchObject({ balance: 0, held: 0, activeConfigCount: 10 });
    },
  );
});
