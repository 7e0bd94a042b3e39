import { describe, expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { HOUR } from '../../../contract/dates.ts';
import { XuiV3StandIn } from '../../stand-ins/3x-ui-v3.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { openTestApp, refusal } from '../../support/app.ts';

const month = { limitBytes: 50 * GB, days: 30 };

async function open(admin: 'sudo' | 'limited' = 'sudo') {
  const app = await openTestApp();
  const server = await startMarzban({ clock: app.clock, admin });
  onTestFinished(() => server.stop());
  const { id: panelId } = await app.call('panels.add', {
    kind: 'marzban',
    name: 'Main',
    ...server.connection,
  });
  await app.sync();
  const survey = () => app.call('billing.survey', { panelId });
  const group = async (value: string) => (await survey()).groups.find((each) => each.value === value)!;
  return { app, server, panelId, survey, group };
}

describe('groups', () => {
  test('every admin is shown with its users and traffic, and the books stay as they were', async () => {
    const { app, server, survey } = await open();
    for (const name of ['a1', 'b1', 'c1', 'gone']) server.addUser(name, { admin: 'harbor', ...month });
    server.use('a1', 3 * GB);
    server.use('gone', 4 * GB);
    server.delete('gone');
    server.disable('b1');
    server.addUser('mine', month);
    server.addAdmin('idle');
    const before = await app.actions();

    const found = await survey();

    expect(found).toMatchObject({ users: 4, configs: 0, hidesAdmins: false });
    expect(found.groups).toMatchObject([
      {
        tie: 'admin',
        value: 'harbor',
        users: 3,
        activeUsers: 2,
        usedBytes: 7 * GB,
        isOwn: false,
        linkId: null,
      },
      { value: server.connection.username, users: 1, isOwn: true },
      { value: 'idle', users: 0, newReseller: { username: 'idle', kind: 'plan' } },
    ]);
    expect(await app.actions()).toEqual(before);
    expect((await app.call('unknownUsers.list')).total).toBe(0);
  });

  test('a prefix has all whom its link would cover, in any case', async () => {
    const { server, survey } = await open();
    for (const name of ['ali1', 'Ali2', 'alireza', 'shop_1', 'shop_2', 'solo1']) server.addUser(name, month);
    expect((await survey()).groups.filter(({ tie }) => tie === 'prefix')).toMatchObject([
      { value: 'ali', users: 3 },
      { value: 'shop_', users: 2, newReseller: { username: 'shop', name: 'shop' } },
    ]);
  });

  test('3x-ui is grouped by inbound', async () => {
    const app = await openTestApp();
    const server = await new XuiV3StandIn({ clock: app.clock }).start();
    onTestFinished(() => server.stop());
    server.inbounds[1]!.remark = 'فروشگاه';
    for (const email of ['x1', 'y1']) server.add({ email, enable: true }, 2);
    const { id: panelId } = await app.call('panels.add', { kind: '3x-ui', name: 'X', ...server.connection });

    const { groups, hidesAdmins } = await app.call('billing.survey', { panelId });

    expect(hidesAdmins).toBe(false);
    expect(groups.slice(0, 2)).toMatchObject([
      { tie: 'serviceId', value: '2', users: 2, newReseller: { username: 'reseller', name: 'فروشگاه' } },
      { users: 0, newReseller: { username: 'Sample-trojan' } },
    ]);
  });

  test('a login that may not list admins says so', async () => {
    const { server, survey } = await open('limited');
    server.addUser('theirs', { admin: 'harbor', ...month });
    server.addUser('mine', month);
    expect(await survey()).toMatchObject({ hidesAdmins: true, users: 1, groups: [{ isOwn: true }] });
  });

  test('a panel that is down is refused with the cause', async () => {
    const { server, survey } = await open();
    server.fail('GET /api/users', { html: 502 }, 99);
    await expect(survey()).rejects.toMatchObject(refusal('panel_error', /502/));
  });
});

describe('the proposed reseller', () => {
  test('is the linked one, a namesake, or the one that has its users', async () => {
    const { app, server, panelId, group } = await open();
    for (const admin of ['linked', 'harbor', 'adopted']) server.addUser(`${admin}1`, { admin, ...month });
    await app.sync();
    const [first, namesake, owner] = [
      await app.reseller(),
      await app.reseller({ username: 'Harbor' }),
      await app.reseller(),
    ];
    await app.reseller({ username: 'linked' });
    const link = await app.call('panels.link', { panelId, resellerId: first, admin: 'linked' });
    await app.call('unknownUsers.adopt', { panelId, rules: [{ admin: 'adopted', resellerId: owner }] });

    expect(await group('linked')).toMatchObject({ linkId: link.id, reseller: { id: first } });
    expect(await group('harbor')).toMatchObject({ linkId: null, reseller: { id: namesake }, owners: [] });
    expect(await group('adopted')).toMatchObject({
      reseller: { id: owner },
      owners: [{ resellerId: owner, users: 1 }],
    });
  });

  test('has a username that can be added, whatever the admin is called', async () => {
    const { app, server, panelId, survey } = await open();
    await app.call('resellers.delete', { id: await app.reseller({ username: 'old' }) });
    const admins = ['old', 'system', 'علی', 'رضا', '_a b', 'a-b', 'x'.repeat(150)];
    for (const admin of admins) server.addAdmin(admin);

    const groups = (await survey()).groups.filter(({ isOwn }) => !isOwn);
    const links = groups.map(({ value, newReseller }) => ({ admin: value, reseller: newReseller }));

    expect(groups.map(({ reseller }) => reseller)).toEqual(admins.map(() => null));
    expect((await app.call('billing.setUp', { panelId, links })).links).toHaveLength(admins.length);
  });

  test('pays by plan where its users share a few terms, and per GB otherwise', async () => {
    const { server, group } = await open();
    for (let count = 1; count <= 5; count++) {
      server.addUser(`same${count}`, { admin: 'steady', ...month });
      server.addUser(`odd${count}`, { admin: 'varied', limitBytes: count * 7 * GB, days: 10 + count });
      server.addUser(`free${count}`, { admin: 'endless' });
    }
    expect((await group('steady')).newReseller.kind).toBe('plan');
    expect((await group('varied')).newReseller.kind).toBe('metered');
    expect((await group('endless')).newReseller.kind).toBe('metered');
  });
});

describe('the commonest terms', () => {
  test('come from unstarted terms and from creation to end, and leave out what a plan has', async () => {
    const { app, server, group } = await open();
    const add = (name: string, terms: object) => server.addUser(name, { admin: 'harbor', ...terms });
    add('exact', month);
    add('to_midnight', { ...month, days: 30.75 });
    add('unstarted', { limitBytes: 50 * GB, firstUseDays: 30 });
    for (const name of ['wait1', 'wait2'])
      add(name, { limitBytes: 20 * GB, firstUseDays: 90, resetEvery: 'month' });
    add('unlimited', { days: 7 });
    add('planned', { limitBytes: 40 * GB, days: 30 });
    add('renewed', month);
    server.use('renewed', GB);
    server.renew('renewed', { ...month, days: 60 });
    await app.plan();
    await app.plan({ trafficBytes: 50 * GB, resellerVisible: false });
    app.clock.time += 5 * HOUR;

    expect((await group('harbor')).terms).toEqual([
      { trafficBytes: 50 * GB, days: 30, resetEvery: null, startsOnFirstUse: false, users: 3 },
      { trafficBytes: 20 * GB, days: 90, resetEvery: 'month', startsOnFirstUse: true, users: 2 },
      { trafficBytes: null, days: 7, resetEvery: null, startsOnFirstUse: false, users: 1 },
    ]);
  });
});
