import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, HOUR } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';
import { sharedShop } from './support.ts';

const REFUSAL = { status: 400, body: { detail: 'Not now' } };
const RESET = 'POST /api/user/resell_1_cfg_1/reset';

describe('on a user that was changed on the panel', () => {
  test('a renewal is made on both sides, and the difference stays open', async () => {
    const { app, server, sell, deliver, onPanel, daysLeft, seconds } = await sharedShop({
      plan: { trafficBytes: 20 * GB },
    });
    const { id, username } = await sell();
    app.clock.advance(20 * DAY);
    server.modify(username, { data_limit: 100 * GB, expire: seconds(200) });
    await deliver('configs.renew', { id });
    expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 120, daysLeft: 230 });
    const config = await app.config(id);
    expect([daysLeft(config), daysLeft(config.onPanel!)]).toEqual([40, 230]);
    expect(config).toMatchObject({
      trafficBytes: 40 * GB,
      onPanel: { trafficBytes: 120 * GB },
      marks: ['different'],
    });
    expect(await app.call('configs.quoteRenewal', { id })).toMatchObject({
      remainingBytes: 60 * GB,
      onPanel: { remainingBytes: 140 * GB },
    });
  });

  test('a plan change keeps what the panel had beyond the books, and "never" and "unlimited" stay', async () => {
    const { app, server, sell, deliver, onPanel } = await sharedShop();
    const [more, endless] = [await sell(), await sell()];
    server.extend(more.username, { days: 100, bytes: 7 * GB });
    server.modify(endless.username, { data_limit: 0, expire: 0 });
    const planId = await app.plan({ days: 10, trafficBytes: 5 * GB });
    for (const { id } of [more, endless]) await deliver('configs.changePlan', { id, planId });
    await deliver('configs.renew', { id: endless.id });
    expect(onPanel(more.username)).toEqual({ status: 'active', gigabytesLeft: 12, daysLeft: 110 });
    expect(onPanel(endless.username)).toEqual({ status: 'active', gigabytesLeft: Infinity, daysLeft: null });
    expect(await app.call('configs.quoteRenewal', { id: endless.id })).toMatchObject({
      warnings: ['gains_nothing'],
    });
  });

  test('one that is off there is marked, quoted as staying off, and stays off', async () => {
    const { app, server, sell, use, deliver, resellerId } = await sharedShop();
    const [{ id, username }] = [await sell(), await sell()];
    await use(username, 5);
    server.disable(username);
    await app.sync();
    const asReseller = app.as(resellerId);
    expect(await asReseller('configs.get', { id })).toMatchObject({ marks: ['off'] });
    expect(await asReseller('configs.list', { mark: 'off' })).toMatchObject({ items: [{ id }], total: 1 });
    expect(await asReseller('configs.quoteRenewal', { id })).toMatchObject({ warnings: ['stays_off'] });
    await deliver('configs.renew', { id });
    expect(server.user(username)).toMatchObject({ status: 'disabled', used_traffic: 0, data_limit: 75 * GB });
    expect(await app.config(id)).toMatchObject({ marks: ['off'] });
  });

  test('one that was switched off there stays off through a suspension and its end', async () => {
    const { server, sell, deliver, resellerId: id, app } = await sharedShop();
    const { username } = await sell();
    server.disable(username);
    await app.sync();
    await deliver('resellers.suspend', { id });
    await deliver('resellers.activate', { id });
    expect(server.user(username).status).toBe('disabled');
  });

  test('what was not bought stays as it was, a next plan too', async () => {
    const { server, sell, use, deliver } = await sharedShop();
    const { id, username } = await sell();
    const next_plan = { data_limit: GB, expire: 0, add_remaining_traffic: false, fire_on_either: true };
    const theirs = { next_plan, data_limit_reset_strategy: 'year', note: 'Pays in cash' } as const;
    Object.assign(server.user(username), theirs);
    await use(username, 5);
    await deliver('configs.renew', { id });
    expect(server.user(username)).toMatchObject({ ...theirs, used_traffic: 0, data_limit: 75 * GB });
  });

  test('a bulk renewal passes over a missing user, and each purchase is followed to its end', async () => {
    const { app, server, sell, resellerId, wallet } = await sharedShop({ plan: { price: 10_000 } });
    const sold = [await sell(), await sell(), await sell(), await sell()];
    await app.call('ledger.withdraw', { resellerId, amount: 230_000 });
    const ids = sold.map(({ id }) => id);
    server.delete(sold[1]!.username);
    await app.sync();
    const { done, refused } = await app.call('configs.bulkRenew', { ids });
    expect(refused).toMatchObject([{ id: ids[1], message: expect.stringMatching(/missing from its panel/) }]);

    const follow = async () =>
      (await app.call('jobs.outcomes', { ids: done.map(({ jobId }) => jobId!) })).items;
    expect(await follow()).toMatchObject([{ state: 'waiting' }, { state: 'waiting' }, { state: 'waiting' }]);
    server.delete(sold[3]!.username);
    await app.sync();
    const gone = { state: 'refused', message: expect.stringMatching(/no longer has/) };
    expect(await follow()).toMatchObject([{ state: 'done' }, { state: 'done' }, gone]);
    expect(await wallet()).toMatchObject({ balance: 10_000, held: 0 });
    expect(await app.call('configs.list', { mark: 'refused' })).toMatchObject({
      items: [{ id: ids[3], marks: ['missing', 'refused'] }],
    });
  });
});

async function halfUsed() {
  const shop = await sharedShop();
  const config = await shop.sell();
  await shop.use(config.username, 30);
  await shop.app.call('configs.renew', { id: config.id });
  const [job] = (await shop.app.call('jobs.list')).items;
  return { ...shop, id: config.id, username: config.username, jobId: job!.id };
}

describe('on a bad line', () => {
  test('a refused renewal leaves the user as it was', async () => {
    const { app, server, username, onPanel, wallet } = await halfUsed();
    server.fail('PUT', REFUSAL);
    await app.sync();
    expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 10, daysLeft: 30 });
    expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
  });

  test('a renewal whose reset is refused gives what was bought, and is charged', async () => {
    const { app, server, id, username, onPanel, wallet } = await halfUsed();
    server.fail(RESET, REFUSAL);
    await app.sync();
    expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 50, daysLeft: 60 });
    expect(await app.config(id)).toMatchObject({ usedBytes: 0, trafficBytes: 50 * GB, marks: [] });
    expect(await wallet()).toMatchObject({ balance: 120_000, held: 0 });
  });

  test('traffic that is used between the new limits and the reset does not come back', async () => {
    const { app, server, id, username, onPanel } = await halfUsed();
    server.fail(RESET, { status: 502 }, 3);
    await app.core.settle();
    app.clock.advance(5 * HOUR);
    server.use(username, 4 * GB);
    await app.sync();
    expect(onPanel(username)).toMatchObject({ gigabytesLeft: 46, daysLeft: 60 });
    expect(await app.config(id)).toMatchObject({ usedBytes: 4 * GB, lifetimeBytes: 34 * GB, marks: [] });
  });

  test('a retry takes nothing that someone added after the first try', async () => {
    const { app, server, username, onPanel, wallet } = await halfUsed();
    server.fail(RESET, { status: 502 }, 3);
    await app.core.settle();
    server.extend(username, { days: 7, bytes: 3 * GB });
    await app.sync();
    expect(onPanel(username)).toMatchObject({ gigabytesLeft: 53, daysLeft: 67 });
    expect(await wallet()).toMatchObject({ balance: 120_000, held: 0 });
  });

  test('a cancel that came too late says so', async () => {
    const { app, server, jobId, username, onPanel, wallet } = await halfUsed();
    server.fail('PUT', 'lose-reply', 3);
    await app.core.settle();
    await app.call('jobs.cancel', { id: jobId });
    await app.sync();
    expect(await app.call('jobs.outcomes', { ids: [jobId] })).toMatchObject({
      items: [{ state: 'done', cancelledTooLate: true }],
    });
    expect(await app.actions({ targetType: 'config' })).toContain('config_cancel_too_late');
    expect(onPanel(username)).toMatchObject({ gigabytesLeft: 50, daysLeft: 60 });
    expect(await wallet()).toMatchObject({ balance: 120_000, held: 0 });
  });
});

describe('purchases in a row', () => {
  test.each(['cancelled', 'refused'])(
    'a renewal goes along with the %s plan change that it was priced on',
    async (how) => {
      const { app, server, sell, onPanel, wallet } = await sharedShop({
        plan: { days: 365, trafficBytes: 5 * GB },
      });
      const { id, username } = await sell();
      await app.call('configs.changePlan', {
        id,
        planId: await app.plan({ trafficBytes: null, unlimited: true }),
      });
      await app.call('configs.renew', { id });
      const ids = (await app.call('jobs.list')).items.map((job) => job.id);
      if (how === 'cancelled') await app.call('jobs.cancel', { id: ids[0]! });
      else server.fail('PUT', REFUSAL);
      await app.sync();
      expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 5, daysLeft: 365 });
      expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
      expect((await app.call('jobs.outcomes', { ids })).items).toMatchObject([
        { state: how },
        { state: how },
      ]);
      await expect(app.call('jobs.retry', { id: ids[1]! })).rejects.toMatchObject(
        how === 'refused' ? refusal('conflict', /priced on/) : refusal('not_found'),
      );
    },
  );

  test('traffic that no sync had read is charged at each plan change', async () => {
    const plan = { price: 1000, trafficBytes: 100 * GB };
    const { app, server, sell, planId, wallet } = await sharedShop({ plan });
    const plans = [await app.plan(plan), planId];
    const { id, username } = await sell();
    for (let swap = 0; swap < 20; swap++) {
      server.use(username, Math.round(4.9 * GB));
      await app.call('configs.changePlan', { id, planId: plans[swap % 2]! });
      await app.core.settle();
    }
    expect(await wallet()).toMatchObject({ balance: 300_000 - 1000 - 980, held: 0 });
  });

  test('a plan change whose price has risen past the funds is refused', async () => {
    const { app, server, sell, planId, resellerId } = await sharedShop();
    const { id, username } = await sell();
    await app.call('ledger.withdraw', { resellerId, amount: 209_000 });
    server.use(username, GB);
    await app.call('configs.changePlan', { id, planId: await app.plan({ price: 90_000 }) });
    await app.sync();
    expect(await app.config(id)).toMatchObject({
      planId,
      lastError: expect.stringMatching(/\$22\.50.*funds/),
    });
  });

  test("the refund of an earlier term leaves this term's credit alone", async () => {
    const { app, sell, deliver } = await sharedShop({ plan: { price: 1000 } });
    const { id } = await sell();
    app.clock.advance(31 * DAY);
    await deliver('configs.renew', { id });
    await app.call('ledger.refund', { entryId: 2, endService: false });
    const { credit } = await app.call('configs.quotePlanChange', { id, planId: await app.plan() });
    expect(credit).toBeGreaterThanOrEqual(998);
  });

  test('traffic that a reset brought back is credited at no more than the reset cost', async () => {
    const { app, sell, use, resellerId } = await sharedShop({ plan: { price: 10_000, resetPrice: 500 } });
    const { id, username } = await sell();
    await use(username, 30);
    await app.as(resellerId)('configs.resetUsage', { id });
    await app.sync();
    const change = { id, planId: await app.plan() };
    expect(await app.call('configs.quotePlanChange', change)).toMatchObject({ credit: 2500 + 500 });
  });
});

test("an order's account shows as deleted once its config is", async () => {
  const { app, resellerId, planId, panelId, deliver } = await sharedShop();
  const { id } = await app.call('orders.create', { resellerId, planId, panelId, quantity: 2 });
  await app.sync();
  await deliver('configs.delete', { id: 1 });
  expect(await app.call('orders.get', { id })).toMatchObject({
    accounts: [{ state: 'deleted', subscriptionUrl: null }, { state: 'created' }],
    charged: 180_000,
  });
});

test('a user with a next plan is left on when it runs out, so that the panel can start that plan', async () => {
  const { app, panel, sell } = await memoryShop();
  const { id, username } = await sell();
  const user = Object.assign(panel.users.get(username)!, { nextPlan: 'another month' });
  app.clock.advance(30 * DAY);
  await app.sync();
  expect(user.state).toBe('cut');
  await app.call('configs.disable', { id });
  await app.sync();
  expect(user.state).toBe('off');
});
