import type { ResellerView } from '../../../contract/methods/resellers.ts';
import type { Tx } from '../../kernel/tx.ts';
import { isStoppedOnPanel } from '../../service/homes/home.ts';
import { sql } from '../../platform/store/sql.ts';
import { idsOnPath } from '../../kernel/tree/reseller.ts';
import { pathWithin } from '../../kernel/tree/tree.ts';

export type SubtreeTotals = Pick<
  ResellerView,
  'childCount' | 'configCount' | 'activeConfigCount' | 'orderCount' | 'revenue'
>;

const NO_TOTALS: SubtreeTotals = {
  childCount: 0,
  configCount: 0,
  activeConfigCount: 0,
  orderCount: 0,
  revenue: 0,
};

/** Subtree totals for these resellers, from the running totals, in one query however many there are. */
export async function subtreeTotals(
  { db }: Tx,
  tops: { id: number }[],
): Promise<(id: number) => SubtreeTotals> {
  const rows = await db.all<SubtreeTotals & { id: number }>(sql`
    SELECT top.id, SUM(r.spent) AS revenue,
      SUM(CASE WHEN r.parent_id = top.id AND r.deleted_at IS NULL THEN 1 ELSE 0 END) AS child_count,
      COALESCE(SUM(live_configs), 0) AS config_count, COALESCE(SUM(active_configs), 0) AS active_config_count,
      COALESCE(SUM(orders), 0) AS order_count
    FROM resellers top JOIN resellers r ON ${pathWithin(sql`r.path`, sql`top.path`)}
      LEFT JOIN owner_counts ON owner_id = r.id
    WHERE top.id IN ${tops.map(({ id }) => id)} GROUP BY top.id`);
  const byId = new Map(rows.map(({ id, ...totals }) => [id, totals]));
  const stopped = await db.all<{ path: string; count: number }>(sql`
    SELECT path, count FROM (SELECT reseller_id, COUNT(*) AS count FROM configs WHERE ${isStoppedOnPanel} GROUP BY reseller_id) owners
    JOIN resellers ON resellers.id = reseller_id`);
  for (const { path, count } of stopped) {
    for (const totals of idsOnPath(path).map((id) => byId.get(id)))
      if (totals) totals.activeConfigCount -= count;
  }
  return (id) => byId.get(id) ?? NO_TOTALS;
}
