import type { EntitySchemaColumnOptions } from 'typeorm';
// The package's index would load all of TypeORM into whatever imports a table.
import { EntitySchema } from 'typeorm/entity-schema/EntitySchema.js';
import type { ColumnFor } from './column.ts';
import type { Records } from './engine.ts';
import type { SqlValue } from './sql.ts';

type Field<Row> = keyof Row & string;

type Columns<Row> = { [Each in keyof Row]-?: ColumnFor<Required<Row>[Each]> };

type Index<Row> =
  | { name: string; columns: Field<Row>[]; where?: string; unique?: true }
  /** TypeORM cannot state an index on an expression, so that is only named. */
  | { name: string; synchronize: false; unique?: true };

interface Keys<Row> {
  uniques?: { columns: Field<Row>[] }[];
  indices?: Index<Row>[];
}

/** The fields of a query's rows that the database cannot type for us. */
export interface Decoding<Row> {
  flags?: readonly (keyof Row)[];
  json?: readonly { field: keyof Row; read: (text: string) => unknown }[];
}

function memoized(convert: (name: string) => string): (name: string) => string {
  const known = new Map<string, string>();
  return (name) => {
    let converted = known.get(name);
    if (converted === undefined) known.set(name, (converted = convert(name)));
    return converted;
  };
}

export const columnOf = memoized((field) => field.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`));
const fieldOf = memoized((column) => column.replace(/_([a-z])/g, (_, c: string) => c.toUpperCase()));

function jsonReader(table: string, { name, transformer }: EntitySchemaColumnOptions) {
  const [parser] = [transformer].flat();
  if (!parser) return JSON.parse;
  return (text: string): unknown => {
    try {
      return parser.from(JSON.parse(text));
    } catch (cause) {
      throw new Error(`The books hold a value that cannot be read: ${table}.${name}`, { cause });
    }
  };
}

/**
 * The one description of a table, with a column for each field of `Row`. `Db` works from it.
 * Migrations make the table, and a test holds them to it. List a new one in `app/tables.ts`.
 */
export class Table<Row> extends EntitySchema<Row> {
  readonly name: string;
  readonly flags: (keyof Row)[] = [];
  readonly json: { field: keyof Row; read: (text: string) => unknown }[] = [];
  readonly #columnNames = new Map<string, string>();

  constructor(name: string, columns: Columns<Row>, keys?: Keys<Row>) {
    // oxlint-disable-next-line typescript/no-unsafe-class-instance-assignment -- TypeORM declares its plain options as a class.
    super({ name, tableName: name, columns: {}, ...keys });
    this.name = name;
    for (const field in columns) {
      const options = { ...columns[field].options, name: columnOf(field) };
      this.options.columns[field] = options;
      this.#columnNames.set(field, options.name);
      if (options.type === 'boolean') this.flags.push(field);
      if (options.type === 'simple-json') this.json.push({ field, read: jsonReader(name, options) });
    }
  }

  columnOf(field: string): string {
    const name = this.#columnNames.get(field);
    if (name === undefined) throw new Error(`The table ${this.name} has no column for ${field}.`);
    return name;
  }

  /** For a query that selects conditions beside this table's columns. */
  withFlags<Flag extends string>(...flags: Flag[]): Decoding<Row & Record<Flag, boolean>> {
    return { flags: [...this.flags, ...flags], json: this.json };
  }
}

export function encode(value: unknown): SqlValue {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  return value === null ? null : JSON.stringify(value);
}

/** Copying a row that has every field keeps rows in one shape, which is several times faster than growing each. */
const layouts = new WeakMap<Records['columns'], { fields: string[]; blank: Record<string, unknown> }>();

export function decode<Row>({ columns, rows }: Records, table?: Decoding<Row>): Row[] {
  let layout = layouts.get(columns);
  if (!layout) {
    const fields = columns.map(fieldOf);
    layouts.set(
      columns,
      (layout = { fields, blank: Object.fromEntries(fields.map((field) => [field, null])) }),
    );
  }
  const { fields, blank } = layout;
  return rows.map((values) => {
    const row: Record<PropertyKey, unknown> = { ...blank };
    fields.forEach((field, index) => (row[field] = values[index]));
    for (const field of table?.flags ?? []) row[field] = Boolean(row[field]);
    for (const { field, read } of table?.json ?? []) {
      const text = row[field];
      if (typeof text === 'string') row[field] = read(text);
    }
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The one place where rows get their type.
    return row as Row;
  });
}
