import { Refusal } from '../../contract/errors.ts';
import { audit } from '../audit/audit.ts';
import { enforceWhere } from '../configs/enforce.ts';
import type { Tx } from '../core/tx.ts';
import { checkRoomInParent } from '../quotas/allotment.ts';
import { sql } from '../store/sql.ts';
import { checkDepth } from './checks.ts';
import { depthOf, resellers, resellerTarget, type Reseller } from './reseller.ts';
import { resellerOrCaller } from './scope.ts';
import { inSubtree, ownerOf, underPath } from './tree.ts';

/** Puts a reseller, with its subtree, under another parent. Past usage and money stay where they were. */
export async function moveReseller(tx: Tx, reseller: Reseller, parentId: number | null): Promise<void> {
  const parent = await resellerOrCaller(tx, parentId);
  if (parent?.path.startsWith(reseller.path)) {
    throw new Refusal(
      'conflict',
      `${reseller.name} cannot go under itself or its own sub-reseller.`,
      'parentId',
    );
  }
  const oldParent = await ownerOf(tx.db, { resellerId: reseller.parentId });
  const newPath = `${parent?.path ?? '/'}${reseller.id}/`;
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
    sentence: `Moved ${reseller.name} under ${parent?.name ?? tx.book.name}`,
    meta: { before: { parent: oldParent?.name ?? null }, after: { parent: parent?.name ?? null } },
  });
  tx.effects.changed.add(oldParent?.id ?? null);
  // The suspensions that it inherits are now another parent's.
  await enforceWhere(tx, inSubtree(sql`reseller_id`, reseller));
}
