import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Feature } from '../../kernel/feature.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findEntry, refundableOf } from '../../money/ledger/entry.ts';
import { backdated, leg, post } from '../../money/ledger/post.ts';
import { payerLeg } from '../../money/ledger/sales.ts';
import { deleteConfig } from '../../service/configs/remove.ts';

/** The money goes back to whoever paid, even if the config has moved since. */
async function refund(tx: Tx, input: Parsed<'ledger.refund'>) {
  const sale = await findEntry(tx, input.entryId);
  const { resellerId, configId, planId, paidBy } = sale;
  const { left, obstacle } = await refundableOf(tx, sale);
  if (obstacle) throw new Refusal('conflict', phrase('ledger.notRefundable', { id: sale.id, obstacle }));
  const { amount = left, endService } = input;
  if (amount > left) {
    throw new Refusal(
      'invalid_input',
      phrase('ledger.refundTooLarge', { left: money(left, tx.book) }),
      'amount',
    );
  }
  if (endService && configId === null) {
    throw new Refusal('invalid_input', phrase('ledger.noConfigToEnd'), 'endService');
  }
  const at = backdated(input.at);
  if (at !== undefined && at < sale.at) {
    throw new Refusal('invalid_input', phrase('ledger.refundBeforeSale'), 'at');
  }

  const entry = await post(tx, {
    type: 'refund',
    amount,
    at,
    note: input.note || phrase('ledger.refundNote', { id: sale.id }),
    paidBy,
    resellerId,
    configId,
    planId,
    refundsId: sale.id,
    legs: [leg('refunds', amount), payerLeg(tx, resellerId, -amount)],
  });
  const payer = await ownerOf(tx.db, sale);

  await audit(tx, {
    action: 'sale_refunded',
    target: { type: 'entry', id: sale.id, resellerId },
    sentence: payer
      ? endService
        ? phrase('ledger.refundedAndEnded', { amount: money(amount, tx.book), id: sale.id, name: payer.name })
        : phrase('ledger.refunded', { amount: money(amount, tx.book), id: sale.id, name: payer.name })
      : endService
        ? phrase('ledger.refundedInCashAndEnded', { amount: money(amount, tx.book), id: sale.id })
        : phrase('ledger.refundedInCash', { amount: money(amount, tx.book), id: sale.id }),
    meta: { entryId: entry.id, amount, endService },
  });
  if (endService && configId !== null) await deleteConfig(tx, { id: configId });
  return { entryId: entry.id };
}

export const refundFeature = { handlers: { 'ledger.refund': refund } } satisfies Feature;
