import type { Tx } from '../tx.ts';
import { contains, sql, type Sql } from '../../platform/store/sql.ts';
import { scopeRoot, type ViewAll } from './scope.ts';
import { underPath } from '../tree/tree.ts';

/** A list for `IN`: the resellers in scope with `search` in one of these columns. Only for a read. */
export async function resellersWith(
  tx: Tx,
  search: string | undefined,
  columns: Sql[],
  viewAll?: ViewAll,
): Promise<Sql | undefined> {
  const matches = contains(search, ...columns);
  if (!search || !matches) return undefined;
  const root = scopeRoot(tx, viewAll);
  return sql`(SELECT id FROM resellers WHERE ${root ? underPath(root) : sql`TRUE`} AND (${matches}))`;
}
