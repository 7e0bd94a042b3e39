import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { formatAmount } from '../../../contract/money.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { deleteConfig } from '../../service/configs/remove.ts';
import type { Tx } from '../../kernel/tx.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import { findEntry, refundableOf } from '../../money/ledger/entry.ts';
import { backdated, line, post } from '../../money/ledger/post.ts';
import { payerLeg } from '../../money/ledger/sales.ts';

/** The money goes back to whoever paid, even if the config has moved since. */
export async function refund(tx: Tx, input: Parsed<'ledger.refund'>) {
  const sale = await findEntry(tx, input.entryId);
  const { resellerId, configId, planId, paidBy } = sale;
  const { left, obstacle } = await refundableOf(tx, sale);
  if (obstacle) throw new Refusal('conflict', `Entry ${sale.id} cannot be refunded: ${obstacle}.`);
  const { amount = left, endService } = input;
  if (amount > left) {
    throw new Refusal('invalid_input', `Only ${formatAmount(left, tx.book)} is left to refund.`, 'amount');
  }
  if (endService && configId === null) {
    throw new Refusal('invalid_input', 'This sale has no config to end.', 'endService');
  }
  const at = backdated(input.at);
  if (at !== undefined && at < sale.at) {
    throw new Refusal('invalid_input', 'A refund cannot be dated before its sale.', 'at');
  }

  const entry = await post(tx, {
    type: 'refund',
    amount,
    at,
    note: input.note || `Refund of entry ${sale.id}`,
    paidBy,
    resellerId,
    configId,
    planId,
    refundsId: sale.id,
    lines: [line('refunds', amount), payerLeg(tx, resellerId, -amount)],
  });
  const payer = await ownerOf(tx.db, sale);
  const given = `${formatAmount(amount, tx.book)} of entry ${sale.id} ${payer ? `to ${payer.name}` : 'in cash'}`;
  await audit(tx, {
    action: 'sale_refunded',
    target: { type: 'entry', id: sale.id, resellerId },
    sentence: `Refunded ${given}${endService ? ', and ended the service' : ''}`,
    meta: { entryId: entry.id, amount, endService },
  });
  if (endService && configId !== null) await deleteConfig(tx, { id: configId });
  return { entryId: entry.id };
}
