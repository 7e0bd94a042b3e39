import { expect, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { type MarzneshinOptions, startMarzneshin } from '../stand-ins/marzneshin.ts';
import { failure, listAll, openStandIn, wantedUser } from './support.ts';

const open = (options?: MarzneshinOptions) =>
  openStandIn(marzneshin, (given) => startMarzneshin({ ...given, ...options }));

test('users come a hundred at a time, and those made meanwhile hide nobody', async () => {
  const { server, panel } = await open();
  server.seed(450);
  server.beforeRequest = () => server.add(`aaa_${server.requests.length}`);
  const names = new Set((await listAll(panel)).map((user) => user.username));
  expect([...names].filter((name) => name.startsWith('seed_'))).toHaveLength(450);
  expect(server.count('GET /api/users')).toBe(5);
});

test('a user gets every service, on whatever page, unless they are narrowed', async () => {
  const { server, panel } = await open();
  server.services = Array.from({ length: 120 }, (_, index) => ({ id: index + 1, name: `Sample ${index}` }));
  await panel.create(wantedUser('all'));
  await panel.create(wantedUser('one', { serviceIds: ['110'] }));
  expect(server.user('all').service_ids).toHaveLength(120);
  expect(server.user('one').service_ids).toEqual([110]);
});

test.for([
  [wantedUser('harbor', { serviceIds: ['1', '2'] }), /no service 2 that this admin may use/],
  [wantedUser('harbor', { serviceIds: [] }), /no service to connect/],
  [wantedUser('Harbor'), /small letters/],
  [wantedUser('expired'), /is not "expired"/],
] as const)('a user that the panel would quietly spoil is refused (%#)', async ([wanted, cause]) => {
  const { server, panel } = await open({ admin: 'limited' });
  await expect(panel.create(wanted)).rejects.toMatchObject(failure('refused', cause));
  expect(server.users.size).toBe(0);
});

test('"not allowed" is a refusal for a user that is there, and missing for one that is not', async () => {
  const { server, panel } = await open({ admin: 'limited' });
  server.add('shop_10');
  server.mayModify = false;
  await expect(panel.remove('shop_10')).rejects.toMatchObject(failure('refused', /not allowed/));
  expect(await panel.get('shop_1')).toBeNull();
});

test('a switch that someone else made a moment earlier counts as done', async () => {
  const { server, panel } = await open();
  server.add('harbor');
  server.beforeRequest = ({ path }) => path.endsWith('/disable') && server.edit('harbor', { enabled: false });
  expect(await panel.update(wantedUser('harbor', { enabled: false }))).toMatchObject({ state: 'off' });
});

test('new terms never show on a user that has yet to be switched on', async () => {
  const { server, panel } = await open();
  server.add('harbor', { enabled: false, data_limit: GB });
  server.fail('POST /api/users/harbor/enable', 'drop');
  await expect(panel.update(wantedUser('harbor'))).rejects.toMatchObject(failure('unreachable'));
  expect(server.user('harbor').data_limit).toBe(GB);
});

test('a user that "reset all" left off the nodes is cut, and an update puts it back', async () => {
  const { server, panel } = await open();
  server.add('harbor', { activated: false });
  expect(await panel.get('harbor')).toMatchObject({ state: 'cut' });
  expect(await panel.update(wantedUser('harbor'))).toMatchObject({ state: 'on' });
});

test('a term that starts at first use survives changes, and ends on a whole second', async () => {
  const { server, panel, clock } = await open();
  server.add('harbor', { expire_strategy: 'start_on_first_use', usage_duration: (30 * DAY) / 1000 });
  const wanted = { username: 'harbor', enabled: true, limitBytes: 5 * GB };
  await panel.update({ ...wanted, enabled: false });
  expect(await panel.update(wanted)).toMatchObject({ state: 'on', limitBytes: 5 * GB, expiresAt: null });
  server.use('harbor', GB);
  expect(await panel.get('harbor')).toMatchObject({ expiresAt: clock.now() + 30 * DAY });
});

test('a user named "expired" is not deleted through the route that deletes every expired user', async () => {
  const { server, panel } = await open();
  server.add('expired');
  await expect(panel.remove('expired')).rejects.toMatchObject(failure('refused'));
  expect(server.count('DELETE')).toBe(0);
});
