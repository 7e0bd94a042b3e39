import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { nextBlock } from '../../kernel/access/authorize.ts';
import { resellerBelow } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, suspensionOf, type Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf, inSubtree, touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { enforceWhere } from '../../service/configs/enforce.ts';

async function setSuspended(tx: Tx, reseller: Reseller, suspended: boolean, note?: string): Promise<void> {
  const suspendedBy = nextBlock(tx, reseller.suspendedBy, suspended);
  if (suspendedBy === reseller.suspendedBy) return;
  await tx.db.update(resellers, reseller, { suspendedBy });
  const deed = phrase(suspended ? 'resellers.suspended' : 'resellers.suspensionLifted', {
    name: reseller.name,
  });
  await audit(tx, {
    action: suspended ? 'reseller_suspended' : 'reseller_activated',
    target: resellerTarget(reseller),
    reason: tx.caller.reseller ? 'manual' : 'admin_action',
    sentence: note ? phrase('resellers.withNote', { deed, note }) : deed,
    meta: { traffic_used_bytes: reseller.usedBytes, traffic_total_bytes: reseller.quotaBytes },
  });
  await touchSubtree(tx, reseller);
  await enforceWhere(tx, inSubtree(sql`reseller_id`, reseller));
}

export async function suspendReseller(tx: Tx, { id, note }: Parsed<'resellers.suspend'>): Promise<void> {
  await setSuspended(tx, await resellerBelow(tx, id), true, note);
}

export async function activateReseller(tx: Tx, { id }: { id: number }): Promise<void> {
  const reseller = await resellerBelow(tx, id);
  if (reseller.suspendedBy !== null) return setSuspended(tx, reseller, false);

  const cause = (await chainOf(tx.db, reseller)).find((member) => suspensionOf([member]));
  if (!cause) return;
  throw new Refusal(
    'conflict',
    cause.id === id
      ? phrase(cause.kind === 'metered' ? 'metering.suspendedByCredit' : 'resellers.suspendedByQuota', {
          name: cause.name,
        })
      : phrase('resellers.suspendedFromAbove', { name: reseller.name, cause: cause.name }),
  );
}
