import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

/** Six configs at 30,000 leave 120,000: four renewals. */
async function shopWithSix({ onPanel = true } = {}) {
  const shop = await memoryShop({ plan: { price: 30_000, resetPrice: 50_000 } });
  const { app, resellerId, planId } = shop;
  const panelId = onPanel ? shop.panelId : undefined;
  const { id } = await app.call('orders.create', { resellerId, planId, panelId, quantity: 6 });
  await app.sync();
  const ids = (await app.call('orders.get', { id })).accounts.map(({ configId }) => configId!);
  const each = () => Promise.all(ids.map((one) => app.config(one)));
  return { ...shop, ids, each, call: app.as(resellerId) };
}

const idsOf = (items: { id: number }[]) => items.map(({ id }) => id);

describe('bulk renew', () => {
  test.each([true, false])('goes on until the money ends, as quoted (on a panel: %s)', async (onPanel) => {
    const { app, call, ids, each, wallet } = await shopWithSix({ onPanel });
    const before = await each();
    const quote = await call('configs.quoteBulkRenewal', { ids });
    const result = await call('configs.bulkRenew', { ids, expectedPrice: quote.total });
    expect(idsOf(result.done)).toEqual(ids.slice(0, 4));
    expect(result.refused).toMatchObject(ids.slice(4).map((id) => ({ id, code: 'insufficient_funds' })));
    const waiting = onPanel && { pending: true, jobId: expect.any(Number) };
    expect(result).toEqual({ ...quote, done: quote.done.map((item) => ({ ...item, ...waiting })) });

    await app.sync();
    const gained = (await each()).map(
      ({ expiresAt }, at) => Date.parse(expiresAt!) - Date.parse(before[at]!.expiresAt!),
    );
    expect(gained).toEqual([30, 30, 30, 30, 0, 0].map((days) => days * DAY));
    expect(await wallet()).toMatchObject({ balance: 0, held: 0 });
  });

  test('renews a repeated id once, and goes past an unknown and a deleted one', async () => {
    const { call, ids } = await shopWithSix();
    await call('configs.delete', { id: ids[0]! });
    expect(await call('configs.bulkRenew', { ids: [999, ids[0]!, ids[1]!, ids[1]!] })).toMatchObject({
      done: [{ id: ids[1] }],
      refused: [
        { id: 999, username: null, code: 'not_found' },
        { id: ids[0], code: 'conflict' },
      ],
      total: 30_000,
    });
  });

  test("one empty wallet does not stop another's renewals", async () => {
    const { app, ids, planId } = await shopWithSix();
    const resellerId = await app.reseller({ balance: 30_000 });
    const broke = await app.call('configs.create', { resellerId, planId });
    const result = await app.call('configs.bulkRenew', { ids: [broke.id, ids[0]!] });
    expect([idsOf(result.done), idsOf(result.refused)]).toEqual([[ids[0]], [broke.id]]);
  });

  test('buys nothing when the total is no longer the quoted one', async () => {
    const { call, ids, wallet } = await shopWithSix({ onPanel: false });
    await expect(call('configs.bulkRenew', { ids, expectedPrice: 60_000 })).rejects.toMatchObject(
      refusal('conflict'),
    );
    expect((await wallet()).balance).toBe(120_000);
  });
});

describe('other bulk actions', () => {
  test("enable lifts a reseller's own blocks and lists the operator's", async () => {
    const { app, call, ids, each } = await shopWithSix();
    await call('configs.bulkDisable', { ids });
    await app.call('configs.disable', { id: ids[2]! });
    expect((await call('configs.bulkEnable', { ids })).refused).toMatchObject([
      { id: ids[2], code: 'forbidden' },
    ]);
    await app.sync();
    expect(idsOf((await each()).filter(({ status }) => status === 'disabled'))).toEqual([ids[2]]);
  });

  test('a reset costs a reseller the reset price until the money ends, and the operator nothing', async () => {
    const { app, call, panel, ids, each, wallet } = await shopWithSix();
    for (const { username } of await each()) panel.use(username, GB);
    await app.sync();
    expect((await call('configs.quoteBulkReset', { ids })).total).toBe(100_000);
    await call('configs.bulkResetUsage', { ids });
    await app.sync();
    expect((await each()).map(({ usedBytes }) => usedBytes)).toEqual([0, 0, GB, GB, GB, GB]);
    expect(await app.call('configs.bulkResetUsage', { ids })).toMatchObject({ refused: [], total: 0 });
    expect((await wallet()).balance).toBe(20_000);
  });

  test('extend, new link and delete reach the panel for the chosen configs only', async () => {
    const { app, panel, ids, each } = await shopWithSix();
    const before = await each();
    await app.call('configs.bulkExtend', { ids: ids.slice(0, 2), days: 5 });
    await app.call('configs.bulkNewLink', { ids: ids.slice(2, 4) });
    await app.call('configs.bulkDelete', { ids: ids.slice(4) });
    await app.sync();
    const after = await each();
    for (const at of [0, 1, 2, 3]) {
      expect(Date.parse(after[at]!.expiresAt!) - Date.parse(before[at]!.expiresAt!)).toBe(
        at < 2 ? 5 * DAY : 0,
      );
      expect(after[at]!.subscriptionUrl === before[at]!.subscriptionUrl).toBe(at < 2);
    }
    for (const { username } of before.slice(4)) expect(await panel.get(username)).toBeNull();
  });
});
