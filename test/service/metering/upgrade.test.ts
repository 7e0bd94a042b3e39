import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import Database from 'better-sqlite3';
import { expect, test } from 'vitest';
import { startTracking } from '../../../main/office/accountant-copy/tracking.ts';
import { Db } from '../../../main/platform/store/db.ts';
import { openTestApp } from '../../support/app.ts';
import { onPostgres, queryPostgres } from '../../support/postgres.ts';
import { asReleasedOnPostgres } from '../../support/released-books.ts';
import { scratchFolder } from '../../support/scratch.ts';

/** The triggers that an accountant's copy puts on the books. Some name a reseller's kind. */
async function trackingScript() {
  const statements: string[] = [];
  const recorder = new Db(async ({ text }) => {
    if (text.startsWith('CREATE')) statements.push(text);
    return { columns: [], rows: [] };
  }, false);
  await startTracking(recorder, onPostgres);
  return statements.join(';');
}

test("released books with an accountant's copy keep their kinds, and can have a metered reseller", async () => {
  const file = join(scratchFolder(), 'books.sqlite');
  const fixture = join(import.meta.dirname, '../../fixtures/books/0.1.0/books.sqlite.gz');
  writeFileSync(file, gunzipSync(readFileSync(fixture)));
  const released = new Database(file);
  released.exec("UPDATE resellers SET kind = 'traffic' WHERE id = 1");
  const list = 'SELECT id, kind, balance FROM resellers ORDER BY id';
  const before = released.prepare(list).all() as { kind: string }[];
  if (!onPostgres) released.exec(await trackingScript());
  released.close();
  const database = onPostgres ? await asReleasedOnPostgres(file) : undefined;
  if (database) await queryPostgres(database, await trackingScript());

  const from = { books: readFileSync(file), time: Date.parse('2030-01-01'), added: 0, panels: [] };
  const app = await openTestApp({ from, database });
  expect(new Set(before.map(({ kind }) => kind))).toEqual(new Set(['plan', 'traffic']));
  expect(await app.query(list)).toEqual(before);
  const id = await app.reseller({ username: 'sample_metered', kind: 'metered', pricePerGb: 5 });
  expect(await app.wallet(id)).toMatchObject({ kind: 'metered' });

  await app.core.store.write((db) => startTracking(db, onPostgres));
  await app.call('resellers.update', { id, kind: 'traffic' });
  expect(await app.query('SELECT row_id, table_name FROM push_changes')).toEqual([
    { rowId: id, tableName: 'resellers' },
  ]);
});
