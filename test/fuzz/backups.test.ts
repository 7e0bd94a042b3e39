import { readFileSync, writeFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { machine, PASSPHRASE } from '../app/backups/support.ts';
import { byteEdits, editBytes, fuzz, patience, refused } from './fuzz.ts';

async function backedUp(passphrase?: string) {
  // The file holds the time, and its bytes decide where the seed's damage lands.
  vi.useFakeTimers({ toFake: ['Date'], now: Date.UTC(2026, 2, 1) });
  onTestFinished(() => void vi.useRealTimers());
  const { call, backUp, usernames } = await machine();
  await call('resellers.create', { username: 'before', funding: { amount: 12_345 } });
  const file = await backUp(passphrase);
  await call('resellers.create', { username: 'since' });
  return { call, file, usernames, sound: readFileSync(file) };
}

test('a damaged backup is refused, or still holds the same money', patience, async () => {
  const { call, file, sound, usernames } = await backedUp();
  const money = { entries: 1, creditOutstanding: 12_345 };
  expect(await call('backups.inspect', { file })).toMatchObject(money);
  // Most of a small database is empty space, where damage would show nothing.
  const filled = [...sound.keys()].filter((index) => sound[index] !== 0);
  await fuzz(
    10,
    fc.asyncProperty(byteEdits, async ([edit]) => {
      writeFileSync(file, editBytes(sound, [{ ...edit, at: filled[edit.at % filled.length] }]));
      expect((await call('backups.inspect', { file }).catch(refused)) ?? money).toMatchObject(money);
    }),
  );
  expect(await usernames()).toEqual(['before', 'since']);
});

test('an encrypted backup is never restored after any change to it', patience, async () => {
  const { call, file, sound, usernames } = await backedUp(PASSPHRASE);
  await fuzz(
    1,
    fc.asyncProperty(byteEdits, fc.constantFrom(100, sound.length), async (edits, within) => {
      const mangled = editBytes(
        sound,
        edits.map((edit) => ({ ...edit, at: edit.at % within })),
      );
      fc.pre(!mangled.equals(sound));
      writeFileSync(file, mangled);
      expect(await call('backups.restore', { file, passphrase: PASSPHRASE }).catch(refused)).toBeUndefined();
      expect(await usernames()).toEqual(['before', 'since']);
    }),
  );
  // So it was the damage that was refused.
  writeFileSync(file, sound);
  await call('backups.restore', { file, passphrase: PASSPHRASE });
  expect(await usernames()).toEqual(['before']);
});
