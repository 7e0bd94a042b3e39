import * as driver from 'pg';
import { DataSource } from 'typeorm';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { migrations } from '../../../../migrations/index.ts';
import type { Db } from '../db.ts';
import { sql } from '../sql.ts';
import { pendingMigrations } from '../versions.ts';
import { lockKey, parsePostgresAddress, type PostgresAddress } from './address.ts';
import { explainPostgresError } from './execute.ts';
import { PostgresStore } from './postgres-store.ts';

/** A connection of its own, closed afterwards with any lock that it took. */
export async function withClient<Result>(
  address: PostgresAddress,
  work: (client: driver.Client) => Promise<Result>,
) {
  let client: driver.Client | undefined;
  try {
    // This already reads the certificate files that the address names.
    client = new driver.Client(address.config).on('error', () => {});
    await client.connect();
    return await work(client);
  } catch (error) {
    throw explainPostgresError(error, address);
  } finally {
    await client?.end();
  }
}

async function runMigrations({ config, schema }: PostgresAddress): Promise<void> {
  const dataSource = new DataSource({ type: 'postgres', driver, schema, extra: config, migrations });
  await dataSource.initialize();
  try {
    await dataSource.runMigrations({ transaction: 'all' });
  } finally {
    await dataSource.destroy();
  }
}

/** False if the schema has no tables of ours and `create` is off. Processes that start together take turns. */
function migrate(address: PostgresAddress, create: boolean): Promise<boolean> {
  return withClient(address, async (client) => {
    await client.query('SELECT pg_advisory_lock($1)', [lockKey(address, 'migrate')]);
    const tables = await client.query<{ tablename: string }>(
      'SELECT tablename FROM pg_tables WHERE schemaname = $1',
      [address.schema],
    );
    const names = tables.rows.map((row) => row.tablename);
    if (names.length > 0 && !names.includes('migrations')) {
      throw new Refusal('conflict', phrase('storage.otherTables', { label: address.label }));
    }
    if (names.length === 0 && !create) return false;
    const applied =
      names.length === 0 ? [] : (await client.query<{ name: string }>('SELECT name FROM migrations')).rows;
    if (pendingMigrations(applied.map(({ name }) => name)) === 0) return true;
    const exists = await client.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [address.schema]);
    if (exists.rowCount === 0) await client.query(`CREATE SCHEMA "${address.schema}"`);
    await runMigrations(address);
    return true;
  });
}

const holdsBooks = (db: Db) => db.exists(sql`SELECT 1 FROM book`);

/** With `seed`, starts new books, in one transaction. Without it, they must exist. */
export async function openPostgresStore(
  url: string,
  seed?: (db: Db) => Promise<void>,
): Promise<PostgresStore> {
  const address = parsePostgresAddress(url);
  const none = new Refusal('no_books', phrase('storage.noBooksInPostgres', { label: address.label }));
  if (!(await migrate(address, seed !== undefined))) throw none;
  const store = new PostgresStore(address);
  try {
    await store.peers.join();
    if (seed) {
      await store.write(async (db) => {
        if (await holdsBooks(db))
          throw new Refusal('conflict', phrase('storage.booksExist', { place: address.label }));
        await seed(db);
      });
    } else if (!(await store.read(holdsBooks))) throw none;
    return store;
  } catch (error) {
    await store.close();
    throw error;
  }
}
