import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { depthOf, resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import { checkDepth, inSubtree, ownerOf, underPath } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { carryIncome } from '../../money/ledger/income-totals.ts';
import { sql } from '../../platform/store/sql.ts';
import { enforceWhere } from '../../service/configs/enforce.ts';
import { checkRoomInParent } from '../../service/quotas/allotment.ts';

/**
 * A block remembers the depth that set it. One set inside the subtree follows its setter to the new depth,
 * and one set from above stays above.
 */
async function carryBlocks(tx: Tx, reseller: Reseller, newDepth: number): Promise<void> {
  const oldDepth = depthOf(reseller);
  if (newDepth === oldDepth) return;
  const carried = (setBy: number) =>
    setBy >= oldDepth ? setBy + newDepth - oldDepth : Math.min(setBy, newDepth - 1);
  const carriedIfSet = (setBy: number | null) => (setBy === null ? null : carried(setBy));

  for (const member of await tx.db.select(resellers, underPath(reseller))) {
    await tx.db.update(resellers, member, {
      suspendedBy: carriedIfSet(member.suspendedBy),
      deactivatedBy: carriedIfSet(member.deactivatedBy),
      givenGroups: member.givenGroups.map(({ setBy, groupId }) => ({ setBy: carried(setBy), groupId })),
    });
  }
  for (const [table, setBy] of [
    [sql`configs`, sql`disabled_by`],
    [sql`panel_assignments`, sql`assigned_by`],
  ] as const) {
    await tx.db.run(sql`
      UPDATE ${table}
      SET ${setBy} = CASE WHEN ${setBy} >= ${oldDepth} THEN ${setBy} + ${newDepth - oldDepth} ELSE ${newDepth - 1} END
      WHERE ${setBy} >= ${Math.min(oldDepth, newDepth)} AND ${inSubtree(sql`reseller_id`, reseller)}`);
  }
}

/** Puts a reseller, with its subtree, under another parent. Past usage and money stay where they were. */
export async function moveReseller(tx: Tx, reseller: Reseller, parentId: number | null): Promise<void> {
  const parent = await resellerOrCaller(tx, parentId);
  if (parent?.path.startsWith(reseller.path)) {
    throw new Refusal(
      'conflict',
      phrase('resellers.cannotGoUnderItself', { name: reseller.name }),
      'parentId',
    );
  }
  const oldParent = await ownerOf(tx.db, { resellerId: reseller.parentId });
  const newPath = `${parent?.path ?? '/'}${reseller.id}/`;
  await carryBlocks(tx, reseller, depthOf({ path: newPath }));
  await carryIncome(tx.db, reseller.id, reseller.path, newPath);
  for (const member of await tx.db.select(resellers, underPath(reseller))) {
    await tx.db.update(resellers, member, { path: newPath + member.path.slice(reseller.path.length) });
    if (member.deletedAt === null) checkDepth(tx, depthOf(member));
    tx.effects.changed.add(member.id);
  }
  await tx.db.update(resellers, reseller, { parentId, path: newPath });
  await checkRoomInParent(tx, reseller);

  await audit(tx, {
    action: 'reseller_moved',
    target: resellerTarget(reseller),
    sentence: phrase('resellers.moved', { name: reseller.name, parent: parent?.name ?? tx.book.name }),
    meta: { before: { parent: oldParent?.name ?? null }, after: { parent: parent?.name ?? null } },
  });
  tx.effects.changed.add(oldParent?.id ?? null);
  // Its configs may have to go on or off, because it inherits the suspensions of its new parent.
  await enforceWhere(tx, inSubtree(sql`reseller_id`, reseller));
}
