import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';

/** The quota that a reseller has handed to its children, leaving one of them out. */
export function allotted(tx: Tx, parent: Reseller, exceptId = 0): Promise<number> {
  return tx.db.number(sql`
    SELECT SUM(quota_bytes) FROM resellers
    WHERE parent_id = ${parent.id} AND deleted_at IS NULL AND id <> ${exceptId}`);
}

/** Children's quotas together never exceed their parent's. */
export async function checkRoomInParent(tx: Tx, child: Reseller): Promise<void> {
  const parent = await ownerOf(tx.db, { resellerId: child.parentId });
  if (parent?.kind !== 'traffic' || child.quotaBytes === null) return;
  const room = Math.max((parent.quotaBytes ?? 0) - (await allotted(tx, parent, child.id)), 0);
  if (child.quotaBytes <= room) return;
  throw new Refusal(
    'limit_reached',
    phrase('quotas.noRoomInParent', { name: parent.name, room, needed: child.quotaBytes }),
    'quotaBytes',
  );
}
