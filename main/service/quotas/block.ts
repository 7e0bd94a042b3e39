import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import { inSubtree, touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { enforceWhere } from '../configs/enforce.ts';
import { expiryCutoff, isHit } from './grace.ts';

function blockOf(tx: Tx, { quotaBytes, usedBytes, windowEndsAt }: Reseller): Reseller['quotaBlock'] {
  if (quotaBytes !== null && isHit(usedBytes, quotaBytes, tx.settings, 'reseller')) {
    return 'reseller_quota_exhausted';
  }
  return windowEndsAt !== null && windowEndsAt <= expiryCutoff(tx) ? 'reseller_window_expired' : null;
}

function sentenceFor({ name, quotaBlock, usedBytes, quotaBytes }: Reseller): Phrase {
  if (quotaBlock === null) return phrase('quotas.recovered', { name });
  if (quotaBlock === 'reseller_window_expired') return phrase('quotas.windowEnded', { name });
  return phrase('quotas.usedUp', { name, usedBytes, quotaBytes: quotaBytes ?? 0 });
}

/** Suspends the matching resellers whose quota or window is over, and lifts that from the others. True if any changed. */
export async function refreshQuotaBlocks(tx: Tx, where: Sql): Promise<boolean> {
  const changed: Reseller[] = [];
  const watched = sql`(${where}) AND deleted_at IS NULL AND (quota_bytes IS NOT NULL OR quota_block IS NOT NULL)`;
  for (const reseller of await tx.db.select(resellers, sql`${watched} ORDER BY path`)) {
    const quotaBlock = blockOf(tx, reseller);
    if (quotaBlock === reseller.quotaBlock) continue;
    const wasBlocked = reseller.quotaBlock !== null;
    await tx.db.update(resellers, reseller, { quotaBlock });
    await audit(tx, {
      action: quotaBlock ? 'reseller_suspended' : 'reseller_activated',
      target: resellerTarget(reseller),
      reason: quotaBlock ?? 'reseller_recovered',
      sentence: sentenceFor(reseller),
      meta: { traffic_used_bytes: reseller.usedBytes, traffic_total_bytes: reseller.quotaBytes },
      by: SYSTEM,
    });
    if (quotaBlock && !wasBlocked) {
      const { id, name } = reseller;
      const detail = phrase('quotas.suspendedDetail', { sentence: sentenceFor(reseller) });
      tx.effects.alerts.push({
        kind: 'reseller_suspended',
        id,
        name,
        title: phrase('quotas.suspendedTitle', { name }),
        detail,
      });
    }
    changed.push(reseller);
  }
  for (const reseller of changed) {
    await touchSubtree(tx, reseller);
    await enforceWhere(tx, sql`free_form AND ${inSubtree(sql`reseller_id`, reseller)}`);
  }
  return changed.length > 0;
}
