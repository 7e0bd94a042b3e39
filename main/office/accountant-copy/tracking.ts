import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { Sql, sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { changingTables, type CopiedTable } from './tables.ts';

// Triggers keep one row in push_changes for each row that changed, renumbered at each change.

/** A changed row that the copy has yet to get. */
interface TrackedChange {
  id: number;
  rowId: number;
  day: string;
  tableName: string;
}

export const trackedChanges = new Table<TrackedChange>(
  'push_changes',
  {
    id: column.id('bigint'),
    rowId: column.integer(),
    day: column.text(),
    tableName: column.text(),
  },
  { uniques: [{ columns: ['rowId', 'day', 'tableName'] }] },
);

/** See `addCopyMark`. */
interface CopyMark {
  copyId: string;
  mark: string;
}

export const copyMarks = new Table<CopyMark>('push_marks', {
  copyId: column.text().primary(),
  mark: column.text().primary(),
});

const EVENTS = ['insert', 'update'] as const;
const triggerName = ({ name }: CopiedTable, event: string) => `push_${name}_${event}`;

function triggerScript(table: CopiedTable, event: (typeof EVENTS)[number], onPostgres: boolean): string[] {
  const name = triggerName(table, event);
  const columns = Object.keys(table.columns);
  const of = (row: string) => `(${columns.map((each) => `${row}.${each}`).join(', ')})`;
  const when =
    event === 'insert'
      ? `AFTER INSERT ON ${table.name} FOR EACH ROW`
      : `AFTER UPDATE OF ${columns.join(', ')} ON ${table.name} FOR EACH ROW
         WHEN (${of('OLD')} IS DISTINCT FROM ${of('NEW')})`;
  const [id, day] = [`NEW.${table.key[0]}`, table.key[1] ? 'NEW.day' : "''"];
  const body = `
    DELETE FROM push_changes WHERE row_id = ${id} AND day = ${day} AND table_name = '${table.name}';
    INSERT INTO push_changes (row_id, day, table_name) VALUES (${id}, ${day}, '${table.name}');`;
  if (!onPostgres) return [`CREATE TRIGGER ${name} ${when} BEGIN ${body} END`];
  return [
    `CREATE FUNCTION ${name}() RETURNS trigger LANGUAGE plpgsql SET search_path FROM CURRENT
     AS $$ BEGIN ${body} RETURN NULL; END $$`,
    `CREATE TRIGGER ${name} ${when} EXECUTE FUNCTION ${name}()`,
  ];
}

const triggerNames = changingTables.flatMap((table) => EVENTS.map((event) => triggerName(table, event)));

/** False too for books that were moved to another database, which takes rows but no triggers along. */
export async function isTracking(db: Db, onPostgres: boolean): Promise<boolean> {
  const found = onPostgres
    ? sql`pg_trigger t JOIN pg_class c ON c.oid = t.tgrelid JOIN pg_namespace n ON n.oid = c.relnamespace
        WHERE n.nspname = current_schema AND t.tgname IN ${triggerNames}`
    : sql`sqlite_master WHERE type = 'trigger' AND name IN ${triggerNames}`;
  return (await db.number(sql`SELECT COUNT(*) FROM ${found}`)) === triggerNames.length;
}

export async function stopTracking(db: Db, onPostgres: boolean): Promise<void> {
  for (const name of triggerNames) {
    await db.run(
      new Sql(onPostgres ? `DROP FUNCTION IF EXISTS ${name} CASCADE` : `DROP TRIGGER IF EXISTS ${name}`),
    );
  }
  await db.run(sql`DELETE FROM push_changes`);
  await db.run(sql`DELETE FROM push_marks`);
}

export async function startTracking(db: Db, onPostgres: boolean): Promise<void> {
  if (await isTracking(db, onPostgres)) return;
  await stopTracking(db, onPostgres);
  for (const table of changingTables) {
    const script = EVENTS.flatMap((event) => triggerScript(table, event, onPostgres));
    for (const statement of script) await db.run(new Sql(statement));
  }
}

/**
 * Usage has no hash chain, so marks stand in for one. A mark is stored in the books after rows were read,
 * and in the copy with them. Books that lack a copy's mark, as a restored backup may, send those tables again.
 */
export async function addCopyMark(db: Db, copyId: string, current: string, next: string): Promise<void> {
  await db.run(sql`DELETE FROM push_marks WHERE copy_id = ${copyId} AND mark <> ${current}`);
  await db.run(sql`INSERT INTO push_marks (copy_id, mark) VALUES (${copyId}, ${next})`);
}

export function hasCopyMark(db: Db, copyId: string, mark: string): Promise<boolean> {
  return db.exists(sql`SELECT 1 FROM push_marks WHERE copy_id = ${copyId} AND mark = ${mark}`);
}
