import { statSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { MB } from '../../../contract/bytes.ts';
import { openCore } from '../../../main/app/core.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { SQLJS_MAX_BYTES, SQLJS_SLOW_BYTES } from '../../../main/platform/store/sqljs-limits.ts';
import { openTestApp, refusal, secretKey } from '../../support/app.ts';
import { commandLine } from '../../support/command-line.ts';
import { scratchFolder, setup } from '../../support/scratch.ts';

async function slowBooks() {
  const folder = scratchFolder();
  const file = join(folder, 'books.sqlite');
  const core = await openCore({ file, secretKey, setup });
  await core.store.write((db) => db.run(sql`CREATE TABLE padding AS SELECT zeroblob(${SQLJS_SLOW_BYTES})`));
  await core.close();
  return { folder, file };
}

test('books that grow large on sql.js say so, until they are opened on the native engine', async () => {
  const app = await openTestApp({ engine: 'sql.js' });
  expect(await app.call('books.info')).toMatchObject({ outgrown: null });

  await app.query(`CREATE TABLE padding AS SELECT zeroblob(${SQLJS_SLOW_BYTES})`);
  const id = await app.reseller({ balance: 100 });
  const { size } = statSync(join(app.folder, 'books.sqlite'));
  expect((await app.call('books.info')).outgrown).toEqual({ bytes: size, maxBytes: SQLJS_MAX_BYTES });

  await app.restart({ engine: 'better-sqlite3' });
  expect(await app.call('books.info')).toMatchObject({ outgrown: null });
  expect(await app.wallet(id)).toMatchObject({ balance: 100 });
});

test('serve warns of large books on sql.js, and names the way out', { timeout: 60_000 }, async () => {
  const cli = commandLine((await slowBooks()).folder);
  onTestFinished(async () => {
    await cli.stopAll();
  });
  const { output } = await cli.serve({ TALLYWIRE_ENGINE: 'sql.js' });
  expect(output.stderr).toMatch(/Warning: At 1\d[.\d]* MB, these books are slow .* Node 22\.14 or later/);
});

test('sql.js refuses books too large for it, which the native engine then opens', async () => {
  const bytes = SQLJS_MAX_BYTES + MB;
  const { file } = await slowBooks();
  // SQLite ignores what follows its last page.
  truncateSync(file, bytes);
  await expect(openCore({ file, engine: 'sql.js', secretKey })).rejects.toMatchObject(
    refusal('storage', /are 257 MB.*at most 256 MB.*Node 22\.14/),
  );
  expect(statSync(file).size).toBe(bytes);
  await (await openCore({ file, engine: 'better-sqlite3', secretKey })).close();
});
