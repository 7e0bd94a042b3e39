import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { linkable, PRICE, withAnn } from './support.ts';

const paid = (amount) => ({ paid: amount, waiting: [] });
const names = (prefix, count) => Array.from({ length: count }, (_, place) => `${prefix}${place}`);

describe.each([true, false])('with a lifetime counter: %s', (lifetimeCounter) => {
  test('sold on the panel: 15 made and 6 renewed while the app is closed are charged by one sync', async () => {
    const { app, panel, link, make, renew, later, bill, differences, resellerId } = await linkable({
      lifetimeCounter,
    });
    for (const name of names('old', 8)) {
      make(name);
      panel.use(name, 5 * GB);
    }
    await link();
    expect(await bill()).toEqual(paid(0));

    app.clock.advance(3 * DAY);
    for (const name of names('new', 15)) make(name);
    for (const name of names('old', 6)) await renew(name);
    panel.use('new0', 3 * GB);
    await app.restart();
    await later(2);
    expect(await bill()).toEqual(paid(8400));
    await later();
    expect(await bill()).toEqual(paid(8400));
    expect(await differences()).toEqual([]);
    expect((await app.call('configs.list', { resellerId })).total).toBe(23);
    expect(await app.query('SELECT lifetime_bytes FROM configs WHERE lifetime_bytes > 0')).toEqual([
      { lifetimeBytes: 3 * GB },
    ]);
  });

  test.each([
    ['reset, from its old end', ({ renew }) => renew('ann')],
    [
      'reset, from today',
      async ({ panel, edit, inDays }) => {
        await panel.resetUsage('ann');
        edit('ann', { expiresAt: inDays(30) });
      },
    ],
    [
      'given more of both',
      ({ edit, user }) => edit('ann', { limitBytes: 40 * GB, expiresAt: user('ann').expiresAt + 30 * DAY }),
    ],
  ])('renewed three ways: %s', async (_, renew) => {
    const shop = await withAnn({ lifetimeCounter });
    await renew(shop);
    await shop.later();
    expect(await shop.bill()).toEqual(paid(2 * PRICE));
    expect(await shop.types()).toEqual(['new', 'renewal']);
    expect(await shop.differences()).toEqual([]);
    const { limitBytes, usedBytes, expiresAt } = shop.user('ann');
    expect(await shop.configOf('ann')).toMatchObject({
      trafficBytes: limitBytes,
      usedBytes,
      expiresAt: new Date(expiresAt).toISOString(),
    });
  });

  test('a reset costs the plan its reset price, and extra traffic the price per GB', async () => {
    const { app, panel, edit, later, bill, types } = await withAnn({
      lifetimeCounter,
      plan: { resetPrice: 150 },
    });
    await app.call('settings.set', { key: 'config.price_per_extra_gb', value: 20 });
    await panel.resetUsage('ann');
    await later();
    edit('ann', { limitBytes: 25 * GB });
    await later();
    expect(await bill()).toEqual(paid(PRICE + 150 + 100));
    expect(await types()).toEqual(['new', 'reset_fup', 'data_topup']);
  });

  test('nothing that is done here is billed again, and a sale made here goes to the admin', async () => {
    const { app, panel, user, later, bill, renew, resellerId, planId, panelId, configOf } = await withAnn({
      lifetimeCounter,
    });
    const { id } = await configOf('ann');
    for (const change of ['configs.renew', 'configs.resetUsage']) {
      await app.call(change, { id });
      await later();
      panel.use('ann', GB);
    }
    await app.call('configs.extend', { id, days: 5 });
    const sold = await app.call('configs.create', { resellerId, planId, panelId });
    await later();
    expect(user(sold.username).admin).toBe('harbor');
    expect(await bill()).toEqual(paid(3 * PRICE));

    panel.use(sold.username, GB);
    await later();
    await renew(sold.username);
    await later();
    expect(await bill()).toEqual(paid(4 * PRICE));
  });
});

test('a typo waits, is charged as the plan once it is corrected, and so is its next renewal', async () => {
  const { panel, link, make, edit, renew, later, bill, inDays, differences } = await linkable({
    plan: { trafficBytes: 50 * GB },
  });
  await link();
  make('ann', 500, 300);
  await later();
  expect(await bill()).toEqual({ paid: 0, waiting: ['new user: 300 days, 500 GB (no_plan)'] });
  edit('ann', { limitBytes: 50 * GB, expiresAt: inDays(30) });
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  expect(await differences()).toEqual([]);
  panel.use('ann', 30 * GB);
  await renew('ann');
  await later(20);
  expect(await bill()).toEqual(paid(2 * PRICE));
});

test('an unpaid extension that is taken back leaves no row, and the next one counts from the paid end', async () => {
  const { edit, user, renew, later, bill } = await withAnn();
  const { expiresAt } = user('ann');
  edit('ann', { expiresAt: expiresAt + 300 * DAY });
  await later();
  expect((await bill()).waiting).toEqual(['extended: 300 more days (no_plan)']);
  edit('ann', { expiresAt });
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  await renew('ann');
  await later();
  expect(await bill()).toEqual(paid(2 * PRICE));
});

test('a daily reset on a paid month waits, and the scheduled resets add nothing to it', async () => {
  const { panel, edit, later, bill } = await withAnn({ reseller: { pricePerAllottedGb: 10 } });
  edit('ann', { resetEvery: 'day' });
  await later();
  for (let day = 0; day < 2; day++) {
    await panel.resetUsage('ann');
    panel.use('ann', 4 * GB);
    await later(1);
  }
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['changed: reset each day (no_plan)'] });
});

test.each([
  [undefined, { paid: 0, waiting: ['new user: 30 days, 37 GB (no_plan)'] }],
  [10, paid(370)],
])('odd terms, at %s per allotted GB', async (pricePerAllottedGb, expected) => {
  const { link, make, later, bill } = await linkable({ reseller: { pricePerAllottedGb } });
  await link();
  make('ann', 37);
  await later();
  expect(await bill()).toEqual(expected);
});

test('two plans at different prices are asked about, unless the config is on one of them', async () => {
  const { app, make, renew, later, bill } = await withAnn();
  await app.plan({ price: 900, trafficBytes: 20 * GB });
  make('bob');
  await renew('ann');
  await later();
  expect(await bill()).toEqual({ paid: 2 * PRICE, waiting: ['new user: 30 days, 20 GB (several_plans)'] });
});

test('a whole number of a plan is charged as that many, and a plan that is hidden is no match', async () => {
  const { app, link, make, later, bill } = await linkable();
  await app.plan({ trafficBytes: 7 * GB, resellerVisible: false });
  await link();
  make('ann', 60, 90);
  make('bob', 7);
  await later();
  expect(await bill()).toEqual({ paid: 3 * PRICE, waiting: ['new user: 30 days, 7 GB (no_plan)'] });
});

test('a first connection is free, and a term that is unstarted again is a sale', async () => {
  const { panel, link, make, edit, later, bill } = await linkable();
  await link();
  make('ann', 20, 0, { expiresAt: null, firstUseMs: 30 * DAY });
  await later(4);
  panel.use('ann', GB);
  await later(3);
  expect(await bill()).toEqual(paid(PRICE));
  await panel.resetUsage('ann');
  edit('ann', { expiresAt: null, firstUseMs: 30 * DAY });
  await later();
  expect(await bill()).toEqual(paid(2 * PRICE));
});

test('unlimited and never are sales, and leaving them is none', async () => {
  const { app, edit, later, bill, waiting, inDays } = await withAnn();
  edit('ann', { limitBytes: null, expiresAt: null });
  await later();
  expect((await bill()).waiting).toEqual(['renewed: never ends, unlimited traffic (no_plan)']);
  await app.call('unbilled.charge', { id: (await waiting())[0].id, price: 5000 });
  edit('ann', { limitBytes: 100 * GB, expiresAt: inDays(100) });
  await later();
  expect(await bill()).toEqual(paid(PRICE + 5000));
  edit('ann', { limitBytes: 110 * GB });
  await later();
  expect((await bill()).waiting).toEqual(['changed: 10 GB more (no_plan)']);
});

test('trials made on the panel count against the daily cap', async () => {
  const { app, link, make, later, bill } = await linkable();
  await app.plan({ trial: true, price: 0, days: undefined, hours: 24, trafficBytes: GB });
  await app.call('settings.set', { key: 'reseller.trials_per_day', value: 2 });
  await link();
  for (const name of names('try', 3)) make(name, 1, 1);
  await later();
  expect(await bill()).toEqual({ paid: 0, waiting: ['new user: 1 day, 1 GB (no_trials_left)'] });
});

test('a linked user that runs out is left to the panel, so a renewal there works with the app closed', async () => {
  const { user, later, configOf } = await withAnn();
  await later(25);
  expect(await configOf('ann')).toMatchObject({ status: 'expired', pending: false });
  expect(user('ann').state).toBe('cut');
});
