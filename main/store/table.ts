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

export function decode<Row>(records: Record<string, SqlValue>[], table?: Omit<Table<Row>, 'name'>): Row[] {
  const flags: readonly PropertyKey[] = table?.flags ?? [];
  const json: readonly PropertyKey[] = table?.json ?? [];
  const columns = Object.keys(records[0] ?? {}).map((column) => {
    const field = fieldOf(column);
    return { column, field, isFlag: flags.includes(field), isJson: json.includes(field) };
  });
  return records.map((record) => {
    const row: Record<string, unknown> = {};
    for (const { column, field, isFlag, isJson } of columns) {
      const value = record[column];
      if (isFlag) row[field] = Boolean(value);
      else row[field] = isJson && typeof value === 'string' ? JSON.parse(value) : value;
    }
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- The one place where rows get their type.
    return row as Row;
  });
}
