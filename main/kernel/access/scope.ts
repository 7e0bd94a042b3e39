import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { resellers, suspensionOf, type Chain, type Reseller } from '../tree/reseller.ts';
import { chainOf, inSubtree } from '../tree/tree.ts';
import type { Tx } from '../tx.ts';

/** A permission that widens reading, never writing, to the whole book. */
export type ViewAll = 'transactions.view_all' | 'subscribers.view_all';

/** The top of the subtree that the caller may read. Null when it may read the whole book. */
export function scopeRoot({ caller }: Tx, viewAll?: ViewAll): Reseller | null {
  return viewAll && caller.permissions.includes(viewAll) ? null : caller.reseller;
}

/** A condition: the reseller that `column` names is the caller or below it. */
export function inScope(tx: Tx, column: Sql, viewAll?: ViewAll): Sql {
  const root = scopeRoot(tx, viewAll);
  return root ? inSubtree(column, root) : sql`TRUE`;
}

/** Whether the caller is the operator or one of the resellers in this chain. */
export function withinScope({ caller }: Tx, chain: Chain): boolean {
  return !caller.reseller || chain.some(({ id }) => id === caller.reseller?.id);
}

/** An id outside the caller's subtree is refused as not found, so that the caller cannot tell that it exists. */
export async function resellerInScope(
  tx: Tx,
  id: number,
  { viewAll, evenDeleted = false }: { viewAll?: ViewAll; evenDeleted?: boolean } = {},
): Promise<Reseller> {
  const found = await tx.db.first(resellers, sql`id = ${id}`);
  const visible = found?.path.startsWith(scopeRoot(tx, viewAll)?.path ?? '');
  if (!found || !visible || (found.deletedAt !== null && !evenDeleted)) {
    throw new Refusal('not_found', phrase('access.noReseller', { id }));
  }
  return found;
}

/** Finds a reseller that the caller manages: one in its scope, other than itself. */
export async function resellerBelow(tx: Tx, id: number): Promise<Reseller> {
  const found = await resellerInScope(tx, id);
  if (found.id === tx.caller.reseller?.id) {
    throw new Refusal('forbidden', phrase('access.notYourself'));
  }
  return found;
}

/** Credit and quota move between a reseller and its direct children only. The operator reaches anyone. */
export async function directChild(tx: Tx, id: number): Promise<Reseller> {
  const found = await resellerBelow(tx, id);
  if (tx.caller.reseller && found.parentId !== tx.caller.reseller.id) {
    throw new Refusal('forbidden', phrase('access.notDirectChild', { name: found.name }));
  }
  return found;
}

/** The reseller that an optional `resellerId` means: by default the caller, and null for the operator. */
export async function resellerOrCaller(tx: Tx, id: number | null | undefined): Promise<Reseller | null> {
  const meant = id ?? tx.caller.reseller?.id;
  return meant === undefined ? null : resellerInScope(tx, meant);
}

/** A list's condition: the subtree that its `resellerId` filter names, or else the caller's whole scope. */
export async function ownedWithin(tx: Tx, column: Sql, resellerId?: number, viewAll?: ViewAll): Promise<Sql> {
  if (resellerId === undefined) return inScope(tx, column, viewAll);
  return inSubtree(column, await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true }));
}

/** Nobody buys for a suspended reseller, not even the operator. */
export async function refuseIfSuspended(tx: Tx, reseller: Reseller | null): Promise<void> {
  if (reseller && suspensionOf(await chainOf(tx.db, reseller))) {
    throw new Refusal('suspended', phrase('access.resellerSuspended', { name: reseller.name }));
  }
}
