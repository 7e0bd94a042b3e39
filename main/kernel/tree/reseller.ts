import type { ResellerKind, Suspension } from '../../../contract/methods/resellers.ts';
import { column } from '../../platform/store/column.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import type { AuditTarget } from '../audit/audit.ts';

/** A group, and the depth of whoever gave it. */
export interface GivenGroup {
  setBy: number;
  groupId: number;
}

export interface Reseller {
  id: number;
  parentId: number | null;
  /** The ids from the top of the tree down to this one, as `/3/17/`. */
  path: string;
  username: string;
  name: string;
  email: string;
  phone: string;
  passwordHash: string | null;
  kind: ResellerKind;
  groupId: number | null;
  /**
   * The groups given to it from higher up, then its current one.
   * It has only the permissions that all of them grant.
   */
  givenGroups: GivenGroup[];
  usernamePrefix: string | null;
  allowedIps: string[];
  /** Null allows every plan. */
  allowedPlanIds: number[] | null;
  /** Running totals, which only the ledger moves. */
  balance: number;
  held: number;
  owed: number;
  spent: number;
  creditLimit: number;
  /** Never null for a metered reseller, and always for one that only buys plans. */
  pricePerGb: number | null;
  /** What its traffic has cost that no entry holds yet. */
  unposted: number;
  /** What rounding has left out of its traffic's cost so far. See `addCost`. */
  costRemainder: number;
  /** For what it sells on a panel that matches no plan. */
  pricePerAllottedGb: number | null;
  quotaBytes: number | null;
  /** Free-form traffic of its subtree that counts against the quota. */
  usedBytes: number;
  /** Traffic that does not count any more, because it was forgiven or belongs to an earlier window. */
  clearedBytes: number;
  /** The part of `usedBytes` that was charged for passing the quota. */
  overageBytes: number;
  windowStartsAt: number | null;
  windowEndsAt: number | null;
  /** What ran out: its quota, its window, or a metered reseller's credit. */
  quotaBlock: Exclude<Suspension, 'reseller_suspended'> | null;
  /** Its free-form configs' limits may add up to more than its quota has left. */
  mayOversell: boolean;
  /** Routers do not ping the lines of its subtree. */
  skipsWanCheck: boolean;
  /** The depth of whoever set the block, or null. */
  suspendedBy: number | null;
  deactivatedBy: number | null;
  lastSignInAt: number | null;
  createdAt: number;
  deletedAt: number | null;
  purgedAt: number | null;
}

export const resellers = new Table<Reseller>(
  'resellers',
  {
    id: column.id(),
    parentId: column.reference('resellers').nullable(),
    path: column.text(),
    username: column.text(),
    name: column.text(),
    email: column.text(),
    phone: column.text(),
    passwordHash: column.text().nullable(),
    kind: column.text().default('plan'),
    groupId: column.reference('permission_groups').nullable(),
    givenGroups: column.json().default('[]'),
    usernamePrefix: column.text().nullable(),
    allowedIps: column.json(),
    allowedPlanIds: column.json().nullable(),
    balance: column.bigint(),
    held: column.bigint(),
    owed: column.bigint(),
    spent: column.bigint(),
    creditLimit: column.bigint(),
    pricePerGb: column.bigint().nullable(),
    unposted: column.bigint().default(0),
    costRemainder: column.bigint().default(0),
    pricePerAllottedGb: column.bigint().nullable(),
    quotaBytes: column.bigint().nullable(),
    usedBytes: column.bigint(),
    clearedBytes: column.bigint(),
    overageBytes: column.bigint().default(0),
    windowStartsAt: column.bigint().nullable(),
    windowEndsAt: column.bigint().nullable(),
    quotaBlock: column.text().nullable(),
    mayOversell: column.flag(),
    skipsWanCheck: column.flag().default(false),
    suspendedBy: column.integer().nullable(),
    deactivatedBy: column.integer().nullable(),
    lastSignInAt: column.bigint().nullable(),
    createdAt: column.bigint(),
    deletedAt: column.bigint().nullable(),
    purgedAt: column.bigint().nullable(),
  },
  {
    indices: [
      { name: 'resellers_username', unique: true, synchronize: false },
      { name: 'resellers_parent', columns: ['parentId'] },
      { name: 'resellers_path', columns: ['path'] },
      { name: 'resellers_by_name', synchronize: false },
      {
        name: 'resellers_blocked',
        columns: ['path'],
        where: 'suspended_by IS NOT NULL OR quota_block IS NOT NULL',
      },
      {
        name: 'resellers_with_quota',
        columns: ['path'],
        where: 'quota_bytes IS NOT NULL OR quota_block IS NOT NULL',
      },
      { name: 'resellers_by_age', columns: ['createdAt', 'id'] },
      { name: 'resellers_by_sign_in', synchronize: false },
      { name: 'resellers_deleted', columns: ['path', 'id'], where: 'deleted_at IS NOT NULL' },
      { name: 'resellers_with_groups', columns: ['id'], where: "given_groups <> '[]'" },
    ],
  },
);

/** The starting values of a new reseller. */
export const UNTOUCHED = {
  balance: 0,
  held: 0,
  owed: 0,
  spent: 0,
  pricePerGb: null,
  unposted: 0,
  costRemainder: 0,
  pricePerAllottedGb: null,
  quotaBytes: null,
  usedBytes: 0,
  clearedBytes: 0,
  overageBytes: 0,
  windowStartsAt: null,
  windowEndsAt: null,
  quotaBlock: null,
  skipsWanCheck: false,
  suspendedBy: null,
  deactivatedBy: null,
  lastSignInAt: null,
  deletedAt: null,
  purgedAt: null,
} satisfies Partial<Reseller>;

/** A reseller and those above it, from the top down. The operator's is empty. */
export type Chain = readonly Reseller[];

/** Those for whom the last one's free-form traffic counts. A metered reseller pays for it, so it goes no higher. */
export function countingChain(chain: Chain): Chain {
  return chain.slice(
    Math.max(
      chain.findLastIndex(({ kind }) => kind === 'metered'),
      0,
    ),
  );
}

export function idsOnPath(path: string): number[] {
  return path.split('/').filter(Boolean).map(Number);
}

export function depthOf({ path }: Pick<Reseller, 'path'>): number {
  return idsOnPath(path).length;
}

/** A suspension covers the whole subtree, so every reseller in the chain is checked. */
export function suspensionsOf(chain: Chain): Suspension[] {
  const found = chain.flatMap(({ suspendedBy, quotaBlock }) => [
    ...(suspendedBy === null ? [] : (['reseller_suspended'] as const)),
    ...(quotaBlock === null ? [] : [quotaBlock]),
  ]);
  return [...new Set(found)];
}

export function suspensionOf(chain: Chain): Suspension | null {
  return suspensionsOf(chain)[0] ?? null;
}

export function resellerTarget({ id }: Pick<Reseller, 'id'>): AuditTarget {
  return { type: 'reseller', id, resellerId: id };
}

/** A condition on any table: the row is this reseller's own, or for null the operator's. */
export function ownedBy(resellerId: number | null): Sql {
  return resellerId === null ? sql`reseller_id IS NULL` : sql`reseller_id = ${resellerId}`;
}
