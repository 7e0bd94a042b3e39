import { CODE_LENGTH, readCode } from '../../../contract/card-codes.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { hashOfToken } from '../../platform/secrets/tokens.ts';
import { sql } from '../../platform/store/sql.ts';
import { checkPlanFits } from '../../service/configs/abilities.ts';
import { requestChange } from '../../service/configs/change.ts';
import type { Config } from '../../service/configs/config.ts';
import { quoteChange, termsAfter } from '../../service/configs/quote.ts';
import { planTerms, type TermsChange } from '../../service/configs/terms.ts';
import { claimCardHold } from './card-hold.ts';
import { batches, checkUnused, selectCards, type Batch } from './card.ts';

/** Another owner's code answers exactly as a wrong one, and no answer repeats what was typed. */
export async function cardFor(tx: Tx, config: Config, typed: string) {
  const code = readCode(typed);
  if (code === null) {
    const message = phrase('cards.codeForm', { length: CODE_LENGTH });
    throw new Refusal('invalid_input', message, 'code');
  }
  const [card] = await selectCards(tx, sql`code_hash = ${hashOfToken(code)}`);
  const batch = card && (await tx.db.get(batches, card.batchId));
  if (!card || !batch || batch.resellerId !== config.resellerId) {
    const message = phrase('cards.unknownCode', { username: config.username });
    throw new Refusal('not_found', message, 'code');
  }
  checkUnused(card, 'code');
  return { card, batch };
}

/** Days left on a cheap plan must not turn into days of a dear one, so a running config keeps its plan. */
async function changeBy(tx: Tx, config: Config, { plan, unitPrice: paid }: Batch): Promise<TermsChange> {
  const refuse = (why: Phrase) =>
    new Refusal('conflict', phrase('cards.doesNotFit', { plan: plan.name, why }), 'code');
  const { planId, trial, expiresAt } = await termsAfter(tx, config);
  if (config.freeForm) throw refuse(phrase('cards.noPlanToRenew', { username: config.username }));
  if (config.panelId !== null && plan.trafficBytes === null && !plan.unlimited) {
    throw refuse(phrase('cards.forBooksOnly'));
  }
  await checkPlanFits(tx, plan, config);
  if (planId === plan.id && !trial) return { kind: 'renew', plan: planTerms(plan), paid };
  const hasEnded = expiresAt !== null && expiresAt <= tx.now;
  if (trial || hasEnded) return { kind: 'start', plan: planTerms(plan), paid };
  throw refuse(phrase('cards.onAnotherPlan', { username: config.username }));
}

export async function quoteCard(tx: Tx, config: Config, code: string) {
  const { card, batch } = await cardFor(tx, config, code);
  const quote = await quoteChange(tx, config, await changeBy(tx, config, batch), batch.unitPrice);
  return { ...quote, cardId: card.id, planName: batch.plan.name };
}

/** Takes a delivered config that the caller was shown to have a right to. The code is its own proof. */
export async function redeemCard(tx: Tx, config: Config, code: string): Promise<Config> {
  const { card, batch } = await cardFor(tx, config, code);
  const { plan, unitPrice: price } = batch;
  await requestChange(tx, config, {
    kind: 'terms',
    change: await changeBy(tx, config, batch),
    action: 'config_renewed',
    sentence: phrase('cards.redeemed', { username: config.username, plan: plan.name, id: card.id }),
    sale: { type: 'prepaid_card', price, note: plan.name, planId: plan.id },
    prepaid: await claimCardHold(tx, card.holdId, config),
  });
  return config;
}
