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

/** No reseller has this id, so a check that forgets visitors shuts them out. */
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
  /** Whose eyes and hands these are; null for the operator's own. */
  reseller: Reseller | null;
  /** 0 for the operator. A block remembers the depth that set it, and nobody deeper lifts it. */
  depth: number;
  permissions: readonly Permission[];
  suspended: boolean;
  by: Actor;
  signInId?: number;
}
