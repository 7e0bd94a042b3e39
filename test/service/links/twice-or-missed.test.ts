// Histories in which a sale could be charged twice, or not at all.
import { expect, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { linkable, PRICE, withAnn } from './support.ts';

const noAnswer = () => Promise.reject(new PanelError('unreachable', verbatim('No answer.')));

test('a user that a restore lost, and that is made again, is asked about', async () => {
  const { panel, make, later, bill } = await withAnn();
  panel.users.delete('ann');
  await later();
  make('ann');
  await later();
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['new user: 30 days, 20 GB (made_again)'] });
});

test('the name of a user that had ended is sold again as any other', async () => {
  const { panel, make, later, bill } = await withAnn();
  await later(25);
  panel.users.delete('ann');
  make('ann');
  await later();
  expect(await bill()).toEqual({ paid: 2 * PRICE, waiting: [] });
});

test.each([
  ['with its whole term left', 0, 60],
  ['a whole term after it ended', 60, 30],
])('an unlimited plan that is renewed %s is one renewal', async (_, daysLater, daysLeft) => {
  const shop = await linkable({ plan: { trafficBytes: null, unlimited: true } });
  await shop.link();
  shop.make('ann', 1, 30, { limitBytes: null });
  await shop.later(daysLater);
  shop.edit('ann', { expiresAt: shop.inDays(daysLeft) });
  await shop.later();
  expect(await shop.bill()).toEqual({ paid: 2 * PRICE, waiting: [] });
});

test('small overruns add up, and their row says how much they come to', async () => {
  const { panel, later, waiting } = await withAnn();
  for (const gigabytes of [2, 3, 3]) {
    panel.use('ann', gigabytes * GB);
    await later();
  }
  expect(await waiting()).toMatchObject([{ doubt: 'overrun', bytes: 6 * GB }]);
});

test('one more term and a reset are not charged as two of the plan', async () => {
  const { panel, link, make, edit, inDays, later, bill } = await linkable();
  await link();
  make('ann');
  panel.use('ann', GB);
  await later();
  edit('ann', { limitBytes: 40 * GB, expiresAt: inDays(60), usedBytes: 0 });
  await later();
  expect(await bill()).toMatchObject({ paid: PRICE, waiting: [expect.stringContaining('30 more days')] });
});

test('a few days for a user that ended long ago are not charged as terms from its old end', async () => {
  const shop = await linkable({ plan: { trafficBytes: null, unlimited: true } });
  await shop.link();
  shop.make('ann', 1, 30, { limitBytes: null });
  await shop.later(57);
  shop.edit('ann', { expiresAt: shop.inDays(3) });
  await shop.later();
  expect(await shop.bill()).toMatchObject({ paid: PRICE, waiting: [expect.stringContaining('no_plan')] });
});

test('a larger plan does not hide the resets before it', async () => {
  const { app, panel, edit, inDays, later, waiting } = await withAnn();
  await app.plan({ trafficBytes: 50 * GB });
  await panel.resetUsage('ann');
  panel.use('ann', 20 * GB);
  edit('ann', { limitBytes: 50 * GB, expiresAt: inDays(30), usedBytes: 0 });
  await later();
  expect(await waiting()).toMatchObject([{ bytes: 68 * GB }]);
});

test('a restore that brings back a larger limit and an earlier end is asked about', async () => {
  const shop = await linkable({ lifetimeCounter: false, reseller: { pricePerAllottedGb: 10 } });
  await shop.link();
  shop.make('ann', 40, 20);
  shop.panel.use('ann', 5 * GB);
  await shop.later();
  const backup = { ...shop.user('ann') };
  shop.edit('ann', { limitBytes: 20 * GB, expiresAt: shop.inDays(30), usedBytes: 0 });
  await shop.later();
  const { paid } = await shop.bill();
  shop.edit('ann', backup);
  await shop.later();
  expect(await shop.bill()).toMatchObject({ paid, waiting: [expect.stringContaining('was_lowered')] });
});

/** Three users of a panel with no lifetime counter, all reset at once. */
async function afterMassReset(reseller = {}) {
  const shop = await linkable({ lifetimeCounter: false, plan: { resetPrice: 70 }, reseller });
  await shop.link();
  const resetAll = async () => {
    for (const name of shop.panel.users.keys()) shop.panel.use(name, 9 * GB);
    await shop.later(2);
    for (const name of shop.panel.users.keys()) shop.edit(name, { usedBytes: GB });
    await shop.later();
  };
  for (const name of ['ann', 'bob', 'cat']) shop.make(name);
  await resetAll();
  const answer = async () => {
    await shop.app.call('panels.explainFall', { panelId: shop.panelId, was: 'reset' });
    await shop.later();
  };
  return { ...shop, resetAll, answer };
}

test('a sale while the operator is asked about a fall does not hide that reset', async () => {
  const { edit, later, answer, types } = await afterMassReset();
  edit('ann', { expiresAt: null });
  await later();
  await answer();
  expect((await types()).filter((type) => type === 'reset_fup')).toHaveLength(3);
});

test('a second fall before the answer loses no traffic', async () => {
  const { app, resellerId, resetAll, answer } = await afterMassReset({ kind: 'metered', pricePerGb: 1 });
  await resetAll();
  await answer();
  expect((await app.wallet(resellerId)).usedBytes).toBe(3 * 20 * GB);
});

test('a reset by hand under a schedule is not charged as the terms that are left', async () => {
  const shop = await linkable({ plan: { resetEvery: 'month' } });
  await shop.link();
  shop.make('ann', 20, 90, { resetEvery: 'month' });
  for (let round = 0; round < 3; round++) {
    await shop.later();
    shop.panel.use('ann', 5 * GB);
    await shop.panel.resetUsage('ann');
  }
  expect(await shop.bill()).toMatchObject({ paid: 3 * PRICE, waiting: [expect.stringContaining('reset')] });
});

test('a row that a restore caused does not lower the marks, so the lost renewal is free', async () => {
  const { panel, user, edit, renew, inDays, later, bill } = await withAnn();
  await renew('ann');
  panel.use('ann', 5 * GB);
  await later();
  const backup = { ...user('ann') };
  await panel.resetUsage('ann');
  edit('ann', { expiresAt: inDays(30) });
  const renewed = { ...user('ann') };
  await later();
  const { paid } = await bill();
  for (const state of [backup, renewed]) {
    edit('ann', state);
    await later();
  }
  expect(await bill()).toMatchObject({ paid, waiting: [expect.stringContaining('counter_fell')] });
});

test('what is added to a user of ours before its creation is confirmed is a sale', async () => {
  const { app, panel, link, resellerId, planId, panelId, later, bill } = await linkable();
  await link();
  const create = panel.create.bind(panel);
  panel.create = async (wanted) => {
    panel.create = create;
    await create(wanted);
    panel.users.get(wanted.username)!.limitBytes = null;
    throw new PanelError('unreachable', verbatim('No answer.'));
  };
  await app.call('configs.create', { resellerId, planId, panelId });
  await later();
  await later();
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['changed: unlimited traffic (no_plan)'] });
});

test('an overrun that was asked about is not counted again when a renewal clears it', async () => {
  const { panel, renew, later, bill } = await withAnn();
  panel.use('ann', 20 * GB);
  await later();
  await renew('ann');
  await later();
  expect(await bill()).toEqual({ paid: 2 * PRICE, waiting: [expect.stringContaining('overrun')] });
});

test('a few more days on a long unlimited term are not charged as all that is left', async () => {
  const shop = await linkable({ plan: { trafficBytes: null, unlimited: true } });
  await shop.link();
  shop.make('ann', 1, 90, { limitBytes: null });
  await shop.later(10);
  shop.edit('ann', { expiresAt: shop.inDays(90) });
  await shop.later();
  expect(await shop.bill()).toMatchObject({ paid: 3 * PRICE, waiting: [expect.stringContaining('no_plan')] });
});

test('a waived extension does not let the marks fall below what was paid for', async () => {
  const { app, edit, inDays, later, waiting, bill } = await withAnn();
  edit('ann', { expiresAt: inDays(25) });
  await later();
  await app.call('unbilled.waive', { ids: (await waiting()).map(({ id }) => id) });
  for (const gigabytes of [19, 20]) {
    edit('ann', { limitBytes: gigabytes * GB });
    await later();
  }
  expect(await bill()).toEqual({ paid: PRICE, waiting: [] });
});

/** The panel takes a reset that was bought here, and its answer is lost. */
async function afterLostReset(daysLater: number) {
  const shop = await withAnn({ plan: { resetPrice: 70 } });
  const { app, panel } = shop;
  const [resetUsage, get] = [panel.resetUsage.bind(panel), panel.get.bind(panel)];
  panel.resetUsage = async (username) => {
    await resetUsage(username);
    panel.get = noAnswer;
    return noAnswer();
  };
  await app.call('configs.resetUsage', { id: (await shop.configOf('ann'))!.id });
  await app.core.settle();
  Object.assign(panel, { resetUsage, get });
  app.clock.advance(daysLater * DAY);
  return shop;
}

test('resets made while the answer to ours is lost are not all taken for ours', async () => {
  const { panel, later, bill } = await afterLostReset(0);
  for (let round = 0; round < 3; round++) {
    panel.use('ann', 20 * GB);
    await panel.resetUsage('ann');
  }
  await later();
  expect(await bill()).toEqual({ paid: PRICE + 3 * 70, waiting: [] });
});

test('a purchase that was held up does not switch off a user that was extended meanwhile', async () => {
  const { panel, edit, inDays, later } = await afterLostReset(25);
  const update = vi.spyOn(panel, 'update');
  edit('ann', { expiresAt: inDays(30) });
  await later();
  expect(update.mock.calls.filter(([{ enabled }]) => !enabled)).toEqual([]);
});

test('many first-use users renewed at once are renewals, once the operator says they were reset', async () => {
  const shop = await linkable({ lifetimeCounter: false, plan: { resetPrice: 70 } });
  const { app, panel, panelId, link, make, edit, later, bill } = shop;
  await link();
  for (const name of ['ann', 'bob', 'cat']) make(name);
  for (const name of panel.users.keys()) panel.use(name, 9 * GB);
  await later(20);
  for (const name of panel.users.keys()) edit(name, { usedBytes: 0, expiresAt: null, firstUseMs: 30 * DAY });
  await later();
  await app.call('panels.explainFall', { panelId, was: 'reset' });
  await later();
  expect(await bill()).toEqual({ paid: 6 * PRICE, waiting: [] });
});

test('scheduled resets stay free while no pass gets to its end', async () => {
  const { panel, link, make, later, bill } = await linkable({ plan: { resetEvery: 'day' } });
  await link();
  make('ann', 20, 30, { resetEvery: 'day' });
  await later();
  const list = panel.list.bind(panel);
  panel.list = async function* () {
    yield* list();
    throw new PanelError('unreachable', verbatim('No answer.'));
  };
  for (let day = 0; day < 2; day++) {
    panel.use('ann', 5 * GB);
    await panel.resetUsage('ann');
    await later(1);
  }
  expect(await bill()).toEqual({ paid: PRICE, waiting: [] });
});

test('traffic that our own late reset gives back is not billed with what the reseller added', async () => {
  const { app, panel, user, edit, configOf, later, waiting } = await withAnn({ plan: { carryOver: true } });
  const [update, get] = [panel.update.bind(panel), panel.get.bind(panel)];
  panel.update = async (change) => {
    await update(change);
    panel.get = noAnswer;
    return noAnswer();
  };
  await app.call('configs.renew', { id: (await configOf('ann'))!.id });
  await app.core.settle();
  Object.assign(panel, { update, get });
  panel.use('ann', GB);
  edit('ann', { limitBytes: user('ann').limitBytes! + 10 * GB });
  await later();
  expect(await waiting()).toMatchObject([{ bytes: 10 * GB }]);
});
