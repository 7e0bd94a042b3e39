import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../../contract/dates.ts';
import { commitRestore } from '../../../main/app/backups/swap.ts';
import { openStore } from '../../../main/platform/store/open.ts';
import { Sql } from '../../../main/platform/store/sql.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { scratchFolder, setup } from '../../support/scratch.ts';
import { machine, PASSPHRASE, rowsOf } from './support.ts';

async function alter(file: string, statement: string) {
  const store = await openStore(file);
  await store.write((db) => db.run(new Sql(statement)));
  await store.close();
}

test.each([undefined, PASSPHRASE])(
  'restored twice with passphrase %s, 3 resellers and 90 configs equal the original row for row',
  async (passphrase) => {
    const first = await machine();
    const plan = { name: 'Month', days: 30, price: 10, resellerPrice: 10, resellerVisible: true };
    const { id: planId } = await first.call('plans.create', plan);
    for (const username of ['ash', 'birch', 'cedar']) {
      const { id } = await first.call('resellers.create', { username, funding: { amount: 1000 } });
      await first.call('orders.create', { resellerId: id, planId, quantity: 30 });
    }
    const file = await first.backUp(passphrase);
    await first.host.close();

    const second = await machine({ key: '2', books: false });
    const held = { resellers: 3, configs: 90, creditOutstanding: 2100 };
    expect(await second.call('backups.inspect', { file, passphrase })).toMatchObject(held);
    expect(existsSync(second.file)).toBe(false);
    expect(await second.call('backups.restore', { file, passphrase })).toMatchObject({ safetyCopy: null });
    await second.call('backups.restore', { file, passphrase });
    expect(await second.call('configs.list')).toMatchObject({ total: 90 });
    expect(await second.call('books.verify')).toMatchObject({ ok: true });
    await second.host.close();
    expect(await rowsOf(second.file)).toEqual(await rowsOf(first.file));
  },
);

test('the safety copy takes a restore back, and no call meanwhile finds the books gone', async () => {
  const { call, backUp, usernames } = await machine();
  const file = await backUp();
  await call('resellers.create', { username: 'later' });
  const progress = { done: false };
  const restoring = call('backups.restore', { file }).finally(() => (progress.done = true));
  while (!progress.done) await Promise.all([usernames(), new Promise(setImmediate)]);
  expect(await usernames()).toEqual([]);
  await call('backups.restore', { file: (await restoring).safetyCopy });
  expect(await usernames()).toEqual(['later']);
});

test('a damaged, forged, newer or locked backup is refused and changes nothing', async () => {
  const { call, backUp, usernames } = await machine();
  await call('resellers.create', { username: 'ash' });
  const [plain, locked] = [await backUp(), await backUp(PASSPHRASE)];
  await call('resellers.create', { username: 'birch' });
  const file = join(scratchFolder(), 'bad');
  const refused = (message: RegExp, passphrase?: string) =>
    expect(call('backups.restore', { file, passphrase })).rejects.toMatchObject(
      refusal('invalid_input', message),
    );

  await refused(/no file/);
  for (const bytes of [
    '',
    readFileSync(plain).subarray(0, 20_000),
    readFileSync(plain).fill(7, 40_960, 81_920),
  ]) {
    writeFileSync(file, bytes);
    await refused(/damaged/);
  }
  copyFileSync(plain, file);
  await alter(file, 'UPDATE resellers SET balance = 5');
  await refused(/balance of reseller/);
  await alter(file, "INSERT INTO migrations (timestamp, name) VALUES (1, 'future')");
  await refused(/newer/);

  copyFileSync(locked, file);
  expect(readFileSync(file).includes('Sample Net')).toBe(false);
  await refused(/needs its passphrase/);
  await refused(/does not open/, 'another passphrase');
  writeFileSync(file, readFileSync(locked).fill(7, 5000, 5010));
  await refused(/changed or cut short/, PASSPHRASE);
  for (const [costAt, cost] of [
    [10, 13],
    [10, 19],
    [11, 0],
    [11, 9],
  ]) {
    writeFileSync(file, readFileSync(locked).fill(cost, costAt, costAt + 1));
    await refused(/changed or cut short/, PASSPHRASE);
  }
  writeFileSync(file, readFileSync(locked).fill(2, 8, 9));
  await refused(/newer/, PASSPHRASE);
  expect(await usernames()).toEqual(['ash', 'birch']);
});

test("rotation removes only this book's automatic backups", async () => {
  const [ours, theirs, folder] = [await machine(), await machine(), scratchFolder()];
  for (const { call } of [ours, theirs]) await call('backups.configure', { folder, keep: 2 });
  const start = Date.now();
  await theirs.host.backups.runIfDue(start - DAY);
  await ours.call('backups.run');
  writeFileSync(join(folder, 'notes.txt'), 'sample');
  const others = readdirSync(folder);

  const made = [];
  for (const hours of [1, 25, 26, 50, 75]) {
    await ours.host.backups.runIfDue(start + hours * HOUR);
    made.push(basename((await ours.call('backups.status')).last.file));
  }
  expect(new Set(made).size).toBe(4);
  expect(others).toHaveLength(3);
  expect(new Set(readdirSync(folder))).toEqual(new Set([...others, ...made.slice(-2)]));
});

test('a backup to a folder that is away fails visibly, across a restart', async () => {
  const { call, host, folder } = await machine();
  const drive = scratchFolder();
  await expect(call('backups.configure', { folder: join(drive, 'none') })).rejects.toMatchObject({
    field: 'folder',
  });
  await call('backups.configure', { folder: drive, passphrase: PASSPHRASE });
  expect(readFileSync(join(folder, 'backups.json'), 'utf8')).not.toContain(PASSPHRASE);
  rmSync(drive, { recursive: true });
  await host.backups.runIfDue(Date.now());
  await host.close();
  const again = await machine({ folder, books: false });
  expect((await again.call('backups.status')).last.error).toMatch(/no folder .* Connect its drive/);
  expect((await again.call('backups.status')).last.errorPhrase.key).toBe('backups.noFolder');
});

test('a backup never replaces a file, and only the operator makes one', async () => {
  const { call, host, file } = await machine();
  await expect(call('backups.run', { file })).rejects.toMatchObject(refusal('conflict', /exists/));
  const { id } = await call('resellers.create', { username: 'ash' });
  await expect(host.owner({ actAs: id }).call('backups.run', {})).rejects.toMatchObject(refusal('forbidden'));
});

test('damaged books are kept, and the newest good backup is offered', async () => {
  const first = await machine();
  await first.call('resellers.create', { username: 'ash' });
  const good = await first.call('backups.run');
  writeFileSync((await first.call('backups.run')).file, 'rotten');
  await first.host.close();
  writeFileSync(first.file, 'x'.repeat(5000));

  const { call, usernames } = await machine({ folder: first.folder, books: false });
  expect(await call('app.status')).toMatchObject({
    books: 'broken',
    problem: expect.stringMatching(/damaged/),
  });
  await expect(call('app.createBooks', setup)).rejects.toMatchObject(refusal('conflict'));
  expect((await call('backups.newestGood')).backup).toEqual(good);
  const { safetyCopy } = await call('backups.restore', { file: good.file });
  expect(readFileSync(safetyCopy, 'utf8')).toBe('x'.repeat(5000));
  expect(await usernames()).toEqual(['ash']);
});

test.each(['before', 'after'])(
  'a restore cut off %s the old books moved is finished at the next start',
  async (when) => {
    const first = await machine();
    const file = await first.backUp();
    await first.call('resellers.create', { username: 'later' });
    await first.host.close();
    const safetyCopy = await commitRestore(first.folder, file, { panelIds: [], lastJobId: 0 });
    if (when === 'after') {
      copyFileSync(first.file, safetyCopy);
      rmSync(first.file);
    }
    const { call, usernames } = await machine({ folder: first.folder, books: false });
    expect(await usernames()).toEqual([]);
    expect(await call('backups.inspect', { file: safetyCopy })).toMatchObject({ resellers: 1 });
  },
);

test('the native engine takes changes while it copies', async ({ skip }) => {
  const app = await openTestApp();
  if (app.core.store.engineName === 'sql.js') skip();
  const order = [];
  await Promise.all([
    app.core.store.copyTo(join(app.folder, 'copy')).then(() => order.push('copied')),
    app.call('books.rename', { name: 'Meanwhile' }).then(() => order.push('changed')),
  ]);
  expect(order).toEqual(['changed', 'copied']);
});

test('the settings and the last error that version 0.1.0 saved are still read', async () => {
  const { call, folder } = await machine();
  const last = { at: '2026-01-01T00:00:00.000Z', file: null, error: 'The disk is away.' };
  const saved = { everyHours: 6, keep: 3, folder: null, sealedPassphrase: null, last };
  writeFileSync(join(folder, 'backups.json'), JSON.stringify(saved));
  expect(await call('backups.status')).toMatchObject({
    everyHours: 6,
    last: { ...last, errorPhrase: { key: 'verbatim', values: { text: last.error } } },
  });
});
