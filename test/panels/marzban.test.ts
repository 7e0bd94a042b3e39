import { describe, expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { failure, listAll, openMarzban, wantedUser } from './support.ts';

const LIST = 'GET /api/users';
const MILLISECONDS_BY_MISTAKE = 1_900_000_000_000;

describe('listing', () => {
  test('10,000 users take ten requests, and each comes once, in order', async () => {
    const { server, panel } = await openMarzban();
    server.seed(10_000);
    expect((await listAll(panel)).map((user) => user.username)).toEqual([...server.users.keys()]);
    expect(server.count(LIST)).toBe(10);
  });

  test('users made meanwhile hide nobody', async () => {
    const { server, panel } = await openMarzban();
    server.seed(2500);
    server.beforeRequest = () => server.add(`aaa_${server.requests.length}`);
    expect((await listAll(panel)).filter((user) => user.username.startsWith('seed_'))).toHaveLength(2500);
  });

  test('broken rows are left out and the rest are read', async () => {
    const { server, panel } = await openMarzban();
    server.seed(1500);
    server.edit('seed_7', { expire: MILLISECONDS_BY_MISTAKE });
    server.edit('seed_1499', { inbounds: {} });
    const sound = [...server.users.keys()].filter((name) => name !== 'seed_7' && name !== 'seed_1499');
    expect((await listAll(panel)).map((user) => user.username)).toEqual(sound);
    expect(server.count(LIST)).toBeLessThan(50);
    await expect(panel.get('seed_7')).rejects.toMatchObject(failure('faulted'));
  });

  test('a panel that fails on every page is not searched for broken rows', async () => {
    const { server, panel } = await openMarzban();
    server.seed(3000);
    server.fail(LIST, 'crash', Infinity);
    await expect(listAll(panel)).rejects.toMatchObject(failure('faulted'));
    expect(server.count(LIST)).toBe(2);
  });

  test('a panel full of broken rows fails instead of looking empty', async () => {
    const { server, panel } = await openMarzban();
    server.seed(500, () => ({ expire: MILLISECONDS_BY_MISTAKE }));
    await expect(listAll(panel)).rejects.toMatchObject(failure('faulted', /more than 20/));
  });

  test('a page that is lost fails the listing', async () => {
    const { server, panel } = await openMarzban();
    server.seed(2500);
    server.beforeRequest = ({ query }) => query.get('offset') === '2000' && server.fail(LIST, 'cut-off');
    await expect(listAll(panel)).rejects.toMatchObject(failure('unreachable'));
  });
});

describe('creating', () => {
  test('a user gets every inbound unless services narrow them', async () => {
    const { server, panel } = await openMarzban();
    await panel.create(wantedUser('all'));
    await panel.create(wantedUser('one', { serviceIds: ['VLESS WS'] }));
    expect(server.user('all').inbounds).toEqual(server.inbounds);
    expect(server.user('one').inbounds).toEqual({ vless: ['VLESS WS'] });
  });

  test.for([
    [wantedUser('harbor', { serviceIds: ['VLESS WS', 'Gone'] }), /no inbound named "Gone"/],
    [wantedUser('harbor', { serviceIds: [] }), /no inbound to connect/],
    [wantedUser('r1-0001'), /refused: Username only can be 3 to 32/],
  ] as const)('a user that cannot be made is refused with the cause (%#)', async ([wanted, cause]) => {
    const { server, panel } = await openMarzban();
    await expect(panel.create(wanted)).rejects.toMatchObject(failure('refused', cause));
    expect(server.users.size).toBe(0);
  });

  test('failing to switch a new user off does not claim that nothing was made', async () => {
    const { server, panel } = await openMarzban();
    server.fail('PUT', { status: 400, body: { detail: 'No' } });
    await expect(panel.create(wantedUser('harbor', { enabled: false }))).rejects.toMatchObject(
      failure('faulted'),
    );
    expect(server.users.has('harbor')).toBe(true);
  });

  test('a link on the subscription host is kept as it is', async () => {
    const { panel } = await openMarzban({ subscriptionPrefix: 'https://links.example' });
    expect((await panel.create(wantedUser('harbor'))).subscriptionUrl).toMatch(
      /^https:\/\/links\.example\/sub\//,
    );
  });
});

describe('removing', () => {
  test('a delete that crashes after deleting succeeds, and leaves nobody connected', async () => {
    const { server, panel } = await openMarzban({ admin: 'environment' });
    server.add('harbor');
    await panel.remove('harbor');
    expect([server.users.size, server.strandedInXray.size]).toEqual([0, 0]);
  });

  test.for([
    ['crash', 'faulted'],
    [{ html: 404 }, 'unreachable'],
    [{ html: 200 }, 'unreachable'],
  ] as const)('a delete answered by %j without deleting fails', async ([fault, kind]) => {
    const { server, panel } = await openMarzban();
    server.add('harbor');
    server.fail('DELETE', fault);
    await expect(panel.remove('harbor')).rejects.toMatchObject(failure(kind));
  });
});

test("another admin's user is refused, not missing", async () => {
  const { server, panel } = await openMarzban({ admin: 'limited' });
  server.add('theirs', { admin: 'other' });
  server.add('ours');
  expect(await listAll(panel)).toMatchObject([{ username: 'ours', admin: 'admin' }]);
  await expect(panel.get('theirs')).rejects.toMatchObject(failure('refused'));
  await expect(panel.remove('theirs')).rejects.toMatchObject(failure('refused'));
});

test('a user whose time starts at first use keeps that when switched off and on', async () => {
  const { server, panel, clock } = await openMarzban();
  server.add('harbor', { status: 'on_hold', on_hold_expire_duration: (30 * DAY) / 1000 });
  await panel.update({ username: 'harbor', enabled: false });
  await panel.update({ username: 'harbor', enabled: true });
  server.use('harbor', GB);
  expect(await panel.get('harbor')).toMatchObject({ expiresAt: clock.now() + 30 * DAY });
});

describe('with others at work', () => {
  test('a schedule brings back a user that ran out, and skips one that is off', async () => {
    const { server, panel, clock } = await openMarzban();
    for (const name of ['spent', 'off']) {
      await panel.create(wantedUser(name, { resetEvery: 'month' }));
      server.use(name, 5 * GB);
    }
    server.disable('off');
    await clock.sleep(30 * DAY - 1);
    expect(server.runScheduledResets()).toEqual([]);
    await clock.sleep(1);
    server.runScheduledResets();
    expect(await listAll(panel)).toMatchObject([
      { state: 'on', usedBytes: 0, lifetimeBytes: 5 * GB },
      { state: 'off', usedBytes: 5 * GB },
    ]);
  });

  test('a first connection and an extension that come just before a change are kept', async () => {
    const { server, panel, clock } = await openMarzban();
    await panel.create(wantedUser('harbor', { expiresAt: null, firstUseMs: 30 * DAY }));
    server.beforeRequest = ({ method }) => {
      if (method !== 'PUT') return;
      server.connect('harbor');
      server.extend('harbor', { days: 10 });
    };
    expect(await panel.update({ username: 'harbor', enabled: true, limitBytes: GB })).toMatchObject({
      expiresAt: clock.now() + 40 * DAY,
      firstUseMs: null,
    });
  });

  test('an unstarted user that is switched off and on in the dashboard reads as never ending', async () => {
    const { server, panel } = await openMarzban();
    await panel.create(wantedUser('harbor', { expiresAt: null, firstUseMs: 30 * DAY }));
    server.disable('harbor');
    expect(await panel.get('harbor')).toMatchObject({ state: 'off', firstUseMs: 30 * DAY });
    server.enable('harbor');
    expect(await panel.get('harbor')).toMatchObject({ state: 'on', firstUseMs: null, expiresAt: null });
  });

  test("a link's stamp outlasts a random host, and changes with a revoke or a new domain", async () => {
    const { server, panel } = await openMarzban({ subscriptionPrefix: 'https://*.links.example' });
    server.add('harbor');
    const stamp = async () => (await listAll(panel))[0]?.linkStamp;
    const first = await stamp();
    expect(await stamp()).toBe(first);
    server.revoke('harbor');
    const second = await stamp();
    server.subscriptionPrefix = 'https://*.other.example';
    expect(new Set([first, second, await stamp()]).size).toBe(3);
  });

  test('a namesake on a new install has another identity, and a restore brings back the old one', async () => {
    const { server, panel } = await openMarzban();
    const { identity } = await panel.create(wantedUser('harbor'));
    const backup = server.reinstall();
    expect((await panel.create(wantedUser('harbor'))).identity).not.toBe(identity);
    server.restore(backup);
    expect(await panel.get('harbor')).toMatchObject({ identity });
  });
});
