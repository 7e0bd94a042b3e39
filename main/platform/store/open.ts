import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { explainStorageError } from '../storage-errors.ts';
import type { Db } from './db.ts';
import type { Engine, EngineName } from './engine.ts';
import { loadNativeLibrary, openNativeEngine } from './native-engine.ts';
import { SqliteStore } from './sqlite-store.ts';
import { openSqljsEngine } from './sqljs-engine.ts';
import { pendingMigrations } from './versions.ts';

async function openEngine(file: string | null, wanted?: EngineName): Promise<Engine> {
  const native = wanted === 'sql.js' ? null : await loadNativeLibrary();
  if (native) return openNativeEngine(native, file);
  if (wanted === 'better-sqlite3') {
    throw new Refusal('storage', phrase('storage.noNativeEngine'));
  }
  return openSqljsEngine(file);
}

async function appliedMigrations({ dataSource }: Engine, file: string): Promise<string[]> {
  const hasTable = await dataSource.createQueryRunner().hasTable('migrations');
  const rows: { name: string }[] = hasTable ? await dataSource.query('SELECT name FROM migrations') : [];
  if (rows.length === 0) {
    throw new Refusal('storage', phrase('storage.notBooks', { file }));
  }
  return rows.map((row) => row.name);
}

async function upgrade(engine: Engine, file: string): Promise<void> {
  const applied = await appliedMigrations(engine, file);
  if (pendingMigrations(applied) === 0) return;
  await engine.copyTo(`${file}.before-upgrade-${applied.length}`);
  await engine.dataSource.runMigrations({ transaction: 'all' });
  await engine.persist();
}

/** Opens existing books, and upgrades them after taking a copy. */
export async function openStore(file: string, engineName?: EngineName): Promise<SqliteStore> {
  if (!existsSync(file)) {
    throw new Refusal('no_books', phrase('storage.noBooksInFolder', { folder: dirname(file) }));
  }
  let engine: Engine | undefined;
  try {
    engine = await openEngine(file, engineName);
    await upgrade(engine, file);
    return new SqliteStore(engine, file);
  } catch (error) {
    await engine?.dataSource.destroy();
    throw explainStorageError(error);
  }
}

/** Books that live in memory only. */
export async function memoryStore(
  seed: (db: Db) => Promise<void>,
  engineName?: EngineName,
): Promise<SqliteStore> {
  const engine = await openEngine(null, engineName);
  await engine.dataSource.runMigrations({ transaction: 'all' });
  const store = new SqliteStore(engine, null);
  await store.write(seed);
  return store;
}

/** Builds the books in memory and writes them in one step, so a crash leaves no half-made file. */
export async function createBooksFile(file: string, seed: (db: Db) => Promise<void>): Promise<void> {
  if (existsSync(file) || existsSync(`${file}-wal`)) {
    throw new Refusal('conflict', phrase('storage.folderHasBooks', { folder: dirname(file) }));
  }
  const draft = await memoryStore(seed, 'sql.js');
  try {
    await mkdir(dirname(file), { recursive: true, mode: 0o700 });
    await draft.copyTo(file);
  } catch (error) {
    throw explainStorageError(error);
  } finally {
    await draft.close();
  }
}
