// What a reseller might try, and what a panel's own accidents must not cost it.
import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { linkable, PRICE, withAnn } from './support.ts';

const paid = (amount) => ({ paid: amount, waiting: [] });

test('shortening and lengthening again bills nothing', async () => {
  const { edit, user, later, bill, differences } = await withAnn();
  const { expiresAt, limitBytes } = user('ann');
  edit('ann', { expiresAt: expiresAt - 10 * DAY, limitBytes: 19 * GB });
  await later();
  expect(await differences()).toEqual(['limit', 'expiry']);
  edit('ann', { expiresAt, limitBytes });
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  expect(await differences()).toEqual([]);
});

test('a limit that is raised, used and put back between two syncs is asked about', async () => {
  const { panel, later, bill } = await withAnn();
  panel.use('ann', 200 * GB);
  await later(2);
  await later();
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['changed: used 218 GB of 20 GB (overrun)'] });
});

test('a "typo" whose traffic was used is not corrected down to a plan', async () => {
  const { panel, link, make, edit, later, bill, inDays } = await linkable();
  await link();
  make('ann', 500, 300);
  await later();
  panel.use('ann', 400 * GB);
  edit('ann', { limitBytes: 20 * GB, expiresAt: inDays(30) });
  await later();
  expect(await bill()).toEqual({ paid: 0, waiting: ['new user: 300 days, 500 GB (no_plan)'] });
});

test('several resets between two syncs are each charged', async () => {
  const { panel, later, bill } = await withAnn({ plan: { resetPrice: 150 } });
  for (let count = 0; count < 3; count++) {
    await panel.resetUsage('ann');
    panel.use('ann', 20 * GB);
  }
  await later(3);
  expect(await bill()).toEqual(paid(PRICE + 3 * 150));
});

test('a user that is deleted and made again under its name is asked about, with our marker or without', async () => {
  const { app, panel, make, user, later, bill, resellerId, planId, panelId } = await withAnn();
  const { username } = await app.call('configs.create', { resellerId, planId, panelId });
  await later();
  panel.use(username, 19 * GB);
  await later(1);
  const { note, expiresAt } = user(username);
  for (const name of ['ann', username]) await panel.remove(name);
  make('ann');
  make(username);
  Object.assign(user(username), { note, expiresAt });
  await later();
  expect(await bill()).toEqual({
    paid: 2 * PRICE,
    waiting: ['changed: usage reset, limit 20 GB (made_again)', 'new user: 30 days, 20 GB (made_again)'],
  });
  expect((await app.call('configs.list', { search: 'ann', status: 'deleted' })).total).toBe(1);
});

test('traffic on users that no sync saw waits in one row, and that of the configs is in none', async () => {
  const { panel, make, later, bill } = await withAnn();
  for (const gigabytes of [80, 5]) {
    make('brief', 100);
    panel.use('brief', gigabytes * GB);
    panel.use('ann', GB / 2);
    await panel.remove('brief');
    await later();
  }
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['85 GB on users that no sync saw (unseen_users)'] });
});

test('a suspension covers the users that are made later', async () => {
  const { app, make, user, later, resellerId } = await withAnn();
  await app.call('resellers.suspend', { id: resellerId });
  make('bob');
  await later();
  expect([user('ann').state, user('bob').state]).toEqual(['off', 'off']);
});

test('a restored panel bills nothing, and neither does doing the lost renewal again', async () => {
  const { app, panel, panelId, user, renew, later, bill } = await withAnn();
  const backup = { ...user('ann') };
  await renew('ann');
  panel.use('ann', 5 * GB);
  await later(1);
  panel.users.set('ann', backup);
  await later();
  await app.call('panels.explainFall', { panelId, was: 'restored' });
  await renew('ann');
  await later();
  expect(await bill()).toEqual(paid(2 * PRICE));
});

describe.each([true, false])('many counters fall at once, with a lifetime counter: %s', (lifetimeCounter) => {
  async function fallen() {
    const shop = await linkable({ lifetimeCounter, plan: { resetPrice: 150 } });
    const users = ['ann', 'bob', 'cyd', 'dan'];
    for (const name of users) {
      shop.make(name);
      shop.panel.use(name, 10 * GB);
    }
    await shop.link();
    for (const name of users) {
      shop.edit(name, { usedBytes: 0, lifetimeBytes: lifetimeCounter ? 0 : null });
      shop.panel.use(name, GB);
    }
    await shop.later(5);
    await shop.later();
    expect((await shop.app.call('panels.falls')).items).toMatchObject([{ id: shop.panelId, users: 4 }]);
    expect(await shop.bill()).toEqual(paid(0));
    return shop;
  }

  test.each([
    ['restored', 0, 0],
    ['reset', 4 * 150, 4 * GB],
  ])('the operator is asked once, and says %s', async (was, price, bytes) => {
    const { app, panelId, later, bill } = await fallen();
    await app.call('panels.explainFall', { panelId, was });
    await later();
    expect(await bill()).toEqual(paid(price));
    expect(await app.query('SELECT lifetime_bytes FROM configs')).toEqual(
      Array.from({ length: 4 }, () => ({ lifetimeBytes: bytes / 4 })),
    );
    await expect(app.call('panels.explainFall', { panelId, was })).rejects.toMatchObject(refusal('conflict'));
  });
});

test('a replaced user that a restore brings back comes into the link again, as an older user', async () => {
  const { app, panel, make, user, later, waiting, resellerId } = await withAnn();
  const backup = { ...user('ann') };
  await panel.remove('ann');
  make('ann');
  await later();
  panel.users.set('ann', backup);
  await app.call('resellers.suspend', { id: resellerId });
  await later();
  await later();
  expect((await waiting()).at(-1)).toMatchObject({ username: 'ann', kind: 'older' });
  expect(user('ann').state).toBe('off');
});
