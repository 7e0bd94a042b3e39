import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Actor } from '../../kernel/access/caller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Entry } from '../../money/ledger/entry.ts';
import { line, post } from '../../money/ledger/post.ts';
import { payerLeg } from '../../money/ledger/sales.ts';
import { configTarget, type Config } from './config.ts';
import { standingPayments } from './credit.ts';

/**
 * Pays back the surplus of a plan change, once `sale` has been posted for it. Each part is tied to
 * the payment that it returns, newest first, so that no later refund can return it again.
 */
export async function refundSurplus(
  tx: Tx,
  config: Config,
  refund: number,
  sale: Entry,
  by?: Actor,
): Promise<void> {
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
      lines: [line('refunds', amount), payerLeg(tx, resellerId, -amount)],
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
