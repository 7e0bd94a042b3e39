import type { Permission } from '../../../contract/permissions.ts';
import type { Reseller } from '../tree/reseller.ts';

/** Who a shell says is calling. */
export interface Identity {
  /** Null is the operator, and `VISITOR_ID` someone who has not signed in. */
  resellerId: number | null;
  actAs?: number;
  address?: string;
  /** Set when the caller signed in with a password. */
  signInId?: number;
}

export const OPERATOR: Identity = { resellerId: null };

/** No reseller has this id, so code that forgets to check for visitors finds nothing for them. */
export const VISITOR_ID = -1;
export const VISITOR: Identity = { resellerId: VISITOR_ID };

/** Who an audit row names. */
export interface Actor {
  actor: string;
  actedAs: string | null;
  address: string | null;
}

export const SYSTEM: Actor = { actor: 'system', actedAs: null, address: null };

/** An identity, looked up in the books at the start of each call. */
export interface Caller {
  /** The reseller that calls, or that the operator acts as. Null when the operator calls as itself. */
  reseller: Reseller | null;
  /** 0 for the operator. Blocks store the depth of whoever set them, so that nobody deeper can lift them. */
  depth: number;
  permissions: readonly Permission[];
  suspended: boolean;
  by: Actor;
  signInId?: number;
}
