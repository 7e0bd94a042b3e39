import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, iso } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

/** A parent, and a child that has sold one config. */
async function family() {
  const shop = await memoryShop({ plan: { price: 10_000 } });
  const { app, resellerId: parent, planId, panelId } = shop;
  const child = await app.reseller({ parentId: parent, name: 'Corner Kiosk', balance: 50_000, panelId });
  const { id, username } = await app.call('configs.create', { resellerId: child, planId, panelId });
  await app.sync();
  return { ...shop, parent, child, id, username, ids: [id] };
}

const refused = (code: string, message: RegExp) => ({
  done: [],
  refused: [{ code, message: expect.stringMatching(message) }],
});

describe('moving configs', () => {
  test('leaves past money behind, and the new owner pays from then on', async () => {
    const { app, parent, child, id, ids, username } = await family();
    await app.as(parent)('configs.move', { ids });
    await app.as(parent)('configs.renew', { id });
    await app.sync();
    expect(await app.config(id)).toMatchObject({ resellerId: parent, username, status: 'active' });
    expect(await app.wallet(child)).toMatchObject({ balance: 40_000, revenue: 10_000, configCount: 0 });
    expect((await app.wallet(parent)).balance).toBe(290_000);
    await expect(app.as(child)('configs.get', { id })).rejects.toMatchObject(refusal('not_found'));
  });

  test('leaves past usage behind, and gives a free-form config only to a quota or the operator', async () => {
    const { app, panel, panelId, parent } = await family();
    const withQuota = async () => {
      const id = await app.reseller({ kind: 'traffic', panelId });
      await app.call('resellers.setQuota', {
        id,
        quotaBytes: 100 * GB,
        windowEndsAt: iso(app.clock.now() + 30 * DAY),
      });
      return id;
    };
    const [from, to] = [await withQuota(), await withQuota()];
    const terms = { trafficBytes: 50 * GB, expiresAt: iso(app.clock.now() + DAY) };
    const { id, username } = await app.call('configs.create', { resellerId: from, panelId, ...terms });
    await app.sync();
    panel.use(username, 5 * GB);
    await app.sync();

    expect(await app.call('configs.move', { ids: [id], resellerId: parent })).toMatchObject(
      refused('conflict', /free-form/),
    );
    await app.call('configs.move', { ids: [id], resellerId: to });
    panel.use(username, 2 * GB);
    await app.sync();
    expect([(await app.wallet(from)).usedBytes, (await app.wallet(to)).usedBytes]).toEqual([5 * GB, 2 * GB]);
    await app.call('configs.move', { ids: [id] });
    expect((await app.config(id)).resellerId).toBeNull();
  });

  test('needs the new owner to have the panel', async () => {
    const { app, ids } = await family();
    const resellerId = await app.reseller();
    expect(await app.call('configs.move', { ids, resellerId })).toMatchObject(
      refused('conflict', /not assigned/),
    );
  });

  test('waits for a purchase to finish', async () => {
    const { app, id, ids } = await family();
    await app.call('configs.renew', { id });
    expect(await app.call('configs.move', { ids })).toMatchObject(refused('conflict', /waiting/));
    await app.sync();
    expect((await app.call('configs.move', { ids })).done).toHaveLength(1);
  });

  test("follows the new owner's suspension, on the panel too", async () => {
    const { app, panel, panelId, child, ids, username } = await family();
    const resellerId = await app.reseller({ panelId });
    await app.call('resellers.suspend', { id: resellerId });
    await app.call('configs.move', { ids, resellerId });
    await app.sync();
    expect(await panel.get(username)).toMatchObject({ state: 'off' });
    await app.call('configs.move', { ids, resellerId: child });
    await app.sync();
    expect(await panel.get(username)).toMatchObject({ state: 'on' });
  });

  test("escapes neither the operator's suspension nor its block", async () => {
    const { app, parent, child, id, ids } = await family();
    await app.call('resellers.suspend', { id: child });
    expect(await app.as(parent)('configs.move', { ids })).toMatchObject(refused('forbidden', /from above/));
    await app.call('resellers.activate', { id: child });
    await app.call('configs.disable', { id });
    expect((await app.as(parent)('configs.move', { ids })).done).toHaveLength(1);
    await expect(app.as(parent)('configs.enable', { id })).rejects.toMatchObject(refusal('forbidden'));
  });

  test("does not hand a parent's block to a stranger of the same depth", async () => {
    const { app, parent, panelId, id, ids } = await family();
    const resellerId = await app.reseller({ panelId });
    await app.as(parent)('configs.disable', { id });
    await app.call('configs.move', { ids, resellerId });
    await expect(app.as(resellerId)('configs.enable', { id })).rejects.toMatchObject(refusal('forbidden'));
  });

  test("shows in both owners' audit, and names no sibling", async () => {
    const { app, parent, child, panelId, ids, username } = await family();
    const resellerId = await app.reseller({ parentId: parent, name: 'Hill Cafe', panelId });
    await app.as(parent)('configs.move', { ids, resellerId });
    const latest = async (reader: number) => (await app.as(reader)('audit.list', {})).items[0]?.sentence;
    expect(await latest(child)).toBe(`Moved ${username} from Corner Kiosk to another reseller`);
    expect(await latest(resellerId)).toBe(`Hill Cafe took over ${username} from another reseller`);
  });

  test('takes a customer along with all its configs, and otherwise clears the link', async () => {
    const { app, parent, child, planId } = await family();
    const customerWithTwo = async (name: string) => {
      const { id: customerId } = await app.call('customers.create', { resellerId: child, name });
      const sell = async () =>
        (await app.call('configs.create', { resellerId: child, planId, customerId })).id;
      return { customerId, ids: [await sell(), await sell()] };
    };
    const [whole, split] = [await customerWithTwo('Whole'), await customerWithTwo('Split')];
    await app.as(parent)('configs.move', { ids: [...whole.ids, split.ids[0]!] });
    expect(await app.call('customers.get', { id: whole.customerId })).toMatchObject({ resellerId: parent });
    expect(await app.call('customers.get', { id: split.customerId })).toMatchObject({ resellerId: child });
    const links = await Promise.all(
      [...whole.ids, ...split.ids].map(async (id) => (await app.config(id)).customerName),
    );
    expect(links).toEqual(['Whole', 'Whole', null, 'Split']);
  });
});
