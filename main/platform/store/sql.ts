export type SqlValue = string | number | boolean | null;

/** A statement or part of one. Values travel as parameters, never in the text. */
export class Sql {
  readonly text: string;
  readonly values: SqlValue[];

  constructor(text: string, values: SqlValue[] = []) {
    this.text = text;
    this.values = values;
  }
}

type Part = SqlValue | Sql | readonly SqlValue[];

/** A nested `sql` is spliced in, and an array becomes a list for `IN`. */
export function sql(strings: TemplateStringsArray, ...parts: Part[]): Sql {
  let text = strings[0] ?? '';
  const values: SqlValue[] = [];
  parts.forEach((part, index) => {
    if (part instanceof Sql) {
      text += part.text;
      values.push(...part.values);
    } else if (typeof part === 'object' && part !== null) {
      text += part.length === 0 ? '(NULL)' : `(${'?,'.repeat(part.length - 1)}?)`;
      values.push(...part);
    } else {
      text += '?';
      values.push(part);
    }
    text += strings[index + 1];
  });
  return new Sql(text, values);
}

/** The name of a table or a column that is known only at run time. */
export const quoted = (name: string) => new Sql(`"${name.replaceAll('"', '""')}"`);

export function joinSql(parts: Sql[], separator: string): Sql {
  return new Sql(
    parts.map((part) => part.text).join(separator),
    parts.flatMap((part) => part.values),
  );
}

/** Joins conditions with AND, leaving out those that do not apply. */
export function allOf(...conditions: (Sql | false | undefined)[]): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql);
  return present.length === 0 ? sql`TRUE` : sql`(${joinSql(present, ') AND (')})`;
}

/** A condition for an optional filter. */
export function equals(column: Sql, value: SqlValue | undefined): Sql | undefined {
  return value === undefined ? undefined : sql`${column} = ${value}`;
}

/** The same condition, which the database must test row by row rather than look up in an index. */
export function unindexed(condition: Sql): Sql {
  return sql`COALESCE(${condition}, FALSE)`;
}

/** SQLite ignores the case of ASCII only, so other scripts are tried as typed, small and capitalised. */
export function spellingsOf(search: string): string[] {
  const small = search.toLowerCase();
  const spellings = [search, small, small.replace(/(?<=^|\s)./gu, (first) => first.toUpperCase())];
  return [...new Set(spellings.map((text) => text.replace(/[A-Z]/g, (c) => c.toLowerCase())))];
}

/** A search of any letter case in which `%` and `_` are plain characters. PostgreSQL gets it as ILIKE. */
export function contains(search: string | undefined, ...columns: Sql[]): Sql | undefined {
  if (!search) return undefined;
  const patterns = spellingsOf(search).map((text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`);
  const tests = columns.flatMap((column) =>
    patterns.map((pattern) => sql`${column} LIKE ${pattern} ESCAPE '\\'`),
  );
  return joinSql(tests, ' OR ');
}

/** Orders by each column in turn; the last must be unique, so that pages never overlap. */
export function orderBy(columns: Sql[], descending: boolean): Sql {
  const direction = descending ? sql`DESC` : sql`ASC`;
  return joinSql(
    columns.map((column) => sql`${column} ${direction}`),
    ', ',
  );
}
