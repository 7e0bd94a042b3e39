import { closeSync, openSync, statSync, writeSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { THREAD_FROM_BYTES } from '../../../main/app/backups/heavy-work.ts';
import { refusal } from '../../support/app.ts';
import { padBooks } from './padding.ts';
import { machine, PASSPHRASE } from './support.ts';

async function largeBooks() {
  const first = await machine();
  await first.call('resellers.create', { username: 'harbor' });
  const login = { url: 'http://127.0.0.1:9', username: 'admin', password: 'sample' };
  await first.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...login });
  await first.host.close();
  await padBooks(first.file);
  return machine({ folder: first.folder, books: false });
}

test('large books take transfers throughout a backup, which holds one moment of them', async () => {
  const { call, backUp } = await largeBooks();
  const transfer = () => call('ledger.transfer', { resellerId: 1, amount: 1 });
  await transfer();
  const progress = { isDone: false, transfers: 1 };
  const backingUp = backUp(PASSPHRASE).finally(() => (progress.isDone = true));
  for (; !progress.isDone; progress.transfers++) await setTimeout(20).then(transfer);

  const file = await backingUp;
  const other = await machine({ key: '2', books: false });
  const held = await other.call('backups.restore', { file, passphrase: PASSPHRASE });
  expect(statSync(file).size).toBeGreaterThan(THREAD_FROM_BYTES);
  expect(held).toMatchObject({ creditOutstanding: held.entries, panels: 1, lockedSecrets: 0 });
  expect(held.entries).toBeGreaterThan(0);
  expect(held.entries).toBeLessThan(progress.transfers);
  expect(await call('books.verify')).toMatchObject({ ok: true, entries: progress.transfers });
});

test('a large backup with a damaged page is refused as a small one is', async () => {
  const { call, backUp } = await largeBooks();
  const file = await backUp();
  const handle = openSync(file, 'r+');
  writeSync(handle, Buffer.alloc(65_536, 0xff), 0, 65_536, THREAD_FROM_BYTES / 2);
  closeSync(handle);
  await expect(call('backups.inspect', { file })).rejects.toMatchObject({
    ...refusal('invalid_input', /This backup is damaged/),
    field: 'file',
    phrase: { key: 'backups.damaged' },
  });
});
