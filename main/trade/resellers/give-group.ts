import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { defaultPermissions, type Permission } from '../../../contract/permissions.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerBelow } from '../../kernel/access/scope.ts';
import { findGroup, groups, type Group } from '../../kernel/tree/group.ts';
import type { GivenGroup, Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';

const givenFromAbove = (tx: Tx, reseller?: Reseller) =>
  reseller?.givenGroups.filter(({ setBy }) => setBy < tx.caller.depth) ?? [];

function ceilingsOf(tx: Tx, reseller?: Reseller): Promise<Group[]> {
  return tx.db.select(groups, sql`id IN ${givenFromAbove(tx, reseller).map(({ groupId }) => groupId)}`);
}

/** Why the caller may not give this group, or with null take the group away. */
function objectionTo(tx: Tx, group: Group | null, ceilings: Group[]): Phrase | undefined {
  const outside = (allowed: readonly Permission[]) =>
    (group?.permissions ?? defaultPermissions).find((name) => !allowed.includes(name));
  const lacking = outside(tx.caller.permissions);
  if (group && lacking)
    return phrase('resellers.groupGrantsMore', { group: group.name, permission: lacking });
  for (const ceiling of ceilings) {
    const permission = outside(ceiling.permissions);
    if (permission) return phrase('resellers.groupSetFromAbove', { group: ceiling.name, permission });
  }
  return undefined;
}

/** The reseller's `givenGroups` after the caller gives it this group. Groups given from above the caller stay. */
export async function giveGroup(tx: Tx, groupId: number | null, reseller?: Reseller): Promise<GivenGroup[]> {
  if (groupId !== (reseller?.groupId ?? null)) {
    const group = groupId === null ? null : await findGroup(tx.db, groupId, 'groupId');
    const objection = objectionTo(tx, group, await ceilingsOf(tx, reseller));
    if (objection) throw new Refusal('forbidden', objection, 'groupId');
  }
  const kept = givenFromAbove(tx, reseller);
  return groupId === null ? kept : [...kept, { setBy: tx.caller.depth, groupId }];
}

export async function assignableGroups(tx: Tx, { resellerId }: Parsed<'groups.assignable'>) {
  const reseller = resellerId === undefined ? undefined : await resellerBelow(tx, resellerId);
  const ceilings = await ceilingsOf(tx, reseller);
  const mayGive = (group: Group | null) =>
    (group?.id ?? null) === reseller?.groupId || !objectionTo(tx, group, ceilings);
  const all = await tx.db.select(groups, sql`TRUE ORDER BY LOWER(name), id`);
  return { items: all.filter(mayGive), mayClear: mayGive(null) };
}
