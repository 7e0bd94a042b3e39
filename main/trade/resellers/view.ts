import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import { inScope, resellerInScope, withinScope } from '../../kernel/access/scope.ts';
import {
  depthOf,
  resellers,
  suspensionOf,
  type Chain,
  type Reseller,
  idsOnPath,
} from '../../kernel/tree/reseller.ts';
import { chainOf, chainsOf, pathWithin } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { spendable } from '../../money/ledger/wallet.ts';
import { allOf, equals, orderBy, sql, contains } from '../../platform/store/sql.ts';
import { isStoppedOnPanel } from '../../service/homes/home.ts';

type SubtreeTotals = Pick<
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
async function subtreeTotals({ db }: Tx, tops: { id: number }[]): Promise<(id: number) => SubtreeTotals> {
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

function blockSetter(tx: Tx, setBy: number | null): ResellerView['suspendedBy'] {
  if (setBy === null) return null;
  return setBy < tx.caller.depth ? 'above' : 'within';
}

function toView(tx: Tx, reseller: Reseller, chain: Chain, totals: SubtreeTotals): ResellerView {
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
    unposted: reseller.unposted,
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
    pricePerGb: reseller.pricePerGb,
    pricePerAllottedGb: reseller.pricePerAllottedGb,
    quotaBytes: reseller.quotaBytes,
    usedBytes: reseller.usedBytes,
    overageBytes: reseller.overageBytes,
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
  const totals = await subtreeTotals(tx, [reseller]);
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
    contains(input.search, sql`username`, sql`name`, sql`email`, sql`phone`),
    input.deleted ? sql`deleted_at IS NOT NULL` : sql`deleted_at IS NULL`,
    equals(sql`parent_id`, input.parentId),
  );
  const order = orderBy(
    [input.sort ? sortColumns[input.sort] : sql`path`, sql`id`],
    input.descending ?? false,
  );
  const { items, total } = await tx.db.page(resellers, where, order, input);
  const chains = await chainsOf(tx.db, items);
  const totals = await subtreeTotals(tx, items);
  return {
    items: items.map((reseller) => toView(tx, reseller, chains(reseller.id), totals(reseller.id))),
    total,
  };
}

export function showingReseller<Input>(useCase: (tx: Tx, input: Input) => Promise<{ id: number }>) {
  return async (tx: Tx, input: Input) => resellerView(tx, (await useCase(tx, input)).id);
}
