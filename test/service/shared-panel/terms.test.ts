import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';
import { MONTHLY, onHold, sharedShop } from './support.ts';

describe('a term that starts at first use', () => {
  test('renewed before it starts, it is longer and still not started', async () => {
    const { app, server, takeOver, deliver } = await sharedShop();
    const { id, username } = await takeOver(onHold(90));
    await deliver('configs.renew', { id });
    expect(server.user(username)).toMatchObject({ ...onHold(120), data_limit: 80 * GB });
    expect(await app.config(id)).toMatchObject({ expiresAt: null, firstUseDays: 120, marks: [] });
    await deliver('configs.extend', { id, days: 5 });
    expect(server.user(username)).toMatchObject(onHold(125));
  });

  test('once started, the books have the date, and other changes leave it alone', async () => {
    const { app, server, takeOver, deliver, use, differences, seconds } = await sharedShop();
    const { id, username } = await takeOver(onHold(90));
    app.clock.advance(3 * DAY);
    const expire = seconds(90);
    await use(username, 1);
    expect(await app.config(id)).toMatchObject({ expiresAt: new Date(expire * 1000).toISOString() });
    await deliver('configs.addTraffic', { id, gigabytes: 5, price: 100 });
    for (const method of ['configs.resetUsage', 'configs.disable', 'configs.enable'])
      await deliver(method, { id });
    expect(server.user(username)).toMatchObject({
      expire,
      status: 'active',
      data_limit: 45 * GB,
      used_traffic: 0,
    });
    expect(await differences()).toEqual([]);
  });

  test('is sold, and stays unstarted through an off and on, and through a reset', async () => {
    const { app, server, sell, deliver, differences } = await sharedShop({
      plan: { startsOnFirstUse: true },
    });
    const { id, username } = await sell();
    app.clock.advance(100 * DAY);
    for (const method of ['configs.disable', 'configs.enable']) await deliver(method, { id });
    server.user(username).used_traffic = GB;
    await deliver('configs.resetUsage', { id });
    expect(server.user(username)).toMatchObject({ ...onHold(30), used_traffic: 0 });
    expect(await app.config(id)).toMatchObject({ status: 'active', firstUseDays: 30 });
    expect(await differences()).toEqual([]);
  });

  test('lengthened on the panel, it starts on both sides and the difference stays', async () => {
    const { app, server, takeOver, use, daysLeft, differences } = await sharedShop();
    const { id, username } = await takeOver(onHold(30));
    server.extend(username, { days: 20 });
    await app.sync();
    await use(username, 1);
    const config = await app.config(id);
    expect([daysLeft(config), daysLeft(config.onPanel!)]).toEqual([30, 50]);
    expect(await differences()).toMatchObject([{ kinds: ['expiry'] }]);
  });

  test('a renewal whose answer was lost is charged once, although the customer connected meanwhile', async () => {
    const { app, server, takeOver, onPanel, wallet, differences } = await sharedShop({
      plan: { trafficBytes: null, unlimited: true },
    });
    const { id, username } = await takeOver({ ...onHold(90), data_limit: null });
    await app.call('configs.renew', { id });
    server.fail('PUT', 'lose-reply', 3);
    await app.core.settle();
    server.use(username, GB);
    await app.sync();
    expect(onPanel(username).daysLeft).toBe(120);
    expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
    expect(await differences()).toEqual([]);
  });
});

describe('an allowance that resets on a schedule', () => {
  const monthly = { plan: { trafficBytes: 20 * GB, days: 90, resetEvery: 'month' } } as const;

  test('the config follows the reset, and a quota above it counts every byte', async () => {
    const { app, server, takeOver, use, quota, wallet, resellerId, differences, seconds } =
      await sharedShop();
    await quota();
    const { id, username } = await takeOver(
      { ...MONTHLY, data_limit: 20 * GB, expire: seconds(300) },
      { resellerId },
    );
    await use(username, 15);
    server.resetUsage(username);
    await use(username, 8);
    expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 8 * GB });
    expect(server.user(username).status).toBe('active');
    expect(await wallet()).toMatchObject({ usedBytes: 23 * GB });
    expect(await differences()).toEqual([]);
  });

  test('used up, it is left to the panel, which brings it back', async () => {
    const { app, server, sell, use, onPanel } = await sharedShop(monthly);
    const { id, username } = await sell();
    expect(server.user(username)).toMatchObject(MONTHLY);
    await use(username, 25);
    expect(await app.config(id)).toMatchObject({ reasons: [], marks: ['cut'] });
    app.clock.advance(31 * DAY);
    server.runScheduledResets();
    await app.sync();
    expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 20, daysLeft: 59 });
    expect(await app.config(id)).toMatchObject({ usedBytes: 0, marks: [] });
  });

  test('a second reset within the period is one by hand', async () => {
    const { app, server, sell, use, differences } = await sharedShop(monthly);
    const { username } = await sell();
    for (const kinds of [[], [{ kinds: ['usage'] }]]) {
      await use(username, 10);
      server.resetUsage(username);
      await app.sync();
      expect(await differences()).toMatchObject(kinds);
    }
  });

  test('a renewal adds periods, and a top-up is used only once', async () => {
    const { app, server, sell, use, deliver, onPanel, differences } = await sharedShop(monthly);
    const { id, username } = await sell();
    await deliver('configs.addTraffic', { id, gigabytes: 10, price: 100 });
    await use(username, 24);
    await deliver('configs.renew', { id });
    expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 6, daysLeft: 180 });
    for (const gigabytesLeft of [26, 20]) {
      app.clock.advance(31 * DAY);
      server.runScheduledResets();
      await app.sync();
      expect(onPanel(username)).toMatchObject({ gigabytesLeft });
      await use(username, gigabytesLeft);
    }
    expect(await differences()).toEqual([]);
  });

  test('a plan change credits the periods that are still to come', async () => {
    const { app, sell, use } = await sharedShop(monthly);
    const { id, username } = await sell();
    await use(username, 20);
    const change = { id, planId: await app.plan() };
    expect(await app.call('configs.quotePlanChange', change)).toMatchObject({
      credit: 60_000,
      warnings: ['loses_days', 'loses_schedule'],
    });
  });
});

test.each([{ startsOnFirstUse: true }, { resetEvery: 'week' }] as const)(
  'a plan with %o is refused where nothing could run it',
  async (plan) => {
    const { app, order, planId, wallet } = await memoryShop({ plan, enforcesLimits: false });
    await expect(order()).rejects.toMatchObject(refusal('plan_unavailable', /told not to/));
    await expect(app.call('configs.create', { planId })).rejects.toMatchObject(
      refusal('plan_unavailable', /only a panel/),
    );
    const login = { url: 'https://router.example', username: 'admin', password: 'sample' };
    const { id: panelId } = await app.call('panels.add', { kind: 'mikrotik', name: 'Router', ...login });
    await expect(app.call('orders.create', { planId, panelId, quantity: 2 })).rejects.toMatchObject(
      refusal('plan_unavailable', /which Router cannot do/),
    );
    expect(await wallet()).toMatchObject({ held: 0 });
  },
);

test.each([{ expire: 0 }, { data_limit: 0 }])(
  'adopting %o leaves no plan whose renewal would end it',
  async (edit) => {
    const { app, server, sell, deliver } = await sharedShop();
    const { id, username } = await sell();
    server.modify(username, edit);
    await app.sync();
    await deliver('differences.adopt', { ids: [id] });
    expect(await app.config(id)).toMatchObject({ planId: null, marks: ['no_plan'] });
    await expect(app.call('configs.renew', { id })).rejects.toThrow(/fits no plan/);
  },
);
