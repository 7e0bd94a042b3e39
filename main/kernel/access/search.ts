import { hasWord, sql, type Sql } from '../../platform/store/sql.ts';

/** A list for `IN`: the resellers with a word of a search in one of these columns. The caller adds the scope. */
export function resellersWith(word: string, ...columns: Sql[]): Sql {
  return sql`(SELECT id FROM resellers WHERE ${hasWord(word, ...columns)})`;
}
