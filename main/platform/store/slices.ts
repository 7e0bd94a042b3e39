import { sql, type Sql } from './sql.ts';

/**
 * Walks any number of rows in id order, in bounded memory. `take` ends its condition with `rest`.
 * It may open a transaction for each slice and change the rows: none is met twice.
 */
export async function* inSlices<Row extends { id: number }>(
  size: number,
  take: (rest: Sql) => Promise<Row[]>,
  id = sql`id`,
): AsyncGenerator<Row[]> {
  for (let after: number | undefined = -1; after !== undefined;) {
    const rows: Row[] = await take(sql`${id} > ${after} ORDER BY ${id} LIMIT ${size}`);
    if (rows.length > 0) yield rows;
    after = rows[size - 1]?.id;
  }
}
