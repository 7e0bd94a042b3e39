import type { Actor } from '../../kernel/access/caller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Entry } from '../../money/ledger/entry.ts';
import { configs, onlyTerms, type Config, type Terms } from './config.ts';
import { costAfter, startCredit } from './credit.ts';
import { refundSurplus } from './surplus.ts';
import type { TermsChange, UsedTerms } from './terms.ts';
import type { Purchase } from '../outbox/payload.ts';

/** What a change comes to in the books, worked out before anything is paid. */
export type Bought = Pick<Purchase, 'terms' | 'reset' | 'cost'>;

export async function boughtBy(
  tx: Tx,
  config: Config,
  { before, change, at }: { before: UsedTerms; change: TermsChange; at: number },
  { books, reset }: { books: Terms; reset: boolean },
): Promise<Bought> {
  const cost = reset ? await costAfter(tx, config, before, change, at) : null;
  return { terms: onlyTerms(books), reset, cost };
}

/** Once the sale has been posted as `entry`: pays back any surplus, and notes what the terms now cost. */
export async function settleCredit(
  tx: Tx,
  config: Config,
  { change, cost }: { change: TermsChange; cost: Bought['cost'] },
  entry: Entry | null | undefined,
  by?: Actor,
): Promise<void> {
  if (entry && change.kind === 'start')
    await refundSurplus(tx, config, change.exchange?.refund ?? 0, entry, by);
  if (typeof cost === 'number') await startCredit(tx, config, cost);
}

/** `before` is the books' side until now, and `usedBytes` is what already counts after a reset. */
export function takeTerms(tx: Tx, config: Config, before: UsedTerms, bought: Bought, usedBytes = 0) {
  const restoredBytes = config.restoredBytes + before.usedBytes;
  return tx.db.update(configs, config, {
    ...bought.terms,
    ...(bought.reset && { usedBytes, restoredBytes }),
  });
}
