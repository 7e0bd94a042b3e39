import { Refusal } from '../../contract/errors.ts';
import type { Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';
import { groups } from './group.ts';

export function checkDepth(tx: Tx, depth: number): void {
  const max = tx.settings['reseller.max_depth'];
  if (depth > max) {
    throw new Refusal(
      'max_depth',
      `Cannot go deeper: max depth reached (${max} levels of resellers).`,
      'parentId',
    );
  }
}

/** A parent may give only a group whose every permission it has itself. */
export async function checkGroup(tx: Tx, groupId: number | null | undefined): Promise<void> {
  if (groupId === undefined || groupId === null) return;
  const group = await tx.db.first(groups, sql`id = ${groupId}`);
  if (!group) throw new Refusal('not_found', `There is no permission group ${groupId}.`, 'groupId');
  const beyond = group.permissions.find((name) => !tx.caller.permissions.includes(name));
  if (beyond) {
    throw new Refusal(
      'forbidden',
      `The group ${group.name} grants ${beyond}, which you do not have.`,
      'groupId',
    );
  }
}
