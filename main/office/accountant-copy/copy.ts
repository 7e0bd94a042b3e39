import type { ClientBase } from 'pg';
import { dayOf, iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Book } from '../../kernel/book/book.ts';
import { EMPTY_CHAIN } from '../../kernel/book/chain.ts';
import { lockKey, type PostgresAddress } from '../../platform/store/postgres/address.ts';
import type { SqlValue } from '../../platform/store/sql.ts';
import { LAYOUT_VERSION, layoutScript } from './layout.ts';
import { position, type Shipment, type TableRows, type Position } from './shipment.ts';
import { copiedTables, type ColumnType } from './tables.ts';

const start = (copyId: string): Position => ({
  copyId,
  mark: '',
  entry: EMPTY_CHAIN,
  auditRow: EMPTY_CHAIN,
  changeId: 0,
  walk: null,
});

function forServer(value: SqlValue | undefined, type: ColumnType, zone: string) {
  if (type === 'date' && typeof value === 'number') return dayOf(value, zone);
  // PostgreSQL cannot store this one character.
  return typeof value === 'string' ? value.replaceAll('\0', '\ufffd') : value;
}

/** One book's schema on the server. If a step throws, the connection closes and so rolls it back. */
export class Copy {
  readonly #client: ClientBase;
  readonly #address: PostgresAddress;

  constructor(client: ClientBase, address: PostgresAddress) {
    this.#client = client;
    this.#address = address;
  }

  /** Waits for any other exporter's transaction. Gives null for an empty schema, and refuses one that is not ours. */
  async begin({ uid }: Book): Promise<Position | null> {
    const { schema } = this.#address;
    await this.#client.query(`BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL search_path = "${schema}";
      SELECT pg_advisory_xact_lock(${lockKey(this.#address, 'migrate')})`);
    const tables = await this.#client.query<{ tablename: string }>(
      `SELECT tablename FROM pg_tables WHERE schemaname = $1 AND tablename IN ('tallywire_copy', 'book', 'migrations')`,
      [schema],
    );
    if (!tables.rows.some(({ tablename }) => tablename === 'tallywire_copy')) {
      if (tables.rows.length === 2) throw this.#taken(phrase('accountantCopy.liveBooks'));
      if (await this.#holdsAnything()) throw this.#taken(phrase('accountantCopy.somethingElse'));
      return null;
    }
    const { rows } = await this.#client.query<{ uid: string; layout: number; position: string }>(
      'SELECT uid, layout, position FROM tallywire_copy',
    );
    const [found] = rows;
    if (found?.uid !== uid) throw this.#taken(phrase('accountantCopy.otherBooks'));
    if (found.layout !== LAYOUT_VERSION) throw this.#taken(phrase('accountantCopy.otherVersion'));
    return position.parse(JSON.parse(found.position));
  }

  async create({ uid, decimals }: Book, copyId: string): Promise<Position> {
    const { schema } = this.#address;
    // A role that was given its schema need not have the right to make one.
    const exists = await this.#client.query('SELECT 1 FROM pg_namespace WHERE nspname = $1', [schema]);
    if (exists.rowCount === 0) await this.#client.query(`CREATE SCHEMA "${schema}"`);
    await this.#client.query(layoutScript(decimals));
    await this.#client.query('INSERT INTO tallywire_copy (uid, layout, position) VALUES ($1, $2, $3)', [
      uid,
      LAYOUT_VERSION,
      JSON.stringify(start(copyId)),
    ]);
    return start(copyId);
  }

  /** The tables stay, and with them the readers' rights and their own views. */
  async empty({ copyId }: Position): Promise<Position> {
    await this.#client.query(`TRUNCATE ${copiedTables.map(({ name }) => name).join(', ')};
      UPDATE tallywire_copy SET exported_at = NULL`);
    return start(copyId);
  }

  async commit({ parts, next, caughtUp }: Shipment, book: Book, now: number): Promise<void> {
    for (const part of parts) {
      await this.#clearCovered(part);
      if (part.rows.length > 0) await this.#upsert(part, book.zone);
    }
    const { name, unit, decimals, zone, closedThrough } = book;
    await this.#client.query(
      `UPDATE tallywire_copy SET position = $1, name = $2, unit = $3, decimals = $4, zone = $5,
        closed_through = $6, exported_at = COALESCE($7, exported_at)`,
      [JSON.stringify(next), name, unit, decimals, zone, closedThrough, caughtUp ? iso(now) : null],
    );
    await this.#client.query('COMMIT');
  }

  async #clearCovered({ table, covers }: TableRows): Promise<void> {
    if (!covers) return;
    const width = table.key.length;
    const compare = (operator: string, first: number) =>
      `(${table.key.join(', ')}) ${operator} (${table.key.map((_, place) => `$${first + place}`).join(', ')})`;
    await this.#client.query(
      `DELETE FROM ${table.name} WHERE ${compare('>', 1)} ${covers.through ? `AND ${compare('<=', width + 1)}` : ''}`,
      [...covers.after.slice(0, width), ...(covers.through?.slice(0, width) ?? [])],
    );
  }

  /** One statement, with an array for each column. */
  async #upsert({ table, rows }: TableRows, zone: string): Promise<void> {
    const columns = Object.entries(table.columns);
    const names = Object.keys(table.columns);
    const arrays = columns.map(
      ([, type], place) => `$${place + 1}::${type === 'timestamptz' ? 'bigint' : type}[]`,
    );
    const values = columns.map(([name, type]) =>
      type === 'timestamptz' ? `to_timestamp(${name} / 1000.0)` : name,
    );
    const updates = names.slice(table.key.length).map((name) => `${name} = excluded.${name}`);
    await this.#client.query(
      `INSERT INTO ${table.name} (${names.join(', ')})
      SELECT ${values.join(', ')} FROM unnest(${arrays.join(', ')}) AS sent (${names.join(', ')})
      ON CONFLICT (${table.key.join(', ')}) DO UPDATE SET ${updates.join(', ')}`,
      columns.map(([, type], place) => rows.map((row) => forServer(row[place], type, zone))),
    );
  }

  /** Tables, views, functions and types all depend on their schema. Rights granted in advance do not count. */
  async #holdsAnything(): Promise<boolean> {
    const { rowCount } = await this.#client.query(
      `SELECT 1 FROM pg_depend d JOIN pg_namespace n ON n.oid = d.refobjid
      WHERE d.refclassid = 'pg_namespace'::regclass AND d.classid <> 'pg_default_acl'::regclass AND n.nspname = $1 LIMIT 1`,
      [this.#address.schema],
    );
    return rowCount !== 0;
  }

  #taken(contents: Phrase): Refusal {
    const advice = phrase('accountantCopy.leftUntouched');
    return new Refusal(
      'conflict',
      phrase('accountantCopy.schemaTaken', { label: this.#address.label, contents, advice }),
      'url',
    );
  }
}
