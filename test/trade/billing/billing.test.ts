import { expect, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { linkable, PRICE, withAnn } from '../../service/links/support.ts';
import { refusal } from '../../support/app.ts';

const paid = (amount) => ({ paid: amount, waiting: [] });

test.each([
  [{ prefix: 'HB_' }, { admin: 'other' }],
  [{ serviceId: 'trojan' }, { admin: 'other', serviceIds: ['trojan'] }],
])('a link by %o takes only its own users', async (tie, theirs) => {
  const { app, link, make, later, bill, panelId } = await linkable();
  await link({ admin: undefined, ...tie });
  make('hb_ann', 20, 30, theirs);
  make('bob', 20, 30, { admin: 'other', serviceIds: ['vless'] });
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  expect((await app.call('unknownUsers.list', { panelId })).items).toMatchObject([{ username: 'bob' }]);
});

test('a link needs one tie that is free, and a panel that keeps its limits', async () => {
  const { app, link, panelId, resellerId } = await linkable();
  await expect(link({ prefix: 'hb' })).rejects.toMatchObject(refusal('invalid_input', /one of admin/));
  await expect(link({ admin: undefined })).rejects.toMatchObject(refusal('invalid_input', /one of admin/));
  const { id } = await link();
  expect(await link({ whenUnpaid: 'cut' })).toEqual({ id });
  expect((await app.call('panels.links')).items).toMatchObject([
    { admin: 'harbor', whenUnpaid: 'cut', started: true },
  ]);
  await expect(link({ resellerId: await app.reseller() })).rejects.toMatchObject(
    refusal('conflict', /Harbor is already/),
  );
  await expect(app.call('panels.update', { id: panelId, enforcesLimits: false })).rejects.toMatchObject(
    refusal('conflict'),
  );
  await expect(app.call('resellers.delete', { id: resellerId })).rejects.toMatchObject(
    refusal('conflict', /a link/),
  );
  const lax = await app.memoryPanel({ enforcesLimits: false });
  await expect(link({ panelId: lax.panelId })).rejects.toMatchObject(refusal('conflict', /enforce/));
});

test('a link made while the panel is down bills the users that were made after it', async () => {
  const { app, panel, link, make, later, bill } = await linkable();
  make('old');
  vi.spyOn(panel, 'check').mockRejectedValueOnce(
    new PanelError('unreachable', phrase('outbox.changeNotKept')),
  );
  await link();
  expect((await app.call('panels.links')).items).toMatchObject([{ started: false, configs: 0 }]);
  app.clock.advance(DAY);
  make('new');
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  expect((await app.call('panels.links')).items).toMatchObject([{ started: true, configs: 2 }]);
});

test('an older user that comes into the link waits, from its present counters, and a released one stays out', async () => {
  const { app, panel, make, later, bill, configOf } = await withAnn();
  make('bob', 20, 30, { admin: 'other' });
  panel.use('bob', 9 * GB);
  await later();
  await panel.handOver('bob', 'harbor');
  await app.call('configs.release', { id: (await configOf('ann')).id });
  await later();
  await later();
  expect(await bill()).toEqual({ paid: PRICE, waiting: ['older user: 30 days, 20 GB (older_user)'] });
  expect(await app.query("SELECT lifetime_bytes FROM configs WHERE status = 'active'")).toEqual([
    { lifetimeBytes: 0 },
  ]);
});

test('a user that is handed to another linked admin goes to its reseller, without its past traffic', async () => {
  const { app, panel, link, later, waiting, configOf } = await withAnn();
  const other = await app.reseller();
  panel.addAdmin('pier');
  await link({ resellerId: other, admin: 'pier' });
  panel.use('ann', GB);
  await panel.handOver('ann', 'pier');
  await later();
  await later();
  expect(await configOf('ann')).toMatchObject({ resellerId: other });
  expect(await waiting()).toMatchObject([{ resellerId: other, kind: 'older' }]);
  expect(await app.query(`SELECT bytes FROM reseller_usage WHERE reseller_id = ${other}`)).toEqual([]);
});

test('one choice settles the rows that are alike, and a plan made of them charges the next by itself', async () => {
  const { app, link, make, later, bill, waiting, configOf } = await linkable();
  await link();
  for (const name of ['ann', 'bob', 'cyd']) make(name, 37);
  make('dan', 5, 7);
  await later();
  const [first] = await waiting();
  expect(first).toMatchObject({ username: 'ann', alike: 3, asPlan: { days: 30, trafficBytes: 37 * GB } });
  const alsoIds = (await app.call('unbilled.list', { likeId: first.id })).items.map(({ id }) => id);
  const choice = { id: first.id, alsoIds, price: 600, planName: 'Odd', requestId: 'once' };
  expect(await app.call('unbilled.charge', choice)).toMatchObject({ total: 1800 });
  await app.call('unbilled.charge', choice);
  await expect(app.call('unbilled.waive', { ids: [first.id] })).rejects.toMatchObject(
    refusal('conflict', /settled/),
  );
  await app.call('unbilled.waive', { ids: [(await waiting())[0].id] });
  make('eve', 37);
  await later();
  expect(await bill()).toEqual(paid(2400));
  expect(await configOf('bob')).toMatchObject({ planName: 'Odd' });
});

test('a charge shows its evidence to its reseller and to nobody beside it, and can be refunded', async () => {
  const { app, renew, later, bill, resellerId, user } = await withAnn();
  await renew('ann');
  await later();
  const [{ entryId, note }] = (await app.as(resellerId)('ledger.list')).items;
  expect(note).toBe('Monthly, on the panel · ann, renewed: 30 more days, usage reset, limit 20 GB');
  expect((await app.as(resellerId)('ledger.evidence', { entryId })).sale).toMatchObject({
    before: { usedBytes: 18 * GB, expiresAt: new Date(user('ann').expiresAt - 30 * DAY).toISOString() },
    after: { usedBytes: 0, expiresAt: new Date(user('ann').expiresAt).toISOString() },
  });
  expect(await app.as(await app.reseller())('ledger.evidence', { entryId })).toEqual({ sale: null });
  await app.call('ledger.refund', { entryId });
  await later();
  expect(await bill()).toEqual(paid(PRICE));
});

test.each([
  ['notify', 'on'],
  ['cut', 'off'],
])('past the credit limit the charge posts, and %s leaves the user %s', async (whenUnpaid, state) => {
  const { app, link, make, user, later, bill, resellerId } = await linkable({ reseller: { balance: 500 } });
  const alerts = [];
  app.core.onAlert = ({ kind }) => alerts.push(kind);
  await link({ whenUnpaid });
  for (const name of ['ann', 'bob', 'cyd']) make(name);
  await later();
  expect(await bill()).toEqual(paid(3 * PRICE));
  expect(alerts).toEqual(['past_credit_limit']);
  const states = () => ['ann', 'bob', 'cyd'].map((name) => user(name).state);
  expect(states()).toEqual(['on', state, state]);

  await app.call('ledger.transfer', { resellerId, amount: 699 });
  await later();
  expect(states()).toEqual(['on', state, state]);
  await app.call('resellers.update', { id: resellerId, creditLimit: 1 });
  await later();
  expect(states()).toEqual(['on', 'on', 'on']);
});

test("a traffic reseller's new users count toward its quota, and cost nothing", async () => {
  const { app, panel, link, make, renew, later, bill, resellerId, inDays, differences } = await linkable({
    reseller: { kind: 'traffic' },
  });
  await app.call('resellers.setQuota', {
    id: resellerId,
    quotaBytes: 500 * GB,
    windowEndsAt: new Date(inDays(90)).toISOString(),
  });
  await link();
  make('ann');
  panel.use('ann', 7 * GB);
  await later();
  await renew('ann');
  await later();
  expect(await bill()).toEqual(paid(0));
  expect(await differences()).toEqual([]);
  expect(await app.wallet(resellerId)).toMatchObject({ usedBytes: 7 * GB });
});

test('after a link has ended, a change on the panel is a difference again', async () => {
  const { app, make, renew, later, bill, differences } = await withAnn();
  await app.call('panels.unlink', { id: (await app.call('panels.links')).items[0].id });
  await renew('ann');
  make('bob');
  await later();
  expect(await bill()).toEqual(paid(PRICE));
  expect(await differences()).toEqual(['expiry', 'usage']);
});
