import type { Execute } from './engine.ts';
import { inSlices } from './slices.ts';
import { Sql, sql } from './sql.ts';
import { decode, encode, type Decoding, type Table } from './table.ts';

export interface Paging {
  limit: number;
  offset: number;
}

interface Identified {
  id: number;
}

const BATCH_ROWS = 500;

const definedFields = (values: object) => Object.entries(values).filter(([, value]) => value !== undefined);

/** Typed access to the database inside one transaction. Columns are snake_case and fields camelCase. */
export class Db {
  wrote = false;
  readonly #execute: Execute;
  readonly #readOnly: boolean;

  constructor(execute: Execute, readOnly: boolean) {
    this.#execute = execute;
    this.#readOnly = readOnly;
  }

  #change(statement: Sql): ReturnType<Execute> {
    if (this.#readOnly) throw new Error(`A read tried to write: ${statement.text}`);
    this.wrote = true;
    return this.#execute(statement);
  }

  async all<Row>(query: Sql, types?: Decoding<Row>): Promise<Row[]> {
    return decode(await this.#execute(query), types);
  }

  /** The first column of the first row, such as a count or a sum; 0 when there is none. */
  async number(query: Sql): Promise<number> {
    return Number((await this.#execute(query)).rows[0]?.[0] ?? 0);
  }

  async exists(query: Sql): Promise<boolean> {
    return (await this.#execute(sql`${query} LIMIT 1`)).rows.length > 0;
  }

  async run(statement: Sql): Promise<void> {
    await this.#change(statement);
  }

  /** If `work` throws, its writes are undone and the transaction goes on. */
  async savepoint<Result>(work: () => Promise<Result>): Promise<Result> {
    await this.#execute(sql`SAVEPOINT step`);
    try {
      const result = await work();
      await this.#execute(sql`RELEASE SAVEPOINT step`);
      return result;
    } catch (error) {
      // After a full disk SQLite has already dropped the whole transaction, and `error` says why.
      await this.run(sql`ROLLBACK TO SAVEPOINT step`).catch(() => Promise.reject(error));
      await this.#execute(sql`RELEASE SAVEPOINT step`);
      throw error;
    }
  }

  /** `where` may go on with ORDER BY and LIMIT. */
  select<Row>(table: Table<Row>, where: Sql): Promise<Row[]> {
    return this.all(sql`SELECT * FROM ${new Sql(table.name)} WHERE ${where}`, table);
  }

  async first<Row>(table: Table<Row>, where: Sql): Promise<Row | undefined> {
    return (await this.select(table, sql`${where} LIMIT 1`))[0];
  }

  /** For an id that the books themselves gave. An id from a caller goes through a scope check. */
  async get<Row extends Identified>(table: Table<Row>, id: number): Promise<Row> {
    const row = await this.first(table, sql`id = ${id}`);
    if (!row) throw new Error(`The books refer to a missing row: ${table.name} ${id}`);
    return row;
  }

  async page<Row>(table: Table<Row>, where: Sql, order: Sql, { limit, offset }: Paging) {
    const items = await this.select(table, sql`${where} ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}`);
    if (offset === 0 && items.length < limit) return { items, total: items.length };
    return {
      items,
      total: await this.number(sql`SELECT COUNT(*) FROM ${new Sql(table.name)} WHERE ${where}`),
    };
  }

  slices<Row extends Identified>(table: Table<Row>, where: Sql): AsyncGenerator<Row[]> {
    return inSlices(BATCH_ROWS, (rest) => this.select(table, sql`(${where}) AND ${rest}`));
  }

  async insert<Row extends Identified>(
    table: Table<Row>,
    values: Omit<Row, 'id'> & Partial<Identified>,
  ): Promise<Omit<Row, 'id'> & Identified> {
    const fields = definedFields(values);
    const columns = new Sql(`${table.name} (${fields.map(([field]) => table.columnOf(field)).join(', ')})`);
    const list = fields.map(([, value]) => encode(value));
    // RETURNING costs SQLite a temporary table.
    const returning = values.id === undefined ? sql` RETURNING id` : sql``;
    const { rows } = await this.#change(sql`INSERT INTO ${columns} VALUES ${list}${returning}`);
    return { ...values, id: values.id ?? Number(rows[0]?.[0]) };
  }

  /** Writes the fields that are not undefined, to the table and to `row`, so the two stay equal. */
  async update<Row extends Identified>(
    table: Table<Row>,
    row: Row,
    changes: NoInfer<Partial<Row>>,
  ): Promise<void> {
    const fields = definedFields(changes);
    if (fields.length === 0) return;
    const assignments = new Sql(
      `${table.name} SET ${fields.map(([field]) => `${table.columnOf(field)} = ?`).join(', ')}`,
      fields.map(([, value]) => encode(value)),
    );
    await this.#change(sql`UPDATE ${assignments} WHERE id = ${row.id}`);
    for (const [field, value] of fields) Reflect.set(row, field, value);
  }

  async delete<Row extends Identified>(table: Table<Row>, row: Identified): Promise<void> {
    await this.#change(sql`DELETE FROM ${new Sql(table.name)} WHERE id = ${row.id}`);
  }
}
