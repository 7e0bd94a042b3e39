import { asciiDigits } from '../../../contract/digits.ts';
import { id } from '../../../contract/fields.ts';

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

type SqlPart = SqlValue | Sql | readonly SqlValue[];

/** A nested `sql` is spliced in, and an array becomes a list for `IN`. */
export function sql(strings: TemplateStringsArray, ...parts: SqlPart[]): Sql {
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

/** Joins conditions with OR, leaving out those that do not apply. */
export function anyOf(...conditions: (Sql | false | undefined)[]): Sql {
  const present = conditions.filter((condition) => condition instanceof Sql);
  return present.length === 0 ? sql`FALSE` : sql`((${joinSql(present, ') OR (')}))`;
}

/** A condition for an optional filter. */
export function equals(column: Sql, value: SqlValue | undefined): Sql | undefined {
  return value === undefined ? undefined : sql`${column} = ${value}`;
}

/** The same condition, which the database must test row by row rather than look up in an index. */
export function unindexed(condition: Sql): Sql {
  return sql`COALESCE(${condition}, FALSE)`;
}

/** A search ignores any words after this many different ones, which bounds the size of its query. */
const MOST_WORDS = 16;

/** SQLite ignores the case of ASCII only, so other scripts are tried as typed, small and capitalised. */
function spellingsOf(word: string): string[] {
  const small = word.toLowerCase();
  const spellings = [word, small, small.replace(/^./u, (first) => first.toUpperCase()), asciiDigits(word)];
  return [...new Set(spellings.map((text) => text.replace(/[A-Z]/g, (c) => c.toLowerCase())))];
}

/** One of the columns holds the word, in any letter case. `%` and `_` are plain. PostgreSQL gets it as ILIKE. */
export function hasWord(word: string, ...columns: Sql[]): Sql {
  const patterns = spellingsOf(word).map((text) => `%${text.replace(/[\\%_]/g, '\\$&')}%`);
  return anyOf(
    ...columns.flatMap((column) => patterns.map((pattern) => sql`${column} LIKE ${pattern} ESCAPE '\\'`)),
  );
}

export const wordsOf = (search: string | undefined) =>
  [...new Set(search?.match(/\S+/g))].slice(0, MOST_WORDS);

/** A row matches a search if each typed word passes `test`, in any order. */
export function everyWord(search: string | undefined, test: (word: string) => Sql): Sql | undefined {
  const words = wordsOf(search);
  return words.length === 0 ? undefined : allOf(...words.map(test));
}

/** Each word of the search is in one of the columns. */
export function contains(search: string | undefined, ...columns: Sql[]): Sql | undefined {
  return everyWord(search, (word) => hasWord(word, ...columns));
}

/** The id that a word may mean, such as `412`, `#412` or `۴۱۲`. */
export function numberIn(word: string): number | undefined {
  return id.safeParse(Number(asciiDigits(word).replace(/^#/, ''))).data;
}

/** Orders by each column in turn; the last must be unique, so that pages never overlap. */
export function orderBy(columns: Sql[], descending: boolean): Sql {
  const direction = descending ? sql`DESC` : sql`ASC`;
  return joinSql(
    columns.map((column) => sql`${column} ${direction}`),
    ', ',
  );
}
