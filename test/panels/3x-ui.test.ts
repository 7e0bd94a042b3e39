import { describe, expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { threeXUi } from '../../main/panels/3x-ui/3x-ui.ts';
import { systemClock as clock } from '../../main/platform/clock.ts';
import { XuiV2StandIn } from '../stand-ins/3x-ui-v2.ts';
import { XuiV3StandIn } from '../stand-ins/3x-ui-v3.ts';
import type { XuiStandIn } from '../stand-ins/3x-ui.ts';
import { openTestApp } from '../support/app.ts';
import { byToken, failure, listAll, wantedUser } from './support.ts';

async function open<Server extends XuiStandIn>(server: Server) {
  await server.start();
  onTestFinished(() => server.stop());
  const connect = (changes = {}) => {
    const panel = threeXUi.connect({ ...server.connection, ...changes }, { clock });
    onTestFinished(() => panel.close());
    return panel;
  };
  return { server, connect, panel: connect() };
}

const inboundsOf = (server: XuiStandIn) => server.clients().map(({ inboundId }) => inboundId);
const linksOf = (server: XuiStandIn) => new Set(server.clients().map(({ client }) => client.subId));
const ali = wantedUser('ali');

describe.each([
  { version: 2, Server: XuiV2StandIn },
  { version: 3, Server: XuiV3StandIn },
])('3x-ui $version', ({ Server }) => {
  test.for(['', '/', '/panel/', '/panel/inbounds?x#y'])('finds a secret base path in …%s', async (page) => {
    const { server, connect } = await open(new Server({ basePath: '/s3cret' }));
    const services = await connect({ url: server.url + page }).services();
    expect(services.map(({ id }) => id)).toEqual(['1', '2', '3']);
  });

  test('a wrong password is sent once, and none is sent to a panel that wants a second factor', async () => {
    const { server, connect, panel } = await open(new Server());
    const wrong = connect({ password: 'wrong' });
    await expect(wrong.check()).rejects.toMatchObject(failure('unauthorized'));
    await expect(wrong.get('ali')).rejects.toMatchObject(failure('unauthorized'));
    server.twoFactor = true;
    await expect(panel.check()).rejects.toMatchObject(failure('unauthorized', /two-factor.*API token/));
    expect(server.count('POST /login')).toBe(1);
  });

  test('a reading without the usage row is no reset, so no traffic is counted twice', async () => {
    const { server } = await open(new Server());
    const app = await openTestApp();
    const { id: panelId } = await app.call('panels.add', { kind: '3x-ui', name: 'X', ...server.connection });
    const { id } = await app.call('configs.create', { planId: await app.plan(), panelId });
    await app.sync();
    const { username } = await app.config(id);
    server.use(username, 3 * GB);
    await app.sync();

    const row = server.counters.get(username)!;
    server.counters.delete(username);
    await app.sync();
    server.counters.set(username, row);
    server.use(username, GB);
    await app.sync();
    expect(await app.config(id)).toMatchObject({ usedBytes: 4 * GB });
  });

  test('an ended session is renewed, and never read as a missing client', async () => {
    const { server, panel } = await open(new Server());
    await panel.create(ali);
    server.expireLogins();
    expect(await panel.get('ali')).toMatchObject({ state: 'on' });
    server.fail('', { html: 404 }, Infinity);
    await expect(panel.get('ali')).rejects.toMatchObject(failure('unreachable'));
  });

  test('changes leave other fields, other clients and a first-use period alone', async () => {
    const { server, panel } = await open(new Server());
    const own = { flow: 'xtls-rprx-vision', limitIp: 2, tgId: 7, comment: 'Sample', expiryTime: -30 * DAY };
    server.add({ email: 'ali', subId: 'a', ...own });
    server.add({ email: 'sara', subId: 's', totalGB: GB });
    const [before, neighbour] = structuredClone(server.clients());
    await panel.update({ username: 'ali', enabled: false });
    await panel.resetUsage('ali');
    expect(await panel.update({ username: 'ali', enabled: true, limitBytes: 5 * GB })).toMatchObject({
      state: 'on',
      firstUseMs: 30 * DAY,
    });
    await panel.rename?.('ali', 'reza');
    expect(server.clients()[0]?.client).toMatchObject({ ...before?.client, email: 'reza', totalGB: 5 * GB });
    await panel.revoke('reza');
    expect(server.clients()[0]?.client).toMatchObject(own);
    expect(server.clients()[0]?.client.id).not.toBe(before?.client.id);
    expect(server.clients()[1]).toEqual(neighbour);
  });

  test('a client that the panel stopped is cut, and is on as soon as it is reset', async () => {
    const { server, panel } = await open(new Server());
    server.add({ email: 'ali', totalGB: GB });
    server.add({ email: 'late', expiryTime: Date.now() - 1000 });
    server.use('ali', GB);
    expect(await listAll(panel)).toMatchObject([{ state: 'cut' }, { state: 'cut' }]);
    expect(server.clients().map(({ client }) => client.enable)).toEqual([false, false]);
    await panel.resetUsage('ali');
    expect(await panel.get('ali')).toMatchObject({ state: 'on', usedBytes: 0 });
  });

  test('an unknown inbound or a name taken in another case creates nothing', async () => {
    const { server, panel } = await open(new Server());
    server.add({ email: 'ALI' });
    await expect(panel.create(ali)).rejects.toMatchObject(failure('exists'));
    const lost = wantedUser('sara', { serviceIds: ['1', '9'] });
    await expect(panel.create(lost)).rejects.toMatchObject(failure('refused', /number 9/));
    expect(inboundsOf(server)).toEqual([1]);
  });

  test("an inbound's schedule is read, cannot be changed, and leaves a stopped client off", async () => {
    const { server, panel } = await open(new Server());
    server.inbounds[1]!.trafficReset = 'monthly';
    server.add({ email: 'plain' });
    server.add({ email: 'ali', totalGB: GB }, 2);
    expect(await listAll(panel)).toMatchObject([{ resetEvery: null }, { resetEvery: 'month' }]);
    const on = { username: 'ali', enabled: true };
    await expect(panel.update({ ...on, resetEvery: 'week' })).rejects.toMatchObject(failure('refused'));
    server.use('ali', GB);
    server.runScheduledResets();
    expect(await panel.get('ali')).toMatchObject({ state: 'off', usedBytes: 0 });
    expect(await panel.update({ ...on, resetEvery: 'month' })).toMatchObject({
      state: 'on',
      resetEvery: 'month',
    });
  });

  test('a client with a slash in its name is read, extended, switched off and deleted', async () => {
    const { server, panel } = await open(new Server());
    const expiresAt = Date.UTC(2037, 0, 1);
    server.add({ email: 'flat3' });
    server.add({ email: 'flat3/b', totalGB: GB, expiryTime: expiresAt + 500 });
    const bought = {
      username: 'flat3/b',
      limitBytes: 3 * GB,
      expiresAt: expiresAt + 30 * DAY,
      firstUseMs: null,
    };
    for (const enabled of [true, true, false]) {
      expect(await panel.update({ ...bought, enabled })).toMatchObject({
        ...bought,
        state: enabled ? 'on' : 'off',
      });
    }
    expect(server.clients().map(({ client }) => client.enable)).toEqual([true, false]);
    await panel.remove('flat3/b');
    expect(await listAll(panel)).toMatchObject([{ username: 'flat3' }]);
  });

  test('a client that cannot be read is left out of the list, and is never taken for missing', async () => {
    const { server, panel } = await open(new Server());
    for (const email of ['odd', 'uncounted', 'ali']) server.add({ email });
    Object.assign(server.clients()[0]!.client, { comment: 7 });
    server.counters.get('uncounted')!.down = -1;
    expect(await listAll(panel)).toMatchObject([
      { username: 'uncounted', unmetered: true },
      { username: 'ali' },
    ]);
    await expect(panel.get('odd')).rejects.toMatchObject(failure('faulted', /cannot be read/));
  });

  test('gives no link while subscriptions are switched off', async () => {
    const { server, panel } = await open(new Server());
    server.subEnable = false;
    expect(await panel.create(ali)).toMatchObject({ state: 'on', subscriptionUrl: null });
  });

  test('a sale that broke off between two inbounds ends whole, with one charge', async () => {
    const app = await openTestApp();
    const { server } = await open(new Server({ clock: app.clock }));
    const { id: panelId } = await app.call('panels.add', {
      kind: '3x-ui',
      name: 'Sample',
      ...server.connection,
    });
    await app.call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
    const resellerId = await app.reseller({ balance: 3000, panelId });
    if (server instanceof XuiV3StandIn) server.brokenInbound = 2;
    else server.beforeRequest = () => server.clients().length > 0 && server.fail(/addClient/, 'drop');
    const { id } = await app.call('configs.create', { resellerId, panelId, planId: await app.plan() });
    await app.sync();
    expect(await app.config(id)).toMatchObject({ status: 'provisioning' });
    expect(inboundsOf(server)).toHaveLength(1);

    Object.assign(server, { brokenInbound: null, beforeRequest: null }).heal();
    await app.sync();
    expect(await app.config(id)).toMatchObject({ status: 'active', pending: false });
    expect(inboundsOf(server).toSorted((a, b) => a - b)).toEqual([1, 2, 3]);
    expect(linksOf(server).size).toBe(1);
    expect(await app.wallet(resellerId)).toMatchObject({ balance: 2000 });
  });
});

describe('3x-ui 3', () => {
  test('an API token passes two-factor login, and a wrong one is tried once', async () => {
    const { server, connect } = await open(new XuiV3StandIn());
    server.twoFactor = true;
    const wrong = connect(byToken('wrong'));
    await expect(wrong.check()).rejects.toMatchObject(failure('unauthorized', /rejected the API token/));
    await expect(wrong.check()).rejects.toMatchObject(failure('unauthorized'));
    expect(server.count('GET /panel/api/')).toBe(1);
    expect(await connect(byToken(`${server.apiToken}\n`)).create(ali)).toMatchObject({ state: 'on' });
    expect(server.count('POST /login')).toBe(0);
  });

  test('a client with a slash in its name is reset, and what no route can do to it changes nothing', async () => {
    const { server, panel } = await open(new XuiV3StandIn());
    server.add({ email: 'flat3/b', totalGB: GB, expiryTime: -30 * DAY });
    const off = { username: 'flat3/b', enabled: false, limitBytes: 2 * GB, expiresAt: null };
    const before = structuredClone(server.clients());
    for (const attempt of [
      () => panel.update({ ...off, firstUseMs: 30.5 * DAY }),
      () => panel.update({ ...off, firstUseMs: null }),
      () => panel.revoke('flat3/b'),
    ]) {
      await expect(attempt()).rejects.toMatchObject(failure('refused', /slash/));
    }
    expect(server.clients()).toEqual(before);
    server.use('flat3/b', GB);
    await panel.resetUsage('flat3/b');
    expect(await panel.get('flat3/b')).toMatchObject({ state: 'on', usedBytes: 0 });
  });
});

describe('3x-ui 2, where a client lives in one inbound', () => {
  test('one client that shows 8, 8 and 7 GB under three inbounds counts 8', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    for (const inboundId of [1, 2, 3]) server.add({ email: 'ali' }, inboundId);
    server.use('ali', 8 * GB);
    for (const behind of [1, 3]) {
      server.lag.clear();
      server.lag.set(behind, GB);
      expect(await listAll(panel)).toMatchObject([{ usedBytes: 8 * GB, lifetimeBytes: 8 * GB }]);
    }
  });

  test('an API token is never sent to it', async () => {
    const { server, connect } = await open(new XuiV2StandIn());
    await expect(connect(byToken('sample')).check()).rejects.toMatchObject(
      failure('unauthorized', /3\.3 or later/),
    );
    expect(server.requests.filter(({ headers }) => headers.authorization)).toEqual([]);
  });

  test('first use of any inbound starts the term of the whole account', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    await panel.create({ ...ali, expiresAt: null, firstUseMs: 30 * DAY });
    server.use('ali~2', GB);
    const started = { firstUseMs: null, expiresAt: expect.any(Number) };
    expect(await panel.get('ali')).toMatchObject(started);
    await panel.update({ username: 'ali', enabled: true });
    expect(new Set(server.clients().map(({ client }) => client.expiryTime)).size).toBe(1);
  });

  test('a client with a slash in its name can be reset only once it is renamed', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    server.add({ email: 'flat3/b' });
    server.use('flat3/b', GB);
    await expect(panel.resetUsage('flat3/b')).rejects.toMatchObject(failure('refused', /slash/));
    await panel.rename?.('flat3/b', 'flat3b');
    await panel.resetUsage('flat3b');
    expect(await panel.get('flat3b')).toMatchObject({ usedBytes: 0, lifetimeBytes: GB });
  });

  test('separate counters add up, and the account is on for as long as one inbound serves it', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    await panel.create(ali);
    server.use('ali', 5 * GB);
    server.use('ali~2', GB);
    expect(await listAll(panel)).toMatchObject([{ username: 'ali', usedBytes: 6 * GB, state: 'on' }]);
    expect(await panel.update(ali)).toMatchObject({ state: 'cut' });
    expect(server.clients().filter(({ client }) => client.enable)).toEqual([]);
  });

  test('a rename or a new link that broke off still reads as one account, and can be finished', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    await panel.create(ali);
    for (const change of [async () => panel.revoke('ali'), async () => panel.rename?.('ali', 'reza')]) {
      server.fail(/updateClient/, 'lose-reply');
      await expect(change()).rejects.toMatchObject(failure('unreachable'));
      expect(await listAll(panel)).toMatchObject([{ username: 'ali' }]);
      await change();
    }
    expect(server.clients().map(({ client }) => client.email)).toEqual(['reza~3', 'reza~2', 'reza']);
    expect(linksOf(server).size).toBe(1);
  });

  test("an inbound's last client gives way to a placeholder that is off and unlisted", async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    server.add({ email: 'ali' });
    await panel.remove('ali');
    expect(server.clients()).toMatchObject([{ client: { email: 'tallywire-placeholder-1', enable: false } }]);
    expect(await listAll(panel)).toEqual([]);
  });

  test('a client that shares its credential is refused, as the update would replace the other', async () => {
    const { server, panel } = await open(new XuiV2StandIn());
    for (const email of ['sara', 'ali']) server.add({ email, id: 'same' });
    await expect(panel.update(ali)).rejects.toMatchObject(failure('refused', /no id of its own/));
    expect(server.count(/updateClient/)).toBe(0);
  });
});
