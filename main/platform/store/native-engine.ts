import { setTimeout } from 'node:timers/promises';
import type BetterSqlite3 from 'better-sqlite3';
import { DataSource } from 'typeorm';
import { migrations } from '../../../migrations/index.ts';
import { writeDurably } from '../files/durable-file.ts';
import type { Engine, Execute } from './engine.ts';
import type { SqlValue } from './sql.ts';
import { StatementCache } from './statement-cache.ts';

const RETRY_MS = 50;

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

function executeOn(connection: BetterSqlite3.Database): Execute {
  const cache = new StatementCache((text) => {
    const statement = connection.prepare<[unknown[]], SqlValue[]>(text);
    return {
      statement,
      columns: statement.reader
        ? statement
            .raw()
            .columns()
            .map(({ name }) => name)
        : [],
    };
  });
  return ({ text, values }) => {
    const { statement, columns } = cache.get(text);
    const bound = values.map((value) => (typeof value === 'boolean' ? Number(value) : value));
    if (columns.length > 0) return { columns, rows: statement.all(bound) };
    statement.run(bound);
    return { columns, rows: [] };
  };
}

export async function openNativeEngine(driver: typeof BetterSqlite3, file: string | null): Promise<Engine> {
  let connection: BetterSqlite3.Database | undefined;
  const dataSource = new DataSource({
    type: 'better-sqlite3',
    driver,
    database: file ?? ':memory:',
    migrations,
    prepareDatabase(database: BetterSqlite3.Database) {
      connection = database;
      database.pragma('journal_mode = WAL');
      // The default for WAL can lose the last commits in a power cut.
      database.pragma('synchronous = FULL');
      // A checkpoint keeps every call waiting, so they are kept short.
      database.pragma('wal_autocheckpoint = 400');
      // What is erased would otherwise stay in the file's free space, and so in every later backup.
      database.pragma('secure_delete = ON');
    },
  });
  try {
    await dataSource.initialize();
  } catch (error) {
    connection?.close();
    throw error;
  }
  if (!connection) throw new Error('TypeORM opened no connection.');
  return {
    name: 'better-sqlite3',
    dataSource,
    execute: executeOn(connection),
    persist: () => Promise.resolve(),
    async copyTo(target) {
      // SQLite would make the file readable by everyone.
      await writeDurably(target, new Uint8Array());
      // A copy that begins while a write is open ends at once, with no pages and no error.
      while ((await connection?.backup(target))?.totalPages === 0) await setTimeout(RETRY_MS);
    },
  };
}
