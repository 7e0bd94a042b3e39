import { describe, expect, test, vi } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { marzban } from '../../main/panels/marzban/marzban.ts';
import { marzneshin } from '../../main/panels/marzneshin/marzneshin.ts';
import { pasarguard } from '../../main/panels/pasarguard/pasarguard.ts';
import type { FastApiStandIn, FastApiUser } from '../stand-ins/fastapi.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { startMarzneshin } from '../stand-ins/marzneshin.ts';
import { startPasarGuard } from '../stand-ins/pasarguard.ts';
import { failure, openStandIn } from './support.ts';

describe.each([
  { kind: marzban, start: startMarzban, sudo: 'sudo', plain: 'limited', requests: 1 },
  { kind: marzneshin, start: startMarzneshin, sudo: 'sudo', plain: 'limited', requests: 3 },
  { kind: pasarguard, start: startPasarGuard, sudo: 'owner', plain: 'operator', requests: 1 },
])('$kind.label', ({ kind, start, sudo, plain, requests }) => {
  const open = (admin = sudo) =>
    openStandIn<FastApiStandIn<FastApiUser>>(kind, (options) => start({ ...options, admin } as never));

  test('every admin is listed, on whatever page', async () => {
    const { server, panel } = await open();
    for (let index = 1; index < 250; index++) server.adminBytes.set(`shop${index}`, index);
    const admins = await panel.admins!();
    expect(admins).toHaveLength(250);
    expect(admins?.at(-1)).toEqual({ username: 'shop249', usedBytes: 249 });
    expect(server.count(/^GET \/api\/admins$/)).toBe(requests);
  });

  test('a login that may not list admins asks once each time, and does not log in again', async () => {
    const { server, panel } = await open(plain);
    for (let time = 0; time < 3; time++) expect(await panel.admins!()).toBeNull();
    expect([server.count(/^GET \/api\/admins$/), server.count(/token$/)]).toEqual([3, 1]);
  });

  test("a firewall's 403 is not taken for a login without the right", async () => {
    const { server, panel } = await open();
    server.fail(/^GET \/api\/admins$/, { html: 403 });
    await expect(panel.admins!()).rejects.toMatchObject(failure('unreachable'));
  });

  test('an admin whose counter is unusable is left out, and a count below zero is zero', async () => {
    const { server, panel } = await open();
    server.adminBytes.set('broken', 0.5).set('overdrawn', -GB);
    expect(await panel.admins!()).toEqual([
      { username: 'admin', usedBytes: 0 },
      { username: 'overdrawn', usedBytes: 0 },
    ]);
  });

  test("a hand-over whose reply was lost is not sent again, and the admin's name stays text", async () => {
    const { server, panel } = await open();
    const admin = 'a&admin_username=admin #+';
    server.addAdmin(admin);
    server.addUser('ali');
    server.fail(/owner$/, 'lose-reply');
    await expect(panel.handOver!('ali', admin)).rejects.toMatchObject(failure('unreachable'));
    await panel.handOver!('ali', admin);
    expect([server.user('ali').admin, server.count(/owner$/)]).toEqual([admin, 1]);
  });

  test("a time of creation is UTC, whatever this computer's zone", async ({ onTestFinished }) => {
    vi.stubEnv('TZ', 'Asia/Tehran');
    onTestFinished(() => void vi.unstubAllEnvs());
    const { server, clock, panel } = await open();
    server.addUser('ali');
    expect((await panel.get('ali'))?.createdAt).toBeCloseTo(clock.now(), -2);
  });

  test('what an admin does on the stand-in is read as it was meant, and a restore undoes it', async () => {
    const { server, clock, panel } = await open();
    server.addUser('ali', { admin: 'shop', limitBytes: GB, firstUseDays: 30, resetEvery: 'week' });
    const unstarted = {
      admin: 'shop',
      limitBytes: GB,
      expiresAt: null,
      firstUseMs: 30 * DAY,
      resetEvery: 'week',
    };
    expect(await panel.get('ali')).toMatchObject({ ...unstarted, state: 'on' });
    const backup = server.snapshot();

    server.use('ali', 2 * GB);
    await clock.sleep(40 * DAY);
    expect(await panel.get('ali')).toMatchObject({ state: 'cut' });
    server.renew('ali', { limitBytes: 5 * GB, days: 60 });
    expect(await panel.get('ali')).toMatchObject({
      state: 'on',
      limitBytes: 5 * GB,
      expiresAt: clock.now() + 60 * DAY,
      resetEvery: null,
      usedBytes: 0,
      lifetimeBytes: 2 * GB,
    });
    server.delete('ali');
    expect(await panel.admins!()).toContainEqual({ username: 'shop', usedBytes: 2 * GB });

    server.restore(backup);
    expect(await panel.get('ali')).toMatchObject(unstarted);
    expect(await panel.admins!()).toContainEqual({ username: 'shop', usedBytes: 0 });
  });
});

test("on PasarGuard, resetting an admin's usage does not lower its count", async () => {
  const { server, panel } = await openStandIn(pasarguard, startPasarGuard);
  server.addUser('ali', { admin: 'shop' });
  server.use('ali', GB);
  server.resetAdminUsage('shop');
  expect(await panel.admins!()).toContainEqual({ username: 'shop', usedBytes: GB });
});
