import { money, phrase } from '../../../contract/phrases/phrase.ts';
import type { Actor } from '../../kernel/access/caller.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Entry } from '../../money/ledger/entry.ts';
import { leg, post } from '../../money/ledger/post.ts';
import { payerLeg } from '../../money/ledger/sales.ts';
import type { Purchase } from '../outbox/payload.ts';
import { configs, onlyTerms, type Config, type Terms, configTarget } from './config.ts';
import { costAfter, startCredit, standingPayments } from './credit.ts';
import type { TermsChange, UsedTerms } from './terms.ts';

/**
 * Pays back the surplus of a plan change, once `sale` has been posted for it. Each part is tied to
 * the payment that it returns, newest first, so that no later refund can return it again.
 */
async function refundSurplus(tx: Tx, config: Config, refund: number, sale: Entry, by?: Actor): Promise<void> {
  let owed = refund;
  if (owed === 0) return;
  const { resellerId } = sale;
  for (const payment of await standingPayments(tx, config)) {
    const amount = Math.min(owed, payment.standing);
    if (amount <= 0 || payment.resellerId !== resellerId) continue;
    owed -= amount;
    const entry = await post(tx, {
      type: 'refund',
      amount,
      note: phrase('configs.surplusNote', { username: config.username }),
      paidBy: sale.paidBy,
      resellerId,
      configId: config.id,
      planId: payment.planId,
      refundsId: payment.id,
      legs: [leg('refunds', amount), payerLeg(tx, resellerId, -amount)],
    });
    await audit(tx, {
      action: 'config_surplus_refunded',
      target: configTarget({ id: config.id, resellerId }),
      sentence: phrase('configs.surplusRefunded', {
        amount: money(amount, tx.book),
        username: config.username,
      }),
      meta: { entryId: entry.id, amount, refundsId: payment.id },
      by,
    });
  }
}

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
