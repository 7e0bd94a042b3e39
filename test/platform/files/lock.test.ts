import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { connectToHolder, tryLock } from '../../../main/platform/files/lock.ts';
import { scratchFolder } from '../../support/scratch.ts';

const greet = (socket) => socket.on('error', () => undefined).end('hello');

async function killedHolder(folder) {
  const script = `
    import { tryLock } from '${new URL('../../../main/platform/files/lock.ts', import.meta.url).href}';
    console.log(Boolean(await tryLock(process.argv[1], () => {})));`;
  const child = spawn(process.execPath, ['--input-type=module', '--eval', script, folder]);
  expect(String(await once(child.stdout, 'data'))).toContain('true');
  expect(await tryLock(folder, greet)).toBeNull();
  child.kill('SIGKILL');
  await once(child, 'close');
}

test('a folder has one holder until it lets go', async () => {
  const folder = scratchFolder();
  const lock = await tryLock(folder, greet);
  expect(await tryLock(folder, greet)).toBeNull();
  await lock.release();
  expect(await connectToHolder(folder)).toBeNull();
  await (await tryLock(folder, greet)).release();
});

test('of many that find a killed holder at once, exactly one takes its place', async () => {
  const folder = scratchFolder();
  for (let round = 0; round < 3; round++) {
    await killedHolder(folder);
    const locks = (await Promise.all(Array.from({ length: 30 }, () => tryLock(folder, greet)))).filter(
      Boolean,
    );
    expect(locks).toHaveLength(1);
    await locks[0].release();
  }
});

test('the holder can be reached in a folder whose path is too long for a socket', async () => {
  const folder = join(scratchFolder(), 'دفتر '.repeat(20) + 'books');
  mkdirSync(folder);
  const lock = await tryLock(folder, greet);
  expect(await tryLock(folder, greet)).toBeNull();
  expect(await text(await connectToHolder(folder))).toBe('hello');
  await lock.release();
});

test.skipIf(process.platform === 'win32')("only the same user can reach the holder's socket", async () => {
  const folder = scratchFolder();
  const lock = await tryLock(folder, greet);
  expect(statSync(join(folder, 'lock')).mode & 0o777).toBe(0o700);
  await lock.release();
});
