// Long work is cut into short transactions, so that a call made meanwhile hardly waits.
import { letCallsIn } from '../platform/clock.ts';
import { inSlices } from '../platform/store/slices.ts';
import { sql, type Sql } from '../platform/store/sql.ts';
import type { Table } from '../platform/store/table.ts';
import type { Transactor, Tx } from './tx.ts';

const ROWS_PER_WRITE = 200;

/** Wraps `read` so that waiting calls run before each read. */
export function givingWay(read: Transactor['read']): Transactor['read'] {
  return (work) => letCallsIn().then(() => read(work));
}

export async function changeEachRow<Row extends { id: number }>(
  { write }: Transactor,
  table: Table<Row>,
  where: Sql,
  change: (tx: Tx, row: Row) => Promise<void>,
): Promise<void> {
  const slices = inSlices(ROWS_PER_WRITE, (rest) =>
    write(async (tx) => {
      const rows = await tx.db.select(table, sql`(${where}) AND ${rest}`);
      for (const row of rows) await change(tx, row);
      return rows;
    }),
  );
  while (!(await slices.next()).done);
}
