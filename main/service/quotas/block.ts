import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers, resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import { inSubtree, touchSubtree } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { spendable } from '../../money/ledger/wallet.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { enforceWhere } from '../configs/enforce.ts';
import { expiryCutoff, isHit } from './grace.ts';

const IDS_PER_READ = 500;

function blockOf(tx: Tx, reseller: Reseller): Reseller['quotaBlock'] {
  const { kind, quotaBytes, usedBytes, windowEndsAt } = reseller;
  if (kind === 'metered') return spendable(reseller) < 0 ? 'reseller_credit_exhausted' : null;
  if (quotaBytes !== null && isHit(usedBytes, quotaBytes, tx.settings, 'reseller')) {
    return 'reseller_quota_exhausted';
  }
  return windowEndsAt !== null && windowEndsAt <= expiryCutoff(tx) ? 'reseller_window_expired' : null;
}

function sentenceFor({ book }: Tx, reseller: Reseller): Phrase {
  const { name, kind, quotaBlock, usedBytes, quotaBytes } = reseller;
  if (quotaBlock === null)
    return phrase(kind === 'metered' ? 'metering.creditIsBack' : 'quotas.recovered', { name });
  if (quotaBlock === 'reseller_credit_exhausted')
    return phrase('metering.creditUsedUp', { name, short: money(-spendable(reseller), book) });
  if (quotaBlock === 'reseller_window_expired') return phrase('quotas.windowEnded', { name });
  return phrase('quotas.usedUp', { name, usedBytes, quotaBytes: quotaBytes ?? 0 });
}

/** Suspends those whose quota, window or credit is over, and lifts that from the others. True if any changed. */
export async function refreshBlocksOf(tx: Tx, rows: Reseller[]): Promise<boolean> {
  const changed: Reseller[] = [];
  for (const reseller of rows.toSorted((a, b) => (a.path < b.path ? -1 : 1))) {
    const quotaBlock = blockOf(tx, reseller);
    if (quotaBlock === reseller.quotaBlock) continue;
    const wasBlocked = reseller.quotaBlock !== null;
    await tx.db.update(resellers, reseller, { quotaBlock });
    const sentence = sentenceFor(tx, reseller);
    await audit(tx, {
      action: quotaBlock ? 'reseller_suspended' : 'reseller_activated',
      target: resellerTarget(reseller),
      reason: quotaBlock ?? 'reseller_recovered',
      sentence,
      meta: { traffic_used_bytes: reseller.usedBytes, traffic_total_bytes: reseller.quotaBytes },
      by: SYSTEM,
    });
    if (quotaBlock && !wasBlocked) {
      const { id, name, kind } = reseller;
      const detail = phrase(kind === 'metered' ? 'metering.suspendedDetail' : 'quotas.suspendedDetail', {
        sentence,
      });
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

/** For the matching resellers that have a quota or are blocked. */
export async function refreshQuotaBlocks(tx: Tx, where: Sql): Promise<boolean> {
  const watched = sql`(${where}) AND deleted_at IS NULL AND (quota_bytes IS NOT NULL OR quota_block IS NOT NULL)`;
  return refreshBlocksOf(tx, await tx.db.select(resellers, watched));
}

/** For those of these resellers that are metered. */
export async function refreshCreditBlocks(tx: Tx, ids: number[]): Promise<void> {
  for (const some of slices(ids, IDS_PER_READ)) {
    const metered = sql`id IN ${some} AND kind = 'metered' AND deleted_at IS NULL`;
    await refreshBlocksOf(tx, await tx.db.select(resellers, metered));
  }
}
