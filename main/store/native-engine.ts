import type BetterSqlite3 from 'better-sqlite3';
import { DataSource } from 'typeorm';
import { migrations } from '../../migrations/index.ts';
import type { Engine } from './engine.ts';

/** Null where the native library is missing or was built for another system. */
export async function loadNativeLibrary(): Promise<typeof BetterSqlite3 | null> {
  // Under an older Node-API, loading it does not throw: it crashes the process.
  if (Number(process.versions.napi) < 10) return null;
  try {
    const { default: Database } = await import('better-sqlite3');
    new Database(':memory:').close();
    return Database;
  } catch {
    return null;
  }
}

export async function openNativeEngine(driver: typeof BetterSqlite3, file: string | null): Promise<Engine> {
  let connection: BetterSqlite3.Database | undefined;
  const dataSource = new DataSource({
    type: 'better-sqlite3',
    driver,
    database: file ?? ':memory:',
    migrations,
    statementCacheSize: 500,
    prepareDatabase(database: BetterSqlite3.Database) {
      connection = database;
      database.pragma('journal_mode = WAL');
      // The default for WAL can lose the last commits in a power cut.
      database.pragma('synchronous = FULL');
    },
  });
  try {
    await dataSource.initialize();
  } catch (error) {
    connection?.close();
    throw error;
  }
  return {
    name: 'better-sqlite3',
    dataSource,
    persist: () => Promise.resolve(),
    async copyTo(target) {
      await connection?.backup(target);
    },
  };
}
