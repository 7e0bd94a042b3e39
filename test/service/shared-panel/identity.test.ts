import { describe, expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { kindOf } from '../../../main/service/connections/panel.ts';
import { XuiV2StandIn } from '../../stand-ins/3x-ui-v2.ts';
import { XuiV3StandIn } from '../../stand-ins/3x-ui-v3.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';
import { MONTHLY, onHold, sharedShop } from './support.ts';

async function withXui(StandIn: typeof XuiV2StandIn | typeof XuiV3StandIn) {
  const app = await openTestApp();
  const server = await new StandIn({ clock: app.clock }).start();
  onTestFinished(() => server.stop());
  return { app, server, panel: { kind: '3x-ui', name: 'Sample', ...server.connection } };
}

describe('a take-over', () => {
  test('marks a user that would lose by the plan, and nothing renews it', async () => {
    const { app, server, takeOver, seconds, resellerId, planId, named, onPanel } = await sharedShop();
    server.add('endless');
    server.add('usual', { data_limit: 40 * GB, expire: seconds(10) });
    await takeOver({}, { resellerId, planId });
    const { id, ...endless } = await named('endless');
    await expect(app.call('configs.renew', { id })).rejects.toMatchObject(
      refusal('conflict', /fits no plan/),
    );
    await app.sync();
    expect(onPanel('endless')).toEqual({ status: 'active', gigabytesLeft: Infinity, daysLeft: null });
    expect([endless, await named('usual')]).toMatchObject([
      { planId: null, marks: ['no_plan'] },
      { planId, marks: [] },
    ]);
    expect(await app.call('configs.list', { mark: 'no_plan' })).toMatchObject({ total: 1 });
  });

  test('proposes the reseller, matches plans, assigns the panel and changes nothing on it', async () => {
    const { app, server, panelId, seconds, planId: month, named } = await sharedShop();
    const north = await app.reseller({ username: 'north' });
    await app.plan({ days: 1, trial: true, price: 0 });
    const quarter = await app.plan({ days: 90 });
    const monthly = await app.plan({ days: 90, resetEvery: 'month' });
    const users = {
      last_day: [{ expire: seconds(0.5) }, month],
      long: [{ expire: seconds(70) }, quarter],
      waiting: [onHold(90), quarter],
      resets: [{ ...MONTHLY, expire: seconds(10) }, monthly],
      used_up: [{ expire: seconds(10), used_traffic: 50 * GB, status: 'limited' }, month],
      over: [{ expire: seconds(-3), status: 'expired' }, month],
      odd: [{ expire: seconds(10), data_limit: 7 * GB }, null],
    } as const;
    for (const [name, [fields]] of Object.entries(users)) {
      server.add(name, { admin: 'North', data_limit: 40 * GB, ...fields });
    }
    await app.sync();
    const before = structuredClone([...server.users]);
    const { admins } = await app.call('unknownUsers.groups', { panelId });
    expect(admins).toEqual([{ value: 'North', count: 7, resellerId: north }]);
    const taken = await app.call('unknownUsers.adopt', {
      panelId,
      rules: [{ admin: 'North', resellerId: north }],
    });
    await app.sync();
    expect(taken.rules).toMatchObject([{ count: 7, withoutPlan: { count: 1, examples: ['odd'] } }]);
    for (const [name, [, planId]] of Object.entries(users))
      expect([name, (await named(name)).planId]).toEqual([name, planId]);
    expect(await app.as(north)('panels.usable')).toMatchObject({ items: [{ id: panelId }] });
    expect([...server.users]).toEqual(before);
  });

  test('refuses the same address and login twice, and never offers a user that is a config', async () => {
    const { app, server, takeOver } = await sharedShop();
    await takeOver({});
    const twin = { kind: 'marzban', name: 'Twin', ...server.connection };
    for (const url of [twin.url, `${twin.url}/dashboard/`]) {
      await expect(app.call('panels.add', { ...twin, url })).rejects.toMatchObject(
        refusal('conflict', /already connected/),
      );
    }
    await app.call('panels.add', { ...twin, url: twin.url.replace('127.0.0.1', 'localhost') });
    server.add('stranger');
    await app.sync();
    const offered = (await app.call('unknownUsers.list')).items.map(({ username }) => username);
    expect(offered).toEqual(['stranger', 'stranger']);
  });

  test('is undone by a release, which leaves the panel alone', async () => {
    const { app, server, sell, wallet } = await sharedShop();
    const { id, username } = await sell();
    const before = structuredClone(server.user(username));
    await app.call('configs.renew', { id });
    await app.call('configs.disable', { id });
    expect(await app.call('configs.release', { id })).toMatchObject({ status: 'deleted', pending: false });
    app.clock.advance(DAY);
    await app.sync();
    expect(server.user(username)).toEqual(before);
    expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
    expect(await app.call('unknownUsers.list')).toMatchObject({
      items: [{ username, fromOtherCopy: false }],
    });
    await expect(app.call('configs.release', { id })).rejects.toMatchObject(refusal('conflict', /no user/));
  });
});

describe('a rename on the panel', () => {
  test.each(['a sale', 'a take-over'])(
    'is followed after %s, also when another takes the name',
    async (origin) => {
      const { app, panel, panelId, sell } = await memoryShop();
      const { id, username } = await sell();
      if (origin === 'a take-over') panel.users.get(username)!.note = '';
      const stranger = { ...panel.users.get(username)!, identity: 'another', note: '', usedBytes: 9 * GB };
      await panel.rename(username, 'flat_12');
      panel.users.set(username, stranger);
      panel.use('flat_12', GB);
      await app.sync();
      await app.sync();
      expect(await app.config(id)).toMatchObject({ username: 'flat_12', usedBytes: GB, marks: [] });
      expect(await app.call('unknownUsers.list', { panelId })).toMatchObject({ items: [{ username }] });
    },
  );

  test('does not lose a change that was made before the next sync', async () => {
    const { app, panel, sell } = await memoryShop();
    const [renewed, deleted] = [await sell(), await sell()];
    await panel.rename(renewed.username, 'flat_1');
    await panel.rename(deleted.username, 'flat_2');
    await app.call('configs.renew', { id: renewed.id });
    await app.call('configs.delete', { id: deleted.id });
    await app.core.settle();
    expect([...panel.users.values()]).toMatchObject([{ username: 'flat_1', limitBytes: 80 * GB }]);
  });
});

test('a switch for a user that is gone is not reported as done', async () => {
  const { app, server, sell } = await sharedShop();
  const { id, username } = await sell();
  server.delete(username);
  const { done } = await app.call('configs.bulkDisable', { ids: [id] });
  await app.sync();
  expect(await app.call('jobs.outcomes', { ids: [done[0]!.jobId!] })).toMatchObject({
    items: [{ state: 'refused' }],
  });
  const [switched] = (await app.call('audit.list', { action: 'config_manual_disabled' })).items;
  expect(switched!.meta).toMatchObject({ remote_success: false });
});

test.each([
  ['2', XuiV2StandIn],
  ['3', XuiV3StandIn],
])('a client with a slash in its name is switched off on 3x-ui %s', async (_, StandIn) => {
  const { app, server, panel } = await withXui(StandIn);
  const { id: panelId } = await app.call('panels.add', panel);
  server.add({ email: 'flat3/b' });
  await app.sync();
  await app.call('unknownUsers.adopt', { panelId, rules: [{}] });
  await app.sync();
  await app.call('configs.disable', { id: 1 });
  await app.sync();
  expect(await app.config(1)).toMatchObject({
    username: 'flat3/b',
    status: 'disabled',
    pending: false,
    marks: [],
  });
  const remote = kindOf(app.core.services, '3x-ui').connect(server.connection, app);
  onTestFinished(() => remote.close());
  expect(await remote.get('flat3/b')).toMatchObject({ state: 'off' });
});

test('a 3x-ui 3 with two-factor login is connected by a token, which is kept sealed', async () => {
  const { app, server, panel } = await withXui(XuiV3StandIn);
  server.twoFactor = true;
  const { id } = await app.call('panels.add', panel);
  expect((await app.sync()).panels).toMatchObject([{ error: expect.stringMatching(/token/) }]);
  await app.call('panels.update', { id, token: server.apiToken });
  await app.call('panels.update', { id, name: 'By token' });
  expect((await app.sync()).panels).toMatchObject([{ error: null }]);
  expect(await app.call('panels.test', { id })).toHaveProperty('services');
  expect(await app.call('panels.list')).toMatchObject({ items: [{ credential: 'token', username: '' }] });
  for (const table of await app.tables()) {
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(server.apiToken);
  }
  await expect(app.call('panels.update', { id, password: 'sample' })).rejects.toMatchObject(
    refusal('invalid_input', /username is required/),
  );
  await expect(
    app.call('panels.add', { kind: 'marzban', name: 'M', url: panel.url, token: 'a' }),
  ).rejects.toMatchObject(refusal('invalid_input', /no token/));
});

test("a new link domain reaches every config at the next sync, and the customer's page", async () => {
  const { app, server, sell } = await sharedShop();
  const { id, subscriptionUrl } = await sell();
  const token = (await app.call('portal.newLink', { configId: id })).path!.split('#')[1]!;
  await app.sync();
  expect(await app.config(id)).toMatchObject({ subscriptionUrl });
  server.subscriptionPrefix = 'https://new.example';
  await app.sync();
  const fresh = { subscriptionUrl: expect.stringMatching(/^https:\/\/new\.example\/sub\//) };
  expect([await app.config(id), await app.call('portal.get', { token })]).toMatchObject([fresh, fresh]);
});

test('one user that the books cannot take fails no sync', async () => {
  const logged: unknown[] = [];
  const log = { info() {}, warn() {}, error: (details) => logged.push(details) };
  const { app, panel, sell } = await memoryShop({ log });
  const [bad, good] = [await sell(), await sell()];
  panel.users.get(bad.username)!.usedBytes = -1;
  panel.use(good.username, GB);
  expect((await app.sync()).panels).toMatchObject([{ error: null }]);
  expect(await app.config(good.id)).toMatchObject({ usedBytes: GB });
  expect(logged).toHaveLength(1);
});
