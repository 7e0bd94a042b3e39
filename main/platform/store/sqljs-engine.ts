import { readFile, rm, stat } from 'node:fs/promises';
import type { Database } from 'sql.js';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { migrations } from '../../../migrations/index.ts';
import { writeDurably } from '../files/durable-file.ts';
import type { Engine } from './engine.ts';
import type { SqlValue } from './sql.ts';
import { refuseIfTooLarge } from './sqljs-limits.ts';
import { StatementCache } from './statement-cache.ts';

/** sql.js cannot read a write-ahead log, and opening the file without it would lose its entries. */
async function refuseLeftoverLog(file: string): Promise<void> {
  const log = await stat(`${file}-wal`).catch(() => null);
  if (log && log.size > 0) {
    throw new Refusal('storage', phrase('storage.unreadableWal', { file }));
  }
  if (log) await Promise.all([rm(`${file}-wal`), rm(`${file}-shm`, { force: true })]);
}

export async function openSqljsEngine(file: string | null): Promise<Engine> {
  const { default: driver } = await import('sql.js');
  if (file) await refuseIfTooLarge(file).then(() => refuseLeftoverLog(file));
  const dataSource = new DataSource({
    type: 'sqljs',
    driver,
    database: file ? await readFile(file) : undefined,
    migrations,
  });
  const setPragmas = async () => {
    await dataSource.query('PRAGMA foreign_keys = ON');
    await dataSource.query('PRAGMA secure_delete = ON');
  };
  await dataSource.initialize();
  await setPragmas();

  const cache = new StatementCache(
    (text) => {
      const connection: Database = Reflect.get(dataSource.driver, 'databaseConnection');
      const statement = connection.prepare(text);
      return { statement, columns: statement.getColumnNames() };
    },
    ({ statement }) => statement.free(),
  );

  async function copyTo(target: string): Promise<void> {
    const content = dataSource.sqljsManager.exportDatabase();
    // An export reopens the database, which frees its statements and resets its pragmas.
    cache.forget();
    await setPragmas();
    await writeDurably(target, content);
  }

  return {
    name: 'sql.js',
    dataSource,
    copyTo,
    execute({ text, values }) {
      const { statement, columns } = cache.get(text);
      const rows: SqlValue[][] = [];
      try {
        statement.bind(values.map((value) => (typeof value === 'boolean' ? Number(value) : value)));
        // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The books have no blobs.
        while (statement.step()) rows.push(statement.get() as SqlValue[]);
      } finally {
        statement.reset();
      }
      return { columns, rows };
    },
    async persist() {
      if (!file) return;
      try {
        await copyTo(file);
      } catch (error) {
        // The save failed and the caller is told so. Undo the commit in memory too.
        cache.forget();
        await dataSource.driver.disconnect();
        await dataSource.sqljsManager.loadDatabase(await readFile(file));
        await setPragmas();
        throw error;
      }
    },
  };
}
