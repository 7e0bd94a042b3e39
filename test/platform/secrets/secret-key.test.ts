import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, statSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { systemKeychain } from '../../../main/platform/secrets/keychain.ts';
import { loadSecretKey } from '../../../main/platform/secrets/secret-key.ts';
import { needs } from '../../support/needs.ts';
import { scratchFolder } from '../../support/scratch.ts';

function keychainOf(entries = new Map()) {
  return { get: async (name) => entries.get(name) ?? null, set: async (name, key) => entries.set(name, key) };
}
const away = { get: () => Promise.reject(new Error('away')), set: () => Promise.reject(new Error('away')) };

function keyLoader() {
  const folder = scratchFolder();
  const warn = vi.fn();
  return {
    folder,
    warn,
    load: (keychain, fromEnvironment?) =>
      loadSecretKey({ folder, fromEnvironment, keychain, warn: (said) => warn(inEnglish(said)) }),
  };
}

test.each(['hex', 'base64'] as const)(
  'a key in the environment, in %s, comes first and is stored nowhere',
  async (encoding) => {
    const { folder, load } = keyLoader();
    const bytes = Buffer.alloc(32, 251);
    expect(await load(keychainOf(), bytes.toString(encoding))).toEqual({ bytes, source: 'environment' });
    expect(readdirSync(folder)).toEqual([]);
  },
);

test('a malformed key in the environment is refused by name', async () => {
  await expect(keyLoader().load(keychainOf(), 'hunter2')).rejects.toThrow(
    /TALLYWIRE_SECRET_KEY must hold 32 bytes/,
  );
});

test('without a keychain the key is in an owner-only file, and stays there when one appears', async () => {
  const { folder, load } = keyLoader();
  const first = await load(away);
  expect(first.source).toBe('file');
  expect(await load(keychainOf())).toEqual(first);
  const othersMay = process.platform === 'win32' ? 0 : statSync(join(folder, 'secret.key')).mode & 0o077;
  expect(othersMay).toBe(0);
});

test('a keychain that is away is reported, and its key is used again when it returns', async () => {
  const { load, warn } = keyLoader();
  const keychain = keychainOf();
  const first = await load(keychain);
  expect(first.source).toBe('keychain');
  expect((await load(away)).source).toBe('memory');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('locked or away'));
  expect(await load(keychain)).toEqual(first);
});

test('a keychain that denies having the key does not get it overwritten', async () => {
  const { load, warn } = keyLoader();
  const keychain = keychainOf();
  const first = await load(keychain);
  expect(await load({ ...keychain, get: async () => null })).not.toEqual(first);
  expect(warn).toHaveBeenCalledWith(expect.stringContaining('password again'));
  expect(await load(keychain)).toEqual(first);
});

const isLinux = process.platform === 'linux';
const dbus = isLinux && needs('dbus-run-session', 'apt install dbus');
const keyring = isLinux && needs('gnome-keyring-daemon', 'apt install gnome-keyring');

describe.skipIf(!dbus || !keyring)('with the real keytar', () => {
  test('the key lives in GNOME Keyring and not in the folder', async () => {
    const [home, folder] = [scratchFolder(), scratchFolder()];
    const script = `
      import { systemKeychain } from './main/platform/secrets/keychain.ts';
      import { loadSecretKey } from './main/platform/secrets/secret-key.ts';
      const load = () => loadSecretKey({ folder: process.argv[1], keychain: systemKeychain(), warn: console.error });
      console.log(JSON.stringify([await load(), await load()]));`;
    const session = `printf sample | "$0" --unlock --components=secrets >/dev/null && "$@"`;
    const { stdout } = await promisify(execFile)(
      dbus,
      ['--', 'sh', '-c', session, keyring, process.execPath, '--input-type=module', '--eval', script, folder],
      { env: { PATH: process.env.PATH, HOME: home, XDG_RUNTIME_DIR: home } },
    );
    const [first, second] = JSON.parse(stdout);
    expect(first.source).toBe('keychain');
    expect(second).toEqual(first);
    expect(readdirSync(folder)).toEqual(['secret.keychain']);
  });

  test('a keychain that never answers is given up on', async () => {
    const path = join(scratchFolder(), 'bus');
    const silentBus = createServer((socket) => socket.resume()).listen(path);
    await once(silentBus, 'listening');
    vi.stubEnv('DBUS_SESSION_BUS_ADDRESS', `unix:path=${path}`);
    onTestFinished(() => {
      vi.unstubAllEnvs();
      silentBus.close();
    });
    await expect(systemKeychain(1000).get('entry')).rejects.toMatchObject({ killed: true });
  });
});
