import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { callFromWindow } from '../../../main/shells/desktop/window-calls.ts';
import { plainTextWarning } from '../../../main/shells/server/listening.ts';
import { Sharing } from '../../../main/shells/server/sharing.ts';
import { WindowLock } from '../../../main/trade/sign-in/window-lock.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { certificateFiles, hostWithBooks, PASSWORD, serving } from './serving.ts';

async function desktop() {
  const folder = scratchFolder();
  const host = await hostWithBooks(folder);
  const start = () => ({ host, lock: new WindowLock(folder), sharing: new Sharing(host, folder) });
  let parts = start();
  onTestFinished(() => parts.sharing.close());
  return {
    folder,
    host,
    call: (method, input = {}) => callFromWindow(parts, { method, input }),
    async restart() {
      await parts.sharing.close();
      parts = start();
      await parts.sharing.resume();
    },
  };
}

const warns = (host, tlsCert?) => plainTextWarning({ port: 0, host, tlsCert }) !== null;
const on = { enabled: true, port: 0 };
const screensAt = async ({ addresses }) => (await fetch(addresses[0])).text();

test('sharing is off until it is switched on, and stays as it was left across a restart', async () => {
  const { call, restart } = await desktop();
  await restart();
  expect(await call('sharing.get')).toMatchObject({
    setup: { enabled: false },
    addresses: [],
    problem: null,
  });
  expect(await screensAt(await call('sharing.set', on))).toContain('Screens');
  await restart();
  expect(await screensAt(await call('sharing.get'))).toContain('Screens');
  expect((await call('sharing.set', { enabled: false })).addresses).toEqual([]);
  await restart();
  expect((await call('sharing.get')).addresses).toEqual([]);
});

test('a setup that cannot start is refused by its field, and the last one runs on', async () => {
  const taken = Number(new URL((await serving()).address).port);
  const { call } = await desktop();
  const [{ tlsCert }, { tlsKey }] = [await certificateFiles(), await certificateFiles()];
  await call('sharing.set', on);
  for (const [change, field] of [
    [{ port: taken }, 'port'],
    [{ tlsCert }, 'tlsKey'],
    [{ tlsCert: `${tlsCert}.gone`, tlsKey }, 'tlsCert'],
    [{ tlsCert, tlsKey }, 'tlsCert'],
    [{ trustProxy: ['everyone'] }, 'trustProxy.0'],
  ]) {
    await expect(call('sharing.set', { ...on, ...change })).rejects.toMatchObject({ field });
  }
  expect(await screensAt(await call('sharing.get'))).toContain('Screens');
});

test('a lost certificate or a damaged setup leaves sharing off, and says why', async () => {
  const { call, restart, folder } = await desktop();
  const { tlsCert, tlsKey } = await certificateFiles();
  expect((await call('sharing.set', { ...on, tlsCert, tlsKey })).addresses[0]).toMatch(/^https:/);
  rmSync(tlsKey);
  await restart();
  expect(await call('sharing.get')).toMatchObject({
    addresses: [],
    problem: expect.stringContaining('key file'),
  });
  writeFileSync(join(folder, 'sharing.json'), '{');
  await restart();
  expect(await call('sharing.get')).toMatchObject({
    addresses: [],
    problem: expect.stringContaining('sharing.json'),
  });
});

test('only serving beyond loopback without TLS is warned of', () => {
  expect(['127.0.0.1', '::1', 'localhost', '0.0.0.0', '::', '192.0.2.4'].map((host) => warns(host))).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
  ]);
  expect(warns('0.0.0.0', 'cert.pem')).toBe(false);
});

test('a locked window is refused everything while the books go on, until its password is typed', async () => {
  const { call, restart, host } = await desktop();
  await call('lock.setPassword', { password: PASSWORD });
  await expect(call('lock.setPassword', { password: null })).rejects.toMatchObject({
    field: 'currentPassword',
  });
  for (const lock of [() => call('lock.engage'), restart]) {
    await lock();
    await expect(call('lock.open', { password: 'wrong' })).rejects.toMatchObject({ field: 'password' });
    for (const method of ['app.status', 'resellers.list', 'sharing.get', 'lock.setPassword']) {
      await expect(call(method)).rejects.toMatchObject({ code: 'unauthenticated' });
    }
    await host.operator().call('sync.run', {});
    await call('lock.open', { password: PASSWORD });
    expect((await call('resellers.list')).total).toBe(0);
  }
});

test('deleting the named file is the way out of a forgotten password', async () => {
  const { call, restart } = await desktop();
  await call('lock.setPassword', { password: PASSWORD });
  await restart();
  rmSync((await call('lock.get')).file);
  await call('lock.open', { password: 'anything' });
  expect((await call('app.status')).books).toBe('open');
});

test('changes to sharing, the lock and backups are audited without their secrets, and a repeat is not', async () => {
  const { call } = await desktop();
  for (const setup of [on, on, { ...on, allowHost: ['books.example'] }, { enabled: false }])
    await call('sharing.set', setup);
  await call('lock.setPassword', { password: PASSWORD });
  await call('lock.setPassword', { currentPassword: PASSWORD, password: null });
  await call('backups.configure', { keep: 3, passphrase: PASSWORD });
  await call('backups.configure', { keep: 3 });
  const { items } = await call('audit.list', { targetType: 'setting', descending: false });
  expect(items.map(({ sentence }) => sentence)).toEqual([
    'Switched on sharing',
    'Changed the sharing settings',
    'Switched off sharing',
    'Set the password of the window',
    'Removed the password of the window',
    'Changed the backup settings',
  ]);
  expect(items.at(-1).meta).toEqual({
    changed: ['keep', 'passphrase'],
    before: { keep: 14 },
    after: { keep: 3 },
  });
  expect(JSON.stringify(items)).not.toContain(PASSWORD);
});
