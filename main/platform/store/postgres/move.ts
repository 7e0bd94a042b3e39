import { rm } from 'node:fs/promises';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { moveDurably } from '../../files/durable-file.ts';
import { Db } from '../db.ts';
import type { EngineName } from '../engine.ts';
import { createBooksFile, openStore } from '../open.ts';
import { inSlices } from '../slices.ts';
import { joinSql, quoted, sql, Sql, type SqlValue } from '../sql.ts';
import { columnOf } from '../table.ts';
import { lockKey, parsePostgresAddress } from './address.ts';
import { executeOn } from './execute.ts';
import { openPostgresStore, withClient } from './open.ts';

type Rows = Record<string, SqlValue>[];
/** Throws if the copy is not whole, before it commits. */
export type Check = (copy: Db) => Promise<void>;

/** Both databases take about 32,000 values in a statement. */
const SLICE = 500;

/**
 * Leaves out `owner_counts`, which the target's triggers fill as the configs and orders arrive.
 * Configs come first, so that the triggers add nothing to the counts that customers and panels bring along.
 */
async function tablesOf(sqlite: Db): Promise<string[]> {
  const rows = await sqlite.all<{ name: string }>(sql`
    SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite_%'
      AND name NOT IN ('migrations', 'owner_counts') ORDER BY name <> 'configs', rowid`);
  return rows.map(({ name }) => name);
}

async function insertRows(target: Db, table: string, rows: Rows): Promise<void> {
  const columns = joinSql(
    Object.keys(rows[0] ?? {}).map((field) => quoted(columnOf(field))),
    ', ',
  );
  const values = joinSql(
    rows.map((row) => sql`${Object.values(row)}`),
    ', ',
  );
  await target.run(sql`INSERT INTO ${quoted(table)} (${columns}) VALUES ${values}`);
}

async function copyFromFile(source: Db, target: Db): Promise<void> {
  await target.run(sql`SET CONSTRAINTS ALL DEFERRED`);
  for (const table of await tablesOf(source)) {
    const take = async (rest: Sql) => {
      const query = sql`SELECT rowid AS place, * FROM ${quoted(table)} WHERE ${rest}`;
      const rows = await source.all<Rows[number] & { place: number }>(query);
      return rows.map(({ place, ...row }) => ({ id: place, row }));
    };
    for await (const slice of inSlices(SLICE, take, sql`rowid`)) {
      const rows = slice.map(({ row }) => row);
      await insertRows(target, table, rows);
    }
  }
  // Ids continue from the highest ever given, not the highest that still exists, so a deleted row's id is
  // never reused.
  for (const { name, seq } of await source.all<{ name: string; seq: number }>(
    sql`SELECT * FROM sqlite_sequence WHERE seq > 0`,
  )) {
    if (name !== 'migrations')
      await target.run(sql`SELECT setval(pg_get_serial_sequence(${name}, 'id'), ${seq})`);
  }
  await target.run(sql`SET CONSTRAINTS ALL IMMEDIATE`);
  for (const table of await tablesOf(source)) await target.run(sql`ANALYZE ${quoted(table)}`);
}

async function copyFromServer(source: Db, target: Db): Promise<void> {
  await target.run(sql`PRAGMA defer_foreign_keys = ON`);
  for (const table of await tablesOf(target)) {
    await source.run(sql`DECLARE walk NO SCROLL CURSOR FOR SELECT * FROM ${quoted(table)}`);
    for (;;) {
      const rows = await source.all<Rows[number]>(new Sql(`FETCH ${SLICE} FROM walk`));
      if (rows.length === 0) break;
      await insertRows(target, table, rows);
    }
    await source.run(sql`CLOSE walk`);
  }
}

const stamp = () => new Date().toISOString().replace(/\D/g, '').slice(0, 14);

/** Renames the file afterwards, so that nobody goes on with a second set of books. Gives its new name. */
export async function moveToPostgres(
  file: string,
  url: string,
  check: Check,
  engine?: EngineName,
): Promise<string> {
  const source = await openStore(file, engine);
  try {
    const target = await openPostgresStore(url, async (db) => {
      await source.read((from) => copyFromFile(from, db));
      await check(db);
    });
    await target.close();
  } finally {
    await source.close();
  }
  const retired = `${file}.moved-${stamp()}`;
  await moveDurably(file, retired);
  return retired;
}

/** Renames the schema afterwards, for the same reason, and gives its new name. */
export async function moveFromPostgres(
  url: string,
  file: string,
  check: Check,
  engine?: EngineName,
): Promise<string> {
  const address = parsePostgresAddress(url);
  // Opening them brings them up to this version.
  await (await openPostgresStore(url)).close();
  return withClient(address, async (client) => {
    await client.query("SET lock_timeout = '2s'; SET idle_in_transaction_session_timeout = 0");
    await client.query('SELECT pg_advisory_lock($1)', [lockKey(address, 'open')]).catch(() => {
      throw new Refusal('conflict', phrase('storage.postgresBooksOpen', { label: address.label }));
    });
    await client.query(`BEGIN; SELECT pg_advisory_xact_lock(${lockKey(address, 'write')})`);

    const draft = `${file}.arriving`;
    await Promise.all(['', '-wal', '-shm'].map((suffix) => rm(draft + suffix, { force: true })));
    await createBooksFile(draft, () => Promise.resolve());
    const target = await openStore(draft, engine);
    try {
      await target.write(async (db) => {
        await copyFromServer(new Db(executeOn(client), false), db);
        await check(db);
      });
    } finally {
      await target.close();
    }
    await moveDurably(draft, file);
    const retired = `${address.schema}_moved_${stamp()}`;
    await client.query(`ALTER SCHEMA "${address.schema}" RENAME TO "${retired}"; COMMIT`);
    return retired;
  });
}
