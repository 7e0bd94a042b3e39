import { iso } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { ResellerView } from '../../contract/methods/resellers.ts';
import { LIVE } from '../configs/config.ts';
import type { Tx } from '../core/tx.ts';
import { spendable } from '../ledger/wallet.ts';
import { allOf, contains, equals, orderBy, sql, type Sql } from '../store/sql.ts';
import { depthOf, idsOnPath, resellers, suspensionOf, type Chain, type Reseller } from './reseller.ts';
import { inScope, resellerInScope, withinScope } from './scope.ts';
import { chainOf, chainsOf, inSubtree } from './tree.ts';

type Totals = Pick<
  ResellerView,
  'childCount' | 'configCount' | 'activeConfigCount' | 'orderCount' | 'revenue'
>;

const noTotals = (): Totals => ({
  childCount: 0,
  configCount: 0,
  activeConfigCount: 0,
  orderCount: 0,
  revenue: 0,
});

/** Subtree totals for every reseller that matches `where`, in one query however many there are. */
export async function subtreeTotals(tx: Tx, where: Sql): Promise<(id: number) => Totals> {
  const rows = await tx.db.all<
    Pick<Reseller, 'path' | 'parentId' | 'spent' | 'deletedAt'> & {
      live: number;
      active: number;
      orders: number;
    }
  >(sql`
    SELECT path, parent_id, spent, deleted_at,
      (SELECT COUNT(*) FROM configs WHERE reseller_id = r.id AND status IN ${LIVE}) AS live,
      (SELECT COUNT(*) FROM configs WHERE reseller_id = r.id AND status = 'active') AS active,
      (SELECT COUNT(*) FROM orders WHERE reseller_id = r.id) AS orders
    FROM resellers r WHERE ${where}`);
  const totals = new Map<number, Totals>();
  for (const row of rows) {
    for (const id of idsOnPath(row.path)) {
      const sum = totals.get(id) ?? noTotals();
      sum.configCount += row.live;
      sum.activeConfigCount += row.active;
      sum.orderCount += row.orders;
      sum.revenue += row.spent;
      if (id === row.parentId && row.deletedAt === null) sum.childCount += 1;
      totals.set(id, sum);
    }
  }
  return (id) => totals.get(id) ?? noTotals();
}

function blockSetter(tx: Tx, setBy: number | null): ResellerView['suspendedBy'] {
  if (setBy === null) return null;
  return setBy < tx.caller.depth ? 'above' : 'within';
}

function toView(tx: Tx, reseller: Reseller, chain: Chain, totals: Totals): ResellerView {
  const suspendedFor = suspensionOf(chain);
  return {
    id: reseller.id,
    username: reseller.username,
    name: reseller.name,
    email: reseller.email,
    phone: reseller.phone,
    kind: reseller.kind,
    parentId: withinScope(tx, chain.slice(0, -1)) ? reseller.parentId : null,
    parentName: chain.at(-2)?.name ?? null,
    depth: depthOf(reseller),
    mayHaveChildren: depthOf(reseller) < tx.settings['reseller.max_depth'],
    balance: reseller.balance,
    held: reseller.held,
    creditLimit: reseller.creditLimit,
    spendable: spendable(reseller),
    owed: reseller.owed,
    status: suspendedFor ? 'suspended' : 'active',
    suspendedFor,
    suspendedBy: blockSetter(tx, reseller.suspendedBy),
    deactivatedBy: blockSetter(tx, reseller.deactivatedBy),
    active: reseller.deactivatedBy === null,
    deleted: reseller.deletedAt !== null,
    deletedAt: iso(reseller.deletedAt),
    purged: reseller.purgedAt !== null,
    groupId: reseller.groupId,
    usernamePrefix: reseller.usernamePrefix,
    skipsWanCheck: reseller.skipsWanCheck,
    allowedIps: reseller.allowedIps,
    quotaBytes: reseller.quotaBytes,
    usedBytes: reseller.usedBytes,
    windowStartsAt: iso(reseller.windowStartsAt),
    windowEndsAt: iso(reseller.windowEndsAt),
    lastSignInAt: iso(reseller.lastSignInAt),
    createdAt: iso(reseller.createdAt),
    ...totals,
  };
}

/** Reads the row afresh, so the view shows whatever the call did to it. */
export async function resellerView(tx: Tx, id: number): Promise<ResellerView> {
  const reseller = await tx.db.get(resellers, id);
  const totals = await subtreeTotals(tx, inSubtree(sql`id`, reseller));
  return toView(tx, reseller, await chainOf(tx.db, reseller), totals(id));
}

const sortColumns = {
  name: sql`LOWER(name)`,
  username: sql`LOWER(username)`,
  balance: sql`balance`,
  owed: sql`owed`,
  createdAt: sql`created_at`,
  lastSignInAt: sql`COALESCE(last_sign_in_at, 0)`,
};

export async function listResellers(tx: Tx, input: Parsed<'resellers.list'>) {
  if (input.parentId !== undefined) await resellerInScope(tx, input.parentId);
  const where = allOf(
    inScope(tx, sql`id`),
    input.deleted ? sql`deleted_at IS NOT NULL` : sql`deleted_at IS NULL`,
    equals(sql`parent_id`, input.parentId),
    contains(input.search, sql`username`, sql`name`, sql`email`, sql`phone`),
  );
  const order = orderBy(
    [input.sort ? sortColumns[input.sort] : sql`path`, sql`id`],
    input.descending ?? false,
  );
  const { items, total } = await tx.db.page(resellers, where, order, input);
  const chains = await chainsOf(tx.db, items);
  const totals = await subtreeTotals(
    tx,
    sql`id IN (SELECT below.id FROM resellers top JOIN resellers below
      ON below.path >= top.path AND below.path < top.path || '~' WHERE top.id IN ${items.map(({ id }) => id)})`,
  );
  return {
    items: items.map((reseller) => toView(tx, reseller, chains(reseller.id), totals(reseller.id))),
    total,
  };
}
