import { z } from 'zod';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { ChainEnd } from '../../kernel/book/chain.ts';
import type { Tx } from '../../kernel/tx.ts';
import { Sql, sql, type SqlValue } from '../../platform/store/sql.ts';
import {
  changingTables,
  copiedAudit,
  copiedEntries,
  copiedPostings,
  selectList,
  type CopiedTable,
} from './tables.ts';
import { hasCopyMark } from './tracking.ts';

const chainEnd = z.object({ id: z.int(), hash: z.string() });
const rowKey = z.tuple([z.int(), z.string()]);
type RowKey = z.infer<typeof rowKey>;
const FIRST_KEY: RowKey = [0, '0001-01-01'];

/** How far a copy has come. It is kept in the copy, and commits with the rows. */
export const position = z.object({
  copyId: z.string(),
  mark: z.string(),
  entry: chainEnd,
  auditRow: chainEnd,
  changeId: z.int(),
  /** Set while the changing tables are sent whole. `table` is a place in their list. */
  walk: z.object({ table: z.int(), after: rowKey }).nullable(),
});
export type Position = z.infer<typeof position>;

export interface TableRows {
  table: CopiedTable;
  rows: SqlValue[][];
  /** The rows are all that the books have between these keys. */
  covers?: { after: RowKey; through: RowKey | null };
}

export interface Shipment {
  parts: TableRows[];
  next: Position;
  caughtUp: boolean;
}

export class Disagreement extends Refusal {
  constructor(finding: Phrase) {
    super('conflict', phrase('accountantCopy.disagreement', { finding }));
  }
}

async function hashAt({ db }: Tx, { name }: CopiedTable, id: number): Promise<ChainEnd> {
  const [row] = await db.all<{ hash: string }>(sql`SELECT hash FROM ${new Sql(name)} WHERE id = ${id}`);
  return { id, hash: row?.hash ?? '' };
}

/** Each hash covers all rows before it, so comparing the copy's last hash checks its whole chain. */
export async function checkChains(tx: Tx, { entry, auditRow }: Position): Promise<void> {
  const chains = [
    ['entry', copiedEntries, entry, tx.book.lastEntry],
    ['audit row', copiedAudit, auditRow, tx.book.lastAuditRow],
  ] as const;
  for (const [noun, table, copied, own] of chains) {
    if (copied.id > own.id) {
      throw new Disagreement(phrase('accountantCopy.ahead', { noun, copied: copied.id, own: own.id }));
    }
    if ((await hashAt(tx, table, copied.id)).hash !== copied.hash) {
      throw new Disagreement(phrase('accountantCopy.diverged', { noun, id: copied.id }));
    }
  }
}

async function readTableRows({ db }: Tx, table: CopiedTable, from: Sql): Promise<TableRows> {
  const rows = await db.all<Record<string, SqlValue>>(sql`SELECT ${selectList(table)} FROM ${from}`);
  return { table, rows: rows.map((row) => Object.values(row)) };
}

async function walkTables(tx: Tx, { parts, next }: Shipment, size: number): Promise<void> {
  for (let room = size; next.walk && room > 0;) {
    const { table: place, after } = next.walk;
    const table = changingTables[place];
    if (!table) {
      next.walk = null;
      return;
    }
    const key = new Sql(table.key.map((column) => `t.${column}`).join(', '));
    const rest = sql`(${key}) > ${after.slice(0, table.key.length)} ORDER BY ${key} LIMIT ${room}`;
    const part = await readTableRows(tx, table, sql`${new Sql(table.name)} t WHERE ${rest}`);
    room -= part.rows.length;
    const last = room === 0 ? part.rows.at(-1) : undefined;
    const through: RowKey | null = last ? [Number(last[0]), table.key[1] ? String(last[1]) : ''] : null;
    parts.push({ ...part, covers: { after, through } });
    next.walk = through ? { table: place, after: through } : { table: place + 1, after: FIRST_KEY };
  }
}

/** True if no change is left. */
async function readChanges(tx: Tx, { parts, next }: Shipment, size: number): Promise<boolean> {
  const changes = await tx.db.all<{ id: number; tableName: string }>(
    sql`SELECT id, table_name FROM push_changes WHERE id > ${next.changeId} ORDER BY id LIMIT ${size}`,
  );
  const lastId = changes.at(-1)?.id ?? next.changeId;
  for (const table of changingTables) {
    if (!changes.some(({ tableName }) => tableName === table.name)) continue;
    const same = new Sql(`t.${table.key[0]} = c.row_id${table.key[1] ? ' AND t.day = c.day' : ''}`);
    // CROSS JOIN makes SQLite start from the changes.
    const changed = sql`push_changes c CROSS JOIN ${new Sql(table.name)} t
      WHERE c.id > ${next.changeId} AND c.id <= ${lastId} AND c.table_name = ${table.name} AND ${same}`;
    parts.push(await readTableRows(tx, table, changed));
  }
  next.changeId = lastId;
  return changes.length < size;
}

async function readChains(tx: Tx, { parts, next }: Shipment, size: number): Promise<void> {
  const between = (table: CopiedTable, column: Sql, after: number, through: number) =>
    readTableRows(
      tx,
      table,
      sql`${new Sql(table.name)} t WHERE ${column} > ${after} AND ${column} <= ${through}`,
    );

  const entryId = Math.min(tx.book.lastEntry.id, next.entry.id + size);
  parts.push(await between(copiedEntries, sql`t.id`, next.entry.id, entryId));
  parts.push(await between(copiedPostings, sql`t.entry_id`, next.entry.id, entryId));
  next.entry = await hashAt(tx, copiedEntries, entryId);

  const auditId = Math.min(tx.book.lastAuditRow.id, next.auditRow.id + size);
  parts.push(await between(copiedAudit, sql`t.id`, next.auditRow.id, auditId));
  next.auditRow = await hashAt(tx, copiedAudit, auditId);
}

/** What the copy needs next, in one short read. An entry goes with all its postings, after the rows that it refers to. */
export async function readShipment(tx: Tx, from: Position, size: number): Promise<Shipment> {
  await checkChains(tx, from);
  const next = { ...from };
  const shipment: Shipment = { parts: [], next, caughtUp: false };
  if (!(await hasCopyMark(tx.db, from.copyId, from.mark))) {
    next.changeId = await tx.db.number(sql`SELECT MAX(id) FROM push_changes`);
    next.walk = { table: 0, after: FIRST_KEY };
  }
  await walkTables(tx, shipment, size);
  if (next.walk || !(await readChanges(tx, shipment, size))) return shipment;
  await readChains(tx, shipment, size);
  shipment.caughtUp = next.entry.id === tx.book.lastEntry.id && next.auditRow.id === tx.book.lastAuditRow.id;
  return shipment;
}
