import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { refuseIfSuspended, resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { holdFunds } from '../../money/ledger/sales.ts';
import { checkCanBuy } from '../../money/ledger/wallet.ts';
import { toOffer } from '../../money/plans/plan.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { hashOfToken } from '../../platform/secrets/tokens.ts';
import { batches, batchTarget, cards, type Batch } from './card.ts';
import { newCode } from './codes.ts';

export async function issueCards(tx: Tx, input: Parsed<'cards.issue'>): Promise<Batch> {
  const { planId, quantity, note } = input;
  const owner = await resellerOrCaller(tx, input.resellerId);
  await refuseIfSuspended(tx, owner);
  const { plan, price } = await quotePlan(tx, owner, planId);
  if (plan.trial) {
    throw new Refusal('plan_unavailable', phrase('cards.trialNotRenewed', { name: plan.name }), 'planId');
  }
  checkExpectedPrice(tx, price, input.expectedPrice);
  const total = price * quantity;
  if (total > MAX_AMOUNT) {
    throw new Refusal('invalid_input', phrase('cards.totalTooLarge'), 'quantity');
  }
  if (owner) checkCanBuy(owner, total, tx.book);

  const resellerId = owner?.id ?? null;
  const batch = await tx.db.insert(batches, {
    resellerId,
    planId,
    plan: toOffer(plan, price),
    quantity,
    unitPrice: price,
    note,
    createdAt: tx.now,
  });
  const { random, secrets } = tx.services;
  const sale = { type: 'prepaid_card', resellerId, price, note: plan.name, configId: null, planId } as const;
  for (let issued = 0; issued < quantity; issued++) {
    const hold = await holdFunds(tx, sale);
    const code = newCode(random);
    await tx.db.insert(cards, {
      batchId: batch.id,
      holdId: hold.id,
      codeHash: hashOfToken(code),
      sealedCode: secrets.seal(code),
    });
  }

  await audit(tx, {
    action: 'cards_issued',
    target: batchTarget(batch),
    sentence: owner
      ? phrase('cards.issuedHolding', {
          cards: phrase('cards.count', { count: quantity }),
          plan: plan.name,
          total: money(total, tx.book),
          owner: owner.name,
        })
      : phrase('cards.issued', { cards: phrase('cards.count', { count: quantity }), plan: plan.name }),
    meta: { planId, quantity, price },
  });
  return batch;
}
