import { Refusal } from '../../../contract/errors.ts';
import type { Access } from '../../../contract/method.ts';
import { permission, type Permission } from '../../../contract/permissions.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { permissionsOf } from '../tree/group.ts';
import { depthOf, resellers, suspensionOf, type Chain } from '../tree/reseller.ts';
import { chainOf } from '../tree/tree.ts';
import type { Tx } from '../tx.ts';
import { isWithin } from './addresses.ts';
import { VISITOR_ID, type Actor, type Caller, type Identity } from './caller.ts';
import { notSignedIn } from './visitor.ts';

export function operatorCaller(by: Actor): Caller {
  return { reseller: null, depth: 0, permissions: permission.options, suspended: false, by };
}

/**
 * Refuses a reseller that is deactivated or calls from an address it may not use.
 * Calls from this process have no address.
 */
export function checkAdmission(chain: Chain, address: string | null | undefined): void {
  const reseller = chain.at(-1);
  if (reseller?.deactivatedBy !== null) throw new Refusal('unauthenticated', phrase('access.deactivated'));
  if (chain.some(({ deactivatedBy }) => deactivatedBy !== null)) {
    throw new Refusal('unauthenticated', phrase('access.parentDeactivated'));
  }
  const { allowedIps } = reseller;
  if (typeof address === 'string' && allowedIps.length > 0 && !isWithin(address, allowedIps)) {
    throw new Refusal('unauthenticated', phrase('access.addressNotAllowed', { address }));
  }
}

/** Runs on every call, so a changed group, suspension or deactivation holds from the next one. */
export async function resolveCaller(
  db: Db,
  { resellerId, actAs, address, signInId }: Identity,
): Promise<Caller> {
  if (resellerId === VISITOR_ID) throw notSignedIn();
  if (resellerId !== null && actAs !== undefined) {
    throw new Refusal('forbidden', phrase('access.actAsIsOperators'));
  }
  const operator = { actor: 'operator', actedAs: null, address: address ?? null };
  const id = resellerId ?? actAs;
  if (id === undefined) return { ...operatorCaller(operator), signInId };

  const reseller = await db.first(resellers, sql`id = ${id} AND deleted_at IS NULL`);
  const chain = await chainOf(db, reseller ?? null);
  if (resellerId !== null) checkAdmission(chain, address);
  if (!reseller) throw new Refusal('not_found', phrase('access.nobodyToActAs', { id }));
  return {
    reseller,
    // When the operator acts as a reseller, the call belongs to no sign-in.
    signInId: resellerId === null ? undefined : signInId,
    depth: depthOf(reseller),
    permissions: await permissionsOf(db, chain),
    suspended: suspensionOf(chain) !== null,
    by:
      resellerId === null
        ? { ...operator, actedAs: reseller.username }
        : { ...operator, actor: reseller.username },
  };
}

export function requirePermission({ caller }: Pick<Tx, 'caller'>, needed: Permission): void {
  if (!caller.permissions.includes(needed)) {
    throw new Refusal('forbidden', phrase('access.needsPermission', { permission: needed }));
  }
}

export function authorize(
  caller: Caller,
  method: { access: Access; kind: string; whileSuspended?: true },
): void {
  const { access } = method;
  if (access === 'operator') {
    if (caller.reseller) throw new Refusal('forbidden', phrase('access.operatorOnly'));
  } else if (access !== 'anyone' && access !== 'public') {
    requirePermission({ caller }, access);
  }
  if (caller.suspended && method.kind !== 'query' && !method.whileSuspended) {
    throw new Refusal('suspended', phrase('access.suspendedReadsOnly'));
  }
}

/** Refuses a reseller that sets one of these fields, rather than silently ignoring it. */
export function operatorOnlyFields<Input>(tx: Tx, input: Input, ...fields: (keyof Input & string)[]): void {
  const given = tx.caller.reseller && fields.find((field) => input[field] !== undefined);
  if (given) throw new Refusal('forbidden', phrase('access.operatorOnlyField', { field: given }), given);
}

/**
 * The new `setBy` of a block, such as a suspension: the depth of the highest caller who set it, or null once lifted.
 * A caller may not lift a block that was set from above it.
 */
export function nextBlock(tx: Tx, setBy: number | null, blocked: boolean): number | null {
  if (blocked) return Math.min(setBy ?? Infinity, tx.caller.depth);
  if (setBy !== null && setBy < tx.caller.depth) {
    throw new Refusal('forbidden', phrase('access.blockFromAbove'));
  }
  return null;
}
