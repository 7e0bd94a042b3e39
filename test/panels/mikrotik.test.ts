import { expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import type { Line } from '../../main/panels/adapter.ts';
import { mikrotik } from '../../main/panels/mikrotik/mikrotik.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { failure, listAll, openStandIn, wantedUser } from './support.ts';

const fast = { downloadKbps: 50_000, uploadKbps: 5000 };

function subscriber(username: string, changes: Partial<Line> = {}) {
  const speed = { downloadKbps: 10_000, uploadKbps: 2000 };
  const line = { password: 'sample', speed, staticIp: null, ...changes };
  return wantedUser(username, { limitBytes: null, expiresAt: null, line });
}

async function withBobOnline() {
  const opened = await openStandIn(mikrotik, startMikroTik);
  await opened.panel.create(subscriber('bob'));
  opened.server.use('bob', 5 * GB);
  return opened;
}

test('sales at one speed share a copy of the profile, with its pool and the upload rate first', async () => {
  const { panel, server } = await openStandIn(mikrotik, startMikroTik);
  await Promise.all(['ann', 'bob'].map((name) => panel.create(subscriber(name))));
  expect(server.profiles.slice(2)).toMatchObject([
    { 'rate-limit': '2000k/10000k', 'remote-address': 'sample-pool', 'only-one': 'yes' },
  ]);
  expect(server.dial('ann')?.rate).toBe('2000k/10000k');
  expect((await panel.services()).map(({ id }) => id)).toEqual(['default', 'default-encryption']);
});

test('switching off disables before it kicks, and gives the last reading', async () => {
  const { panel, server } = await withBobOnline();
  const { connectionId } = (await panel.get('bob'))!;
  server.beforeRequest = () => server.session('bob') ?? server.dial('bob');
  const user = await panel.update({ ...subscriber('bob'), enabled: false });
  expect(user).toMatchObject({ state: 'off', online: null, usedBytes: 5 * GB, connectionId });
  expect(await panel.get('bob')).toMatchObject({ state: 'off', online: null });
});

test('a disabled subscriber whose kick failed still reads as on', async () => {
  const { panel, server } = await withBobOnline();
  server.fail('DELETE', { status: 400, body: { error: 400, message: 'Bad Request' } });
  const off = { ...subscriber('bob'), enabled: false };
  await expect(panel.update(off)).rejects.toMatchObject(failure('faulted'));
  expect(await panel.get('bob')).toMatchObject({ state: 'on' });
  await panel.update(off);
  expect(server.sessions).toEqual([]);
});

test('a new speed ends the connection, even after a lost reply, and the same speed does not', async () => {
  const { panel, server } = await withBobOnline();
  await panel.update(subscriber('bob'));
  expect(server.sessions).toHaveLength(1);
  server.fail('PATCH', 'lose-reply');
  const faster = subscriber('bob', { speed: fast });
  await expect(panel.update(faster)).rejects.toMatchObject(failure('unreachable'));
  await panel.update(faster);
  expect(server.dial('bob')?.rate).toBe('5000k/50000k');
  await panel.update(subscriber('bob', { speed: null }));
  expect(server.dial('bob')).toMatchObject({ rate: undefined });
});

test('a static address is given, never to two, and taken back', async () => {
  const { panel, server } = await withBobOnline();
  const staticIp = '203.0.113.7';
  await panel.update(subscriber('bob', { staticIp }));
  server.dial('bob');
  expect(await panel.get('bob')).toMatchObject({ online: { address: staticIp } });
  await expect(panel.create(subscriber('ann', { staticIp }))).rejects.toMatchObject(
    failure('refused', /Another subscriber/),
  );
  await panel.update(subscriber('bob'));
  expect(server.dial('bob')?.active.address).toMatch(/^198\.51\.100\./);
});

test('a subscriber that was taken over keeps its password, profile and address', async () => {
  const { panel, server } = await openStandIn(mikrotik, startMikroTik);
  const before = { ...server.addSecret({ name: 'old', password: 'own', 'remote-address': '203.0.113.9' }) };
  server.dial('old');
  server.dial('old');
  const wanted = { ...subscriber('old'), line: undefined };
  await panel.update({ ...wanted, enabled: false });
  expect(server.sessions).toEqual([]);
  await panel.update(wanted);
  expect(server.secret('old')).toEqual(before);
  await panel.update(subscriber('old', { password: null, staticIp: '203.0.113.9' }));
  expect(server.secret('old')).toEqual({ ...before, profile: 'tallywire-2000k-10000k-default' });
});

test('a new speed leaves an address that was set on the router, and a new address leaves the speed', async () => {
  const { panel, server } = await openStandIn(mikrotik, startMikroTik);
  const before = { ...server.addSecret({ name: 'old', password: 'own', 'remote-address': '203.0.113.9' }) };
  const profile = 'tallywire-5000k-50000k-default';
  await panel.update({ username: 'old', enabled: true, line: { speed: fast } });
  expect(server.secret('old')).toEqual({ ...before, profile });
  await panel.update({ username: 'old', enabled: true, line: { staticIp: '203.0.113.7' } });
  expect(server.secret('old')).toEqual({ ...before, profile, 'remote-address': '203.0.113.7' });
});

test("a second connection is not taken for a namesake's, and other services are not listed", async () => {
  const { panel, server } = await openStandIn(mikrotik, startMikroTik);
  for (const name of ['old', 'old-1']) server.addSecret({ name });
  server.addSecret({ name: 'staff', service: 'l2tp' });
  server.use('old', GB);
  server.dial('old')!.link['tx-byte'] = '777';
  expect(await listAll(panel)).toMatchObject([{ usedBytes: GB }, { usedBytes: 0, online: null }]);
});

test('renaming and removing leave no connection behind', async () => {
  const { panel, server } = await withBobOnline();
  await panel.rename!('bob', 'rob');
  expect(server.sessions).toEqual([]);
  server.use('rob', GB);
  await panel.remove('rob');
  expect([server.sessions, server.secrets]).toEqual([[], []]);
});

test('a ping tells an address that answers from one that does not', async () => {
  const { panel, server } = await withBobOnline();
  const address = server.session('bob')!.active.address!;
  expect(await panel.ping!(address)).toBe(true);
  server.silent.add(address);
  expect(await panel.ping!(address)).toBe(false);
  server.policies.delete('test');
  await expect(panel.ping!(address)).rejects.toMatchObject(failure('refused', /test for the WAN check/));
});

test.for<Partial<Line>>([
  { password: '' },
  { password: null },
  { speed: { ...fast, uploadKbps: 0 } },
  { staticIp: 'sample-pool' },
])('a line with %o is refused before anything is sent', async (line) => {
  const { panel, server } = await openStandIn(mikrotik, startMikroTik);
  await expect(panel.create(subscriber('bob', line))).rejects.toMatchObject(failure('refused'));
  expect(server.requests).toEqual([]);
});

test.for([
  ['rest-api', 'unauthorized'],
  ['api', 'unauthorized'],
  ['write', 'refused'],
] as const)('a user without the %s policy is told of it', async ([policy, kind]) => {
  const { connect, server } = await withBobOnline();
  server.policies.delete(policy);
  await expect(connect().update(subscriber('bob'))).rejects.toMatchObject(failure(kind, new RegExp(policy)));
});

test('a request that the router gave up on may have been carried out', async () => {
  const { panel, server } = await withBobOnline();
  server.fail('PATCH', {
    status: 400,
    body: { error: 400, message: 'Bad Request', detail: 'Session closed' },
  });
  await expect(panel.update(subscriber('bob'))).rejects.toMatchObject(failure('faulted'));
});

test.for(['/rest', '/webfig/#PPP'])('the address may end in %s, and calls go in turn', async (path) => {
  const { connect, server } = await openStandIn(mikrotik, startMikroTik);
  const panel = connect({ url: server.url + path });
  const [checked] = await Promise.all([panel.check(), panel.services(), panel.get('bob')]);
  expect(checked).toEqual({ version: '7.24 (stable)' });
  expect(server.connections).toBe(1);
});
