import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import { openTestApp } from '../support/app.ts';
import { byToken, failure, listAll, openStandIn, wantedUser } from './support.ts';

const open = () => openStandIn(pasarguard, startPasarGuard);
const ON_HOLD = { status: 'on_hold', on_hold_expire_duration: (30 * DAY) / 1000 } as const;

test('users come a thousand at a time, each once and in order', async () => {
  const { server, panel } = await open();
  server.seed(2500);
  expect((await listAll(panel)).map((user) => user.username)).toEqual([...server.users.keys()]);
  expect(server.count('GET /api/users')).toBe(3);
});

test('a user gets every group unless services narrow them, and keeps them through a change', async () => {
  const { server, panel } = await open();
  await panel.create(wantedUser('all'));
  await panel.create(wantedUser('one', { serviceIds: ['2'] }));
  await panel.update(wantedUser('one', { limitBytes: GB }));
  expect([server.user('all').group_ids, server.user('one').group_ids]).toEqual([[1, 2], [2]]);
});

test('a group deleted at the last moment is a refusal, not a missing user', async () => {
  const { server, panel } = await open();
  server.beforeRequest = ({ path }) => path === '/api/user' && server.groups.pop();
  await expect(panel.create(wantedUser('harbor'))).rejects.toMatchObject(
    failure('refused', /Group not found/),
  );
});

test('switching off and on keeps a next plan', async () => {
  const { server, panel } = await open();
  await panel.create(wantedUser('harbor'));
  server.edit('harbor', { next_plan: { data_limit: GB } });
  await panel.update(wantedUser('harbor', { enabled: false }));
  await panel.update(wantedUser('harbor'));
  expect(server.user('harbor')).toMatchObject({ status: 'active', next_plan: { data_limit: GB } });
});

test('a term that starts at first use survives changes, and ends on a whole second', async () => {
  const { server, panel, clock } = await open();
  server.add('harbor', ON_HOLD);
  for (const enabled of [true, false, true])
    await panel.update({ username: 'harbor', limitBytes: GB * 5, enabled });
  server.use('harbor', GB);
  expect(await panel.get('harbor')).toMatchObject({ expiresAt: clock.now() + 30 * DAY });
});

test('a user that was given an expiry does not go back on hold when switched on', async () => {
  const { server, panel } = await open();
  server.add('harbor', ON_HOLD);
  for (const enabled of [true, false, true]) await panel.update(wantedUser('harbor', { enabled }));
  server.use('harbor', GB);
  expect(await panel.get('harbor')).toMatchObject({ expiresAt: wantedUser('harbor').expiresAt });
});

test("a proxy's page does not pass for the empty reply to a delete", async () => {
  const { server, panel } = await open();
  server.add('harbor');
  server.fail('DELETE', { html: 200 });
  await expect(panel.remove('harbor')).rejects.toMatchObject(failure('unreachable'));
});

test('a database fault during login is not taken for a wrong password', async () => {
  const { server, panel } = await open();
  server.fail('POST /api/admin/token', { status: 503, body: { detail: 'Database is busy' } });
  await expect(panel.check()).rejects.toMatchObject(failure('faulted', /Database is busy/));
  expect(await panel.check()).toEqual({ version: '5.2.1' });
});

test('a role that may not read the version still connects', async () => {
  const { server, panel } = await open();
  server.fail('GET /api/system', { status: 403, body: { detail: 'Permission denied' } });
  expect(await panel.check()).toEqual({ version: null });
});

test("a new config is not charged the traffic that it inherits with a deleted user's id", async () => {
  const app = await openTestApp();
  const server = await startPasarGuard({ clock: app.clock });
  onTestFinished(() => server.stop());
  server.add('former', { reset_traffic: 50 * GB });
  server.delete('former');
  const panel = await app.call('panels.add', { kind: 'pasarguard', name: 'Sample', ...server.connection });
  const { id } = await app.call('configs.create', { panelId: panel.id, planId: await app.plan() });
  await app.sync();
  const { username } = await app.config(id);
  expect(server.user(username).reset_traffic).toBe(50 * GB);
  server.use(username, GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: GB, lifetimeBytes: GB });
});

test('a wrong API key is tried once, and no login is sent in its place', async () => {
  const { server, connect } = await open();
  const panel = connect(byToken('pg_key_wrong'));
  await expect(panel.check()).rejects.toMatchObject(failure('unauthorized', /rejected the API token/));
  await expect(panel.get('harbor')).rejects.toMatchObject(failure('unauthorized'));
  expect(server.requests).toHaveLength(1);
});

test("a role's cap refuses a higher limit whole, but never a cut-off", async () => {
  const { server, panel } = await open();
  const before = structuredClone(server.add('harbor', { data_limit: 5 * GB }));
  server.maxDataLimit = GB;
  const off = { username: 'harbor', enabled: false };
  await expect(panel.update({ ...off, limitBytes: 6 * GB })).rejects.toMatchObject(failure('refused', /cap/));
  expect(server.user('harbor')).toEqual(before);
  expect(await panel.update({ ...off, limitBytes: 5 * GB })).toMatchObject({ state: 'off' });
});

test("a new user does not keep the next plan that it inherits with a deleted user's id", async () => {
  const { server, panel } = await open();
  server.add('former', { next_plan: { data_limit: 50 * GB } });
  server.delete('former');
  await panel.create(wantedUser('harbor', { expiresAt: null, firstUseMs: 30 * DAY }));
  expect(server.user('harbor')).toMatchObject({ id: 1, next_plan: null, ...ON_HOLD });
});
