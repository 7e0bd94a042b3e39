import Database from 'better-sqlite3';
import * as driver from 'pg';
import { DataSource } from 'typeorm';
import { parsePostgresAddress } from '../../main/platform/store/postgres/address.ts';
import { withClient } from '../../main/platform/store/postgres/open.ts';
import { migrations } from '../../migrations/index.ts';
import { newSchemaUrl } from './postgres.ts';

/** Puts an earlier release's books file into a PostgreSQL schema of the same age, and gives its address. */
export async function asReleasedOnPostgres(file: string): Promise<string> {
  const books = new Database(file, { readonly: true });
  const rowsOf = (table: string) => books.prepare(`SELECT * FROM ${table}`).all();
  const url = newSchemaUrl();
  const address = parsePostgresAddress(url);
  await withClient(address, async (client) => {
    await client.query(`CREATE SCHEMA "${address.schema}"`);
    const released = migrations.slice(0, rowsOf('migrations').length);
    const { schema, config: extra } = address;
    const source = await new DataSource({
      type: 'postgres',
      driver,
      schema,
      extra,
      migrations: released,
    }).initialize();
    await source.runMigrations();
    await source.destroy();

    await client.query('SET session_replication_role = replica');
    const { rows } = await client.query(`SELECT table_name AS name, MAX(is_identity) AS numbered
      FROM information_schema.columns WHERE table_schema = current_schema AND table_name <> 'migrations' GROUP BY 1`);
    for (const { name, numbered } of rows) {
      await client.query(`DELETE FROM ${name}`);
      const copy = `INSERT INTO ${name} SELECT * FROM json_populate_recordset(NULL::${name}, $1)`;
      await client.query(copy, [JSON.stringify(rowsOf(name))]);
      if (numbered === 'NO') continue;
      await client.query(`SELECT setval(pg_get_serial_sequence('${name}', 'id'), MAX(id)) FROM ${name}`);
    }
  });
  books.close();
  return url;
}
