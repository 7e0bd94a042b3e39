import { once } from 'node:events';
import { createServer, type AddressInfo } from 'node:net';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import type { Line, PanelConnection } from '../../main/panels/adapter.ts';
import { freeRadius } from '../../main/panels/freeradius/freeradius.ts';
import { systemClock as clock } from '../../main/platform/clock.ts';
import { openTestApp } from '../support/app.ts';
import { TestClock } from '../support/clock.ts';
import { giveQuota } from '../support/shop.ts';
import { describePanelContract } from './contract.ts';
import {
  createRadiusDatabase,
  hasFreeRadius,
  listenAsRouter,
  startFreeRadius,
  type RadiusDatabase,
} from './freeradius-support.ts';
import { failure, wantedUser } from './support.ts';

const ACCEPT = { answer: 'Access-Accept' };
const REJECT = { answer: 'Access-Reject' };

const subscriber = (username: string, line: Partial<Line> = {}) =>
  wantedUser(username, { line: { password: 'sample', speed: null, staticIp: null, ...line } });
const both = (bytes: number) => [bytes, bytes];

describe.skipIf(!hasFreeRadius)('FreeRADIUS', () => {
  let database: RadiusDatabase;
  let radius: Awaited<ReturnType<typeof startFreeRadius>>;

  beforeAll(async () => {
    database = await createRadiusDatabase();
    return () => database.stop();
  });
  beforeAll(async () => {
    radius = await startFreeRadius(database);
    return () => radius.stop();
  });

  function connect(changes: Partial<PanelConnection> = {}, timeoutMs?: number) {
    const panel = freeRadius.connect({ ...database.connection, ...changes }, { clock, timeoutMs });
    onTestFinished(() => panel.close());
    return panel;
  }

  async function withRouter(options?: { answers: boolean }) {
    const router = await listenAsRouter(options);
    const url = `${database.connection.url}?disconnect_port=${router.port}`;
    return { router, url, panel: connect({ url }) };
  }

  const login = (username: string, password = 'sample') => radius.login({ username, password });

  async function shop(daysAgo = 0) {
    const { router, url } = await withRouter();
    const app = await openTestApp({
      clock: new TestClock(new Date(Date.now() - daysAgo * DAY).toISOString()),
    });
    const panel = { kind: 'freeradius', name: 'Sample RADIUS', ...database.connection, url };
    const { id: panelId } = await app.call('panels.add', panel);
    const resellerId = await app.reseller({ balance: 5000, panelId });
    async function sell() {
      const planId = await app.plan({ downloadKbps: 50_000, uploadKbps: 5000 });
      const { id } = await app.call('configs.create', { resellerId, planId, panelId });
      await app.sync();
      return app.config(id);
    }
    onTestFinished(async () => {
      await database.query('TRUNCATE radcheck, radreply, radacct');
    });
    return { app, router, panelId, resellerId, sell };
  }

  describePanelContract({
    name: 'its stock schema on PostgreSQL',
    abilities: freeRadius.abilities,
    servesLinks: false,
    makesTraffic: true,
    open: async () => ({ panel: freeRadius.connect(database.connection, { clock }), use: database.use }),
  });

  describe('a subscriber sold in the app', () => {
    test("is accepted with the plan's speed, and disconnected and rejected while disabled", async () => {
      const { app, router, sell } = await shop();
      const config = await sell();
      const { id, username } = config;
      expect(await radius.login(config)).toMatchObject({ ...ACCEPT, 'Mikrotik-Rate-Limit': '5000k/50000k' });
      expect(await login(username, 'wrong')).toMatchObject(REJECT);
      await radius.account('Start', username, 'one');

      await app.call('configs.disable', { id });
      await app.sync();
      expect(await radius.login(config)).toMatchObject(REJECT);
      expect(router.requests).toEqual([
        { code: 40, signed: true, username, sessionId: 'one', address: '192.0.2.7' },
      ]);

      await app.call('configs.enable', { id });
      await app.sync();
      expect(await radius.login(config)).toMatchObject(ACCEPT);
      expect(await login(username, 'wrong')).toMatchObject(REJECT);
    });

    test('is rejected once expired with no help from the app, and accepted after renewal', async () => {
      const { app, sell } = await shop(31);
      const config = await sell();
      expect(config.status).toBe('active');
      expect(await radius.login(config)).toMatchObject(REJECT);

      app.clock.time = Date.now();
      await app.sync();
      expect(await app.config(config.id)).toMatchObject({ status: 'expired' });
      await app.call('configs.renew', { id: config.id });
      await app.sync();
      const reply = await radius.login(config);
      expect(reply).toMatchObject(ACCEPT);
      expect((reply['Session-Timeout'] * 1000) / DAY).toBeCloseTo(30, 1);
    });

    test("moves its usage and its reseller's quota by accounting, and is cut when that runs out", async () => {
      const opened = await shop();
      const { app, router, resellerId } = opened;
      const config = await (await giveQuota(opened)).make(20);
      async function usedAfter(status: string, session: string, bytes: { up?: number; down?: number }) {
        await radius.account(status, config.username, session, bytes);
        await app.sync();
        return [(await app.config(config.id)).usedBytes, (await app.wallet(resellerId)).usedBytes];
      }

      expect(await usedAfter('Start', 'one', {})).toEqual(both(0));
      expect(await usedAfter('Interim-Update', 'one', { up: 5, down: GB })).toEqual(both(GB + 5));
      expect(await usedAfter('Stop', 'one', { up: 5 * GB, down: 9 * GB })).toEqual(both(14 * GB));
      expect(await usedAfter('Stop', 'one', { up: 5 * GB, down: 9 * GB })).toEqual(both(14 * GB));
      expect(await radius.login(config)).toMatchObject(ACCEPT);

      expect(await usedAfter('Interim-Update', 'two', { down: 96 * GB })).toEqual(both(110 * GB));
      expect(await radius.login(config)).toMatchObject(REJECT);
      expect(router.requests).toMatchObject([{ sessionId: 'two' }]);
    });
  });

  test('a changed line ends the session and applies at the next login, and an unchanged one does not', async () => {
    const { panel, router } = await withRouter();
    await panel.create(subscriber('moved'));
    await radius.account('Start', 'moved', 'one');
    await panel.update(subscriber('moved', { password: null }));
    expect(router.requests).toEqual([]);

    await panel.update(subscriber('moved', { password: 'p%{x} $1', staticIp: '192.0.2.9' }));
    expect(router.requests).toHaveLength(1);
    expect(await login('moved')).toMatchObject(REJECT);
    expect(await login('moved', 'p%{x} $1')).toMatchObject({
      ...ACCEPT,
      'Framed-IP-Address': '192.0.2.9',
      'Acct-Interim-Interval': '300',
      'Message-Authenticator': expect.stringMatching(/^0x[\da-f]{32}$/),
    });
    await panel.update(subscriber('moved'));
    expect(await login('moved')).not.toHaveProperty('Framed-IP-Address');
  });

  test('a subscriber is online until its session stops or falls silent', async () => {
    const panel = connect();
    const online = async () => (await panel.get('seen'))?.online;
    await panel.create(subscriber('seen'));
    await radius.account('Start', 'seen', 'one');
    expect(await online()).toEqual({ address: '192.0.2.7' });
    await radius.account('Stop', 'seen', 'one');
    expect(await online()).toBeNull();
    await radius.account('Start', 'seen', 'two');
    await database.query("UPDATE radacct SET acctupdatetime = now() - interval '16 minutes'");
    expect(await online()).toBeNull();
  });

  test("a renamed subscriber keeps its own usage, and no name inherits an earlier holder's", async () => {
    const { panel, router } = await withRouter();
    await database.use('before', 7 * GB);
    await database.use('after', 9 * GB);
    expect(await panel.create(subscriber('before'))).toMatchObject({ usedBytes: 0, lifetimeBytes: 7 * GB });
    await radius.account('Interim-Update', 'before', 'one', { down: GB });
    await panel.rename?.('before', 'after');
    expect(router.requests).toMatchObject([{ username: 'before' }]);
    await radius.account('Stop', 'before', 'one', { down: 2 * GB });
    expect(await panel.get('after')).toMatchObject({ usedBytes: 2 * GB, lifetimeBytes: 9 * GB });
    expect([await login('before'), await login('after')]).toMatchObject([REJECT, ACCEPT]);
  });

  test('a subscriber made elsewhere keeps its password and identity when taken over', async () => {
    const panel = connect();
    await database.query(`INSERT INTO radcheck (username, attribute, op, value) VALUES
      ('old', 'Expiration', ':=', '21 Dec 2020 14:54:44'), ('old', 'Expiration', ':=', 'Jan 1 2036'),
      ('old', 'Cleartext-Password', ':=', 'theirs')`);
    const found = await panel.get('old');
    expect(found).toMatchObject({ state: 'cut', note: '', expiresAt: Date.UTC(2020, 11, 21, 14, 54, 44) });
    const updated = await panel.update(subscriber('old', { password: null }));
    expect(updated).toMatchObject({ state: 'on', identity: found?.identity });
    expect(await login('old', 'theirs')).toMatchObject(ACCEPT);
  });

  test('a change leaves every row that it was not given, through an off and on too', async () => {
    const panel = connect();
    await database.query(`INSERT INTO radcheck (username, attribute, op, value) VALUES
      ('theirs', 'Auth-Type', ':=', 'PAP'), ('theirs', 'Expiration', ':=', 'Jan 1 2036'),
      ('theirs', 'Cleartext-Password', ':=', 'own');
      INSERT INTO radreply (username, attribute, op, value) VALUES
      ('theirs', 'Framed-IP-Address', ':=', '192.0.2.44'), ('theirs', 'Acct-Interim-Interval', ':=', '60')`);
    const rows = () =>
      database.query(`SELECT attribute, value FROM (TABLE radcheck UNION ALL TABLE radreply) AS every
        WHERE username = 'theirs' AND attribute NOT IN ('Tmp-String-9', 'Mikrotik-Rate-Limit') ORDER BY 1`);
    const before = await rows();
    await panel.update({ username: 'theirs', enabled: false });
    expect(await login('theirs', 'own')).toMatchObject(REJECT);
    await panel.update({
      username: 'theirs',
      enabled: true,
      line: { speed: { downloadKbps: 2, uploadKbps: 1 } },
    });
    expect(await rows()).toEqual(before);
    expect(await login('theirs', 'own')).toMatchObject({ ...ACCEPT, 'Mikrotik-Rate-Limit': '1k/2k' });
  });

  test('a silent router is asked three times, and the subscriber is disabled all the same', async () => {
    const { panel, router } = await withRouter({ answers: false });
    await panel.create(subscriber('silent'));
    await radius.account('Start', 'silent', 'one');
    expect(await panel.update({ ...subscriber('silent'), enabled: false })).toMatchObject({ state: 'off' });
    expect(router.requests).toHaveLength(3);
  });

  test.for([
    ['127.0.0.0/8', 1],
    ['127.0.0.2', 0],
  ] as const)('with %s in the nas table, a removal sends %i requests', async ([nasname, count]) => {
    const { panel, router } = await withRouter();
    await panel.create(subscriber(`nas${count}`));
    await radius.account('Start', `nas${count}`, 'one');
    await database.query('UPDATE nas SET nasname = $1', [nasname]);
    onTestFinished(async () => {
      await database.query("UPDATE nas SET nasname = '127.0.0.1'");
    });
    await panel.remove(`nas${count}`);
    expect(router.requests).toHaveLength(count);
  });

  test('of several creations of one name at once, one succeeds', async () => {
    const panel = connect();
    const results = await Promise.allSettled([1, 2, 3, 4].map(() => panel.create(subscriber('raced'))));
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
  });

  test.for([
    [subscriber('a+b'), /name/],
    [subscriber('bad', { password: '"quoted"' }), /password/],
    [subscriber('bad', { staticIp: '192.0.2' }), /IPv4/],
    [subscriber('bad', { speed: { downloadKbps: 0, uploadKbps: 1 } }), /speed/],
    [{ ...subscriber('bad'), expiresAt: Date.UTC(2107, 0, 1) }, /2105/],
  ] as const)('what FreeRADIUS would misread is refused (%#)', async ([wanted, message]) => {
    const panel = connect();
    await expect(panel.create(wanted)).rejects.toMatchObject(failure('refused', message));
    expect(await panel.get(wanted.username)).toBeNull();
  });

  test('a wrong password, database, right or address is named', async () => {
    const { url } = database.connection;
    await database.query(`CREATE ROLE ${database.name}_guest LOGIN PASSWORD 'sample'`);
    for (const [changes, expected] of [
      [{ password: 'wrong' }, failure('unauthorized')],
      [{ url: url.replace(database.name, 'absent') }, failure('unreachable', /does not exist/)],
      [{ url: url.replace(database.name, 'postgres') }, failure('unreachable', /not FreeRADIUS/)],
      [{ url: `${url}?sslmode=verify-full` }, failure('unreachable', /SSL/)],
      [{ username: `${database.name}_guest` }, failure('refused', /permission denied/)],
    ] as const) {
      await expect(connect(changes).check()).rejects.toMatchObject(expected);
    }
    expect(() => connect({ url: 'https://127.0.0.1/radius' })).toThrow(/should look like/);
    expect(() => connect({ url: `${url}?sslkey=key` })).toThrow(/only the options/);
    expect(() => connect({ url: `${url}?disconnect_port=70000` })).toThrow(/65535/);
  });

  test('a database that never answers times out, and closing ends the wait at once', async () => {
    const server = createServer((socket) => socket.on('error', () => {}).resume()).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const url = `127.0.0.1:${(server.address() as AddressInfo).port}/radius`;
    await expect(connect({ url }, 50).check()).rejects.toMatchObject(failure('unreachable', /no answer/));
    const panel = connect({ url });
    const waiting = panel.check();
    await panel.close();
    await expect(waiting).rejects.toMatchObject(failure('unreachable', /closed/));
  });
});
