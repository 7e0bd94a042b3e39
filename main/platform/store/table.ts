import type { Records } from './engine.ts';
import type { SqlValue } from './sql.ts';

/** Ties a row type to its table, and names the columns that the database cannot type for us. */
export interface Table<Row> {
  name: string;
  flags?: readonly (keyof Row)[];
  json?: readonly (keyof Row)[];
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

export function encode(value: unknown): SqlValue {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean') return value;
  return value === null ? null : JSON.stringify(value);
}

/** Copying a row that has every field keeps rows in one shape, which is several times faster than growing each. */
const layouts = new WeakMap<Records['columns'], { fields: string[]; blank: Record<string, unknown> }>();

export function decode<Row>({ columns, rows }: Records, table?: Omit<Table<Row>, 'name'>): Row[] {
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
    for (const field of table?.json ?? []) {
      const text = row[field];
      if (typeof text === 'string') row[field] = JSON.parse(text);
    }
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The one place where rows get their type.
    return row as Row;
  });
}
