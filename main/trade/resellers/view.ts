import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { ResellerView } from '../../../contract/methods/resellers.ts';
import type { Tx } from '../../kernel/tx.ts';
import { spendable } from '../../money/ledger/wallet.ts';
import { allOf, equals, orderBy, sql, contains } from '../../platform/store/sql.ts';
import { depthOf, resellers, suspensionOf, type Chain, type Reseller } from '../../kernel/tree/reseller.ts';
import { inScope, resellerInScope, withinScope } from '../../kernel/access/scope.ts';
import { subtreeTotals, type SubtreeTotals } from './totals.ts';
import { chainOf, chainsOf } from '../../kernel/tree/tree.ts';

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
