// How a reseller pays for free-form configs: its kind, and its price per GB.
import { Refusal } from '../../../contract/errors.ts';
import type { ResellerKind } from '../../../contract/methods/resellers.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellers, type Reseller } from '../../kernel/tree/reseller.ts';
import { underPath } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { LIVE } from '../../service/configs/config.ts';
import { postUsageOf } from '../../service/metering/posting.ts';
import { allotted } from '../../service/quotas/allotment.ts';
import { withoutUsage } from '../../service/quotas/recharge.ts';

export function checkPriceFits({ kind, pricePerGb }: Pick<Reseller, 'kind' | 'pricePerGb'>): void {
  if (kind === 'metered' && pricePerGb === null)
    throw new Refusal('invalid_input', phrase('metering.needsPrice'), 'pricePerGb');
  if (kind === 'plan' && pricePerGb !== null)
    throw new Refusal('invalid_input', phrase('metering.planHasNoPrice'), 'pricePerGb');
}

async function lossFrom(tx: Tx, reseller: Reseller, kind: ResellerKind): Promise<Phrase | undefined> {
  const { id, name, quotaBytes, usedBytes, windowEndsAt } = reseller;
  if (quotaBytes !== null) {
    const left = quotaBytes - usedBytes;
    if (left > 0 && (windowEndsAt ?? 0) > tx.now) return phrase('metering.quotaLeft', { name, left });
    const given = await allotted(tx, reseller);
    if (given > 0) return phrase('metering.childrenHaveQuota', { name, given });
  }
  const stopsPaying = kind === 'plan' && (quotaBytes !== null || reseller.kind === 'metered');
  const freeForm = sql`SELECT 1 FROM configs WHERE free_form AND status IN ${LIVE} AND reseller_id IN (
    SELECT id FROM resellers WHERE ${underPath(reseller)} AND (id = ${id} OR kind <> 'metered' AND quota_bytes IS NULL))`;
  return stopsPaying && (await tx.db.exists(freeForm))
    ? phrase('metering.freeFormLeft', { name })
    : undefined;
}

/** Refuses a change that would lose something. Otherwise it posts what the old kind owes, and ends its quota. */
export async function leaveKind(tx: Tx, reseller: Reseller, next: ResellerKind): Promise<void> {
  const loss = await lossFrom(tx, reseller, next);
  if (loss) throw new Refusal('conflict', loss, 'kind');
  await postUsageOf(tx, reseller.id);
  Object.assign(reseller, await tx.db.get(resellers, reseller.id));
  await tx.db.update(resellers, reseller, {
    ...withoutUsage(reseller, reseller.usedBytes),
    quotaBytes: null,
    windowStartsAt: null,
    windowEndsAt: null,
  });
}
