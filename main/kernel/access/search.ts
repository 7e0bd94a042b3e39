import { hasWord, sql, type Sql } from '../../platform/store/sql.ts';

/** A subquery for `IN`: the resellers that have this word in one of the columns. It does not check the scope. */
export function resellersWith(word: string, ...columns: Sql[]): Sql {
  return sql`(SELECT id FROM resellers WHERE ${hasWord(word, ...columns)})`;
}
