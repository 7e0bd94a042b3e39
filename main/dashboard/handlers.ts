import { LIVE } from '../configs/config.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import type { Tx } from '../core/tx.ts';
import { planHandlers } from '../plans/handlers.ts';
import { idsOnPath, type Reseller } from '../resellers/reseller.ts';
import { inScope } from '../resellers/scope.ts';
import { sql } from '../store/sql.ts';
import { attentionFor, type Watched } from './attention.ts';
import { incomeOf } from './income.ts';

const TOP_RESELLERS = 5;

type Member = Watched & Pick<Reseller, 'parentId' | 'owed' | 'spent' | 'deletedAt'>;

/** What a deleted reseller bought still counts for those above it. */
function topResellers({ caller }: Tx, subtree: Member[], visible: Member[]) {
  const revenues = new Map<number | undefined, number>();
  for (const { path, spent } of subtree) {
    const childId = idsOnPath(path)[caller.depth];
    revenues.set(childId, (revenues.get(childId) ?? 0) + spent);
  }
  const children = visible
    .filter(({ parentId }) => parentId === (caller.reseller?.id ?? null))
    .map(({ id, name }) => ({ id, name, revenue: revenues.get(id) ?? 0 }));
  children.sort((a, b) => b.revenue - a.revenue);
  return children.slice(0, TOP_RESELLERS);
}

async function countsOf(tx: Tx, present: Member[]) {
  const { db, caller } = tx;
  const configs = sql`SELECT COUNT(*) FROM configs WHERE ${inScope(tx, sql`reseller_id`)}`;
  const assigned = caller.reseller
    ? sql`id IN (SELECT panel_id FROM panel_assignments WHERE reseller_id = ${caller.reseller.id})`
    : sql`TRUE`;
  return {
    panels: await db.number(sql`SELECT COUNT(*) FROM panels WHERE removed_at IS NULL AND ${assigned}`),
    plans: (await planHandlers['plans.offers'](tx, { limit: 1, offset: 0 })).total,
    resellers: present.filter(({ id }) => id !== caller.reseller?.id).length,
    configs: await db.number(sql`${configs} AND status IN ${LIVE}`),
    activeConfigs: await db.number(sql`${configs} AND status = 'active'`),
  };
}

export const dashboardHandlers = {
  'dashboard.get': async (tx) => {
    const { reseller, permissions } = tx.caller;
    const subtree = await tx.db.all<Member>(sql`
      SELECT id, parent_id, path, name, balance, owed, spent, quota_bytes, used_bytes, deleted_at
      FROM resellers WHERE ${inScope(tx, sql`id`)} ORDER BY id`);
    const present = subtree.filter(({ deletedAt }) => deletedAt === null);
    const visible = present.filter(({ id }) => id === reseller?.id || permissions.includes('resellers.view'));
    return {
      ...(await incomeOf(tx)),
      creditOutstanding: subtree.reduce((sum, { balance }) => sum + balance, 0),
      receivables: subtree.reduce((sum, { owed }) => sum + owed, 0),
      counts: await countsOf(tx, present),
      topResellers: topResellers(tx, subtree, visible),
      attention: await attentionFor(tx, visible),
    };
  },
} satisfies FeatureHandlers;
