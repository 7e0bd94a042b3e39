import { mkdirSync, readFileSync, rmdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import driver from 'sql.js';
import { DataSource } from 'typeorm';
import { assert, describe, expect, test } from 'vitest';
import { openCore } from '../../../main/app/core.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { openStore } from '../../../main/platform/store/open.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { SqliteStore } from '../../../main/platform/store/sqlite-store.ts';
import { migrations } from '../../../migrations/index.ts';
import { openTestApp, refusal, secretKey } from '../../support/app.ts';
import { scratchFolder, setup } from '../../support/scratch.ts';

describe.each(['better-sqlite3', 'sql.js'] as const)('on %s', (engine) => {
  test('the database itself refuses to change entries, postings and audit rows', async () => {
    const app = await openTestApp({ engine });
    await app.reseller({ balance: 100 });
    for (const table of ['entries', 'postings', 'audit']) {
      await expect(app.query(`UPDATE ${table} SET at = 0`)).rejects.toThrow(/never changed/);
      await expect(app.query(`DELETE FROM ${table}`)).rejects.toThrow(/never changed/);
    }
    await expect(app.query('UPDATE resellers SET parent_id = 99')).rejects.toThrow(/FOREIGN KEY/);
  });

  test('erased contact details are not left in the free space of a later copy', async () => {
    const app = await openTestApp({ engine });
    const { id } = await app.call('customers.create', { name: 'Sam', note: 'private '.repeat(20) });
    await app.call('customers.create', { name: 'Kim', note: 'still here' });
    await app.call('customers.delete', { id });
    const { books } = await app.snapshot();
    expect([books.includes('private'), books.includes('still here')]).toEqual([false, true]);
  });

  test('a read never sees the rows of a transaction that is then rolled back', async () => {
    const app = await openTestApp({ engine });
    const id = await app.reseller({ balance: 100 });
    const failing = app.core.store.write(async (db) => {
      await db.run(sql`UPDATE resellers SET balance = 5`);
      await new Promise((resolve) => setTimeout(resolve, 20));
      throw new Error('Changed its mind');
    });
    const [, seen] = await Promise.all([expect(failing).rejects.toThrow('Changed its mind'), app.wallet(id)]);
    expect(seen.balance).toBe(100);
  });

  test('the other engine opens the same file', async () => {
    const app = await openTestApp({ engine });
    const id = await app.reseller({ name: 'فروشگاه نمونه', balance: 999_999_999_999_999 });
    const other = engine === 'sql.js' ? 'better-sqlite3' : 'sql.js';
    await app.restart({ engine: other });
    expect(await app.call('books.info')).toMatchObject({ engine: other });
    expect(await app.wallet(id)).toMatchObject({ name: 'فروشگاه نمونه', balance: 999_999_999_999_999 });
  });

  test.each([
    ['damaged', 'x'.repeat(5000), /damaged/],
    ['empty', '', /empty or is not/],
  ])('a file that is %s is refused and left as it is', async (_, content, message) => {
    const file = join(scratchFolder(), 'books.sqlite');
    writeFileSync(file, content);
    await expect(openCore({ file, engine, secretKey })).rejects.toMatchObject(refusal('storage', message));
    if (content) expect(readFileSync(file, 'utf8')).toBe(content);
  });

  test.skipIf(process.platform === 'win32')(
    'the copy before an upgrade is as private as the books',
    async () => {
      const file = join(scratchFolder(), 'books.sqlite');
      const older = new DataSource({ type: 'sqljs', driver, migrations: migrations.slice(0, 1) });
      await (await older.initialize()).runMigrations();
      writeFileSync(file, older.sqljsManager.exportDatabase(), { mode: 0o600 });
      await older.destroy();
      await (await openStore(file, engine)).close();
      expect(statSync(`${file}.before-upgrade-1`)).toSatisfy(
        ({ mode, size }) => (mode & 0o777) === 0o600 && size > 0,
      );
    },
  );

  test('books from a newer version are refused', async () => {
    const file = join(scratchFolder(), 'books.sqlite');
    const core = await openCore({ file, engine, secretKey, setup });
    await core.store.write((db) => db.run(sql`INSERT INTO migrations (timestamp, name) VALUES (9, 'Later')`));
    await core.close();
    await expect(openCore({ file, engine, secretKey })).rejects.toMatchObject(refusal('storage', /newer/));
  });
});

test('a copy that begins during a long write is whole, and has that write', async () => {
  const app = await openTestApp({ engine: 'better-sqlite3' });
  const file = join(app.folder, 'copy.sqlite');
  const { store } = app.core;
  assert(store instanceof SqliteStore);
  let copied = Promise.resolve();
  await store.write(async (db) => {
    await db.run(sql`UPDATE book SET name = 'Meanwhile'`);
    copied = store.copyTo(file);
    await new Promise((resolve) => setTimeout(resolve, 30));
  });
  await copied;
  const copy = await openCore({ file, secretKey });
  expect(await copy.call(OPERATOR, 'session.get', {})).toMatchObject({ book: { name: 'Meanwhile' } });
  await copy.close();
});

test('sql.js refuses books whose write-ahead log it cannot read', async () => {
  const file = join(scratchFolder(), 'books.sqlite');
  const native = await openCore({ file, engine: 'better-sqlite3', secretKey, setup });
  await native.call(OPERATOR, 'resellers.create', { username: 'harbor' });
  await expect(openCore({ file, engine: 'sql.js', secretKey })).rejects.toMatchObject(
    refusal('storage', /-wal/),
  );
  await native.close();
});

test('on sql.js an entry that could not be saved is not shown either', async () => {
  const app = await openTestApp({ engine: 'sql.js' });
  const resellerId = await app.reseller({ balance: 100 });
  const obstacle = join(app.folder, 'books.sqlite.tmp');
  mkdirSync(obstacle);
  await expect(app.call('ledger.transfer', { resellerId, amount: 5 })).rejects.toThrow(/EISDIR/);
  rmdirSync(obstacle);
  await app.call('ledger.transfer', { resellerId, amount: 20 });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 120 });
});

test("a panel's password is stored sealed, and asked for again when the key is gone", async () => {
  const app = await openTestApp({ engine: 'sql.js' });
  const { panelId, server } = await app.marzban();
  await app.call('panels.update', { id: panelId, password: server.password, requestId: 'once' });
  expect(readFileSync(join(app.folder, 'books.sqlite')).includes(server.password)).toBe(false);

  await app.restart({ secretKey: { bytes: Buffer.alloc(32, 9), source: 'file' } });
  await app.sync();
  expect((await app.call('panels.list')).items).toMatchObject([{ health: 'needs_credentials' }]);
  await app.call('panels.update', { id: panelId, password: server.password });
  await app.sync();
  expect((await app.call('panels.list')).items).toMatchObject([{ health: 'ok', version: '0.8.4' }]);
});
