// Writes the described schema and a database's own as lists of plain facts, and compares the two.
import { DataSource, Table, TableForeignKey, type DataSourceOptions, type QueryRunner } from 'typeorm';
import { expect } from 'vitest';
import { tables } from '../../../main/app/tables.ts';
import { isPostgres } from '../../../migrations/dialect.ts';
import { migrations } from '../../../migrations/index.ts';

interface Index {
  name: string;
  table: string;
  isUnique: boolean;
  /** Null stands for an expression. */
  columns: (string | null)[];
  where?: string | null;
}

const withoutSchema = (name: string) => name.replace(/^.*\./, '');

/** The databases and TypeORM each spell a number or a flag in their own way. */
function plainDefault(type: string, value: string) {
  if (type === 'text') return value;
  const bare = value.replaceAll("'", '').toLowerCase();
  return type === 'boolean' ? ({ 0: 'false', 1: 'true' }[bare] ?? bare) : bare;
}

function tableFacts({ name: path, columns, primaryColumns, uniques, foreignKeys }: Table): string[] {
  const name = withoutSchema(path);
  const set = (names: string[]) => `${name} (${names.toSorted().join(', ')})`;
  return [
    `table ${name}`,
    `primary key ${set(primaryColumns.map((column) => column.name))}`,
    ...columns.map((column) =>
      [
        `column ${name}.${column.name} ${column.type}`,
        column.isNullable ? '' : ' not null',
        column.isGenerated ? ' generated' : '',
        column.default === undefined ? '' : ` default ${plainDefault(column.type, column.default)}`,
      ].join(''),
    ),
    ...uniques.map(({ columnNames }) => `unique ${set(columnNames)}`),
    ...foreignKeys.map((key) =>
      [
        `foreign key ${set(key.columnNames)} to ${withoutSchema(key.referencedTableName)}`,
        ` (${key.referencedColumnNames.join(', ')})`,
        (key.onDelete ?? 'NO ACTION') === 'NO ACTION' ? '' : ` on delete ${key.onDelete}`,
        (key.onUpdate ?? 'NO ACTION') === 'NO ACTION' ? '' : ` on update ${key.onUpdate}`,
      ].join(''),
    ),
  ];
}

function indexFact({ name, table, isUnique, columns, where }: Index): string {
  const start = `${isUnique ? 'unique ' : ''}index ${name} on ${table}`;
  if (columns.includes(null)) return `${start} (an expression)`;
  return `${start} (${columns.join(', ')})${where ? ` where ${where.replace(/\s+/g, ' ')}` : ''}`;
}

/** TypeORM's reading of PostgreSQL loses the order of an index's columns, and indexes on expressions. */
async function postgresIndexes(runner: QueryRunner): Promise<Index[]> {
  const rows = await runner.query(`
    SELECT i.relname AS name, t.relname AS "table", indisunique AS "isUnique",
      pg_get_expr(indpred, indrelid) AS "where",
      (SELECT json_agg(attname ORDER BY place)::text FROM unnest(indkey) WITH ORDINALITY AS k (number, place)
        LEFT JOIN pg_attribute ON attrelid = indrelid AND attnum = number) AS columns
    FROM pg_index JOIN pg_class i ON i.oid = indexrelid JOIN pg_class t ON t.oid = indrelid
    WHERE t.relnamespace = current_schema::regnamespace
      AND NOT EXISTS (SELECT 1 FROM pg_constraint WHERE conindid = indexrelid AND contype IN ('p', 'u'))`);
  return rows.map((row) => ({ ...row, columns: JSON.parse(row.columns) }));
}

/** PostgreSQL keeps a condition in its own spelling, so it is asked to spell the described one too. */
async function asPostgresSpells(runner: QueryRunner, table: string, where: string) {
  await runner.query(`CREATE INDEX probe ON ${table} ((1)) WHERE ${where}`);
  const [{ spelt }] = await runner.query(
    "SELECT pg_get_expr(indpred, indrelid) AS spelt FROM pg_index WHERE indexrelid = 'probe'::regclass",
  );
  await runner.query('DROP INDEX probe');
  return spelt;
}

/** Adds what TypeORM reads only from SQL that it wrote itself, and gives the table's indexes. */
async function completeSqliteTable(runner: QueryRunner, table: Table, all: Table[]): Promise<Index[]> {
  const sqlOf = async (name?: string): Promise<string> =>
    (await runner.query('SELECT sql FROM sqlite_master WHERE name = ?', [name]))[0].sql;
  const [key, second] = table.primaryColumns;
  if (key?.type === 'integer' && !second) {
    // It is the row's id, which is never null.
    key.isNullable = false;
    key.isGenerated = /\bAUTOINCREMENT\b/i.test(await sqlOf(table.name));
  }
  for (const reference of table.foreignKeys) {
    // A reference that names no column means the primary key.
    const target = all.find(({ name }) => name === reference.referencedTableName);
    if (target && !reference.referencedColumnNames[0])
      reference.referencedColumnNames = target.primaryColumns.map(({ name }) => name);
  }
  const indexes = [];
  for (const { name = '', isUnique, columnNames: columns } of table.indices) {
    const where = /\sWHERE\s+(.*)/is.exec(await sqlOf(name))?.[1];
    indexes.push({ name, table: table.name, isUnique, columns, where });
  }
  return indexes;
}

async function foundFacts(runner: QueryRunner): Promise<string[]> {
  // Given no names, TypeORM would read every schema of a PostgreSQL server.
  const names = isPostgres(runner)
    ? await runner.query('SELECT tablename AS name FROM pg_tables WHERE schemaname = current_schema')
    : await runner.query("SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT GLOB 'sqlite_*'");
  const found = await runner.getTables(names.map(({ name }) => name).filter((name) => name !== 'migrations'));
  const indexes = isPostgres(runner) ? await postgresIndexes(runner) : [];
  if (!isPostgres(runner))
    for (const table of found) indexes.push(...(await completeSqliteTable(runner, table, found)));
  return [...found.flatMap(tableFacts), ...indexes.map(indexFact)];
}

async function describedFacts(runner: QueryRunner): Promise<string[]> {
  const { entityMetadatas, driver } = runner.dataSource;
  const facts = [];
  for (const metadata of entityMetadatas) {
    const table = Table.create(metadata, driver);
    table.foreignKeys = metadata.foreignKeys.map((key) => TableForeignKey.create(key, driver));
    // SQLite generates ids only in a column named as an integer, which has 64 bits there.
    for (const column of table.columns)
      if (column.isGenerated && !isPostgres(runner)) column.type = 'integer';
    facts.push(...tableFacts(table));
    for (const { name, isUnique, synchronize, columns, where } of metadata.indices) {
      facts.push(
        indexFact({
          name,
          table: metadata.tableName,
          isUnique,
          columns: synchronize ? columns.map(({ databaseName }) => databaseName) : [null],
          where:
            where && isPostgres(runner) ? await asPostgresSpells(runner, metadata.tableName, where) : where,
        }),
      );
    }
  }
  return facts;
}

/** Runs every migration and then `planted`, and says how the database differs from the described tables. */
export async function schemaDifferences(database: DataSourceOptions, planted: string[] = []) {
  const dataSource = await new DataSource({ ...database, entities: tables, migrations }).initialize();
  const runner = dataSource.createQueryRunner();
  try {
    await dataSource.runMigrations({ transaction: 'all' });
    const described = await describedFacts(runner);
    for (const statement of planted) await runner.query(statement);
    const found = await foundFacts(runner);
    return {
      missing: described.filter((fact) => !found.includes(fact)).toSorted(),
      extra: found.filter((fact) => !described.includes(fact)).toSorted(),
    };
  } finally {
    await runner.release();
    await dataSource.destroy();
  }
}

/** Plants one difference of each kind, in SQL that both databases take, and expects exactly those. */
export async function expectPlantedDifferences(database: DataSourceOptions) {
  const { missing, extra } = await schemaDifferences(database, [
    'DROP TABLE push_marks',
    'CREATE TABLE stray (code TEXT NOT NULL PRIMARY KEY)',
    'ALTER TABLE addons DROP COLUMN archived',
    'ALTER TABLE addons ADD COLUMN colour TEXT',
    'DROP TABLE reset_links',
    `CREATE TABLE reset_links (id INTEGER PRIMARY KEY, reseller_id INTEGER NOT NULL REFERENCES plans,
      hash TEXT, expires_at INTEGER NOT NULL UNIQUE)`,
    'DROP TABLE spent_payments',
    `CREATE TABLE spent_payments (entry_id INTEGER NOT NULL REFERENCES entries ON DELETE CASCADE,
      amount BIGINT NOT NULL DEFAULT 7, PRIMARY KEY (entry_id, amount))`,
    'DROP INDEX jobs_config',
    'CREATE INDEX jobs_config ON jobs (state, config_id)',
    'DROP INDEX homes_cut',
    'CREATE INDEX homes_cut ON homes (config_id) WHERE online',
    'DROP INDEX resellers_username',
    'CREATE INDEX resellers_username ON resellers (LOWER(username))',
    'DROP INDEX orders_by_total',
  ]);
  expect(missing).toEqual([
    'column addons.archived boolean not null',
    'column push_marks.copy_id text not null',
    'column push_marks.mark text not null',
    'column reset_links.expires_at bigint not null',
    'column reset_links.hash text not null',
    'column reset_links.id integer not null generated',
    'column spent_payments.amount bigint not null',
    'foreign key reset_links (reseller_id) to resellers (id)',
    'foreign key spent_payments (entry_id) to entries (id)',
    'index homes_cut on homes (config_id) where cut',
    'index jobs_config on jobs (config_id, state)',
    'index orders_by_total on orders (an expression)',
    'primary key push_marks (copy_id, mark)',
    'primary key spent_payments (entry_id)',
    'table push_marks',
    'unique index resellers_username on resellers (an expression)',
    'unique reset_links (hash)',
  ]);
  expect(extra).toEqual([
    'column addons.colour text',
    'column reset_links.expires_at integer not null',
    'column reset_links.hash text',
    'column reset_links.id integer not null',
    'column spent_payments.amount bigint not null default 7',
    'column stray.code text not null',
    'foreign key reset_links (reseller_id) to plans (id)',
    'foreign key spent_payments (entry_id) to entries (id) on delete CASCADE',
    'index homes_cut on homes (config_id) where online',
    'index jobs_config on jobs (state, config_id)',
    'index resellers_username on resellers (an expression)',
    'primary key spent_payments (amount, entry_id)',
    'primary key stray (code)',
    'table stray',
    'unique reset_links (expires_at)',
  ]);
}
