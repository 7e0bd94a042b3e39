import { HOUR, wholeSecond } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { share } from '../../../contract/numbers.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { holds, repriceHold } from '../../money/ledger/sales.ts';
import { findPlan } from '../../money/plans/plan.ts';
import { checkExpectedPrice, quotePlan } from '../../money/plans/pricing.ts';
import { sql } from '../../platform/store/sql.ts';
import { sidesOf } from '../homes/sides.ts';
import type { Work } from '../outbox/attempt.ts';
import { jobs } from '../outbox/job.ts';
import { checkPlanFits } from './abilities.ts';
import { priced, requestChange } from './change.ts';
import type { Config } from './config.ts';
import { standingPayments, unusedValue } from './credit.ts';
import { deliveredConfig } from './find.ts';
import { quoteChange, termsAfter } from './quote.ts';
import { planTerms, type TermsChange, type UsedTerms } from './terms.ts';

/** How far the price may rise between the quote and the delivery, as a share of the plan's price. */
const TOLERATED_PERCENT = 5;

async function checkCanChange(tx: Tx, config: Config, planId: number): Promise<void> {
  const { id, username } = config;
  if (config.freeForm) throw new Refusal('conflict', phrase('configs.noPlanToChange', { username }));
  // The credit is worked out from the terms as they stand, which a waiting change is about to alter.
  if (await tx.db.first(jobs, sql`config_id = ${id} AND kind = 'terms' AND state = 'waiting'`)) {
    throw new Refusal('conflict', phrase('configs.anotherChangeWaits', { username }));
  }
  if (planId === config.planId)
    throw new Refusal('conflict', phrase('configs.onPlanAlready', { username }), 'planId');
}

/** An hour that has begun counts as used, so that the price does not change while someone reads the quote. */
function usedUntil({ startsAt }: UsedTerms, now: number): number {
  return startsAt + Math.ceil(Math.max(wholeSecond(now) - startsAt, 0) / HOUR) * HOUR;
}

async function tradeIn(tx: Tx, config: Config, terms: UsedTerms, at: number, planPrice: number, fee: number) {
  const credit = await unusedValue(tx, config, terms, usedUntil(terms, at));
  const surplus = Math.max(credit - planPrice - fee, 0);
  const paidByOwner = (await standingPayments(tx, config))
    .filter(({ resellerId }) => resellerId === config.resellerId)
    .reduce((sum, { standing }) => sum + standing, 0);
  const refund = tx.settings['config.refund_plan_change_surplus'] ? Math.min(surplus, paidByOwner) : 0;
  return { price: Math.max(planPrice + fee - credit, 0), planPrice, fee, credit, surplus, refund };
}

const planChangeSentence = ({ trial, username }: Config, planName: string) =>
  trial
    ? phrase('configs.trialConverted', { username, planName })
    : phrase('configs.planChanged', { username, planName });

async function planChangeOf(tx: Tx, { id, planId }: Parsed<'configs.quotePlanChange'>) {
  const config = await deliveredConfig(tx, id);
  await checkCanChange(tx, config, planId);
  const { plan, price: paid } = await quotePlan(tx, await ownerOf(tx.db, config), planId);
  if (plan.trial) throw new Refusal('plan_unavailable', phrase('configs.cannotChangeToTrial'), 'planId');
  await checkPlanFits(tx, plan, config);

  const fee = tx.settings['config.plan_change_fee'];
  const sums = await tradeIn(tx, config, await termsAfter(tx, config), tx.now, paid, fee);
  const change: TermsChange = {
    kind: 'start',
    plan: planTerms(plan),
    paid,
    exchange: { fee, refund: sums.refund },
  };
  return { config, plan, change, sums };
}

export async function quotePlanChange(tx: Tx, input: Parsed<'configs.quotePlanChange'>) {
  const { config, change, sums } = await planChangeOf(tx, input);
  return { ...(await quoteChange(tx, config, change, sums.price)), ...sums };
}

export async function changePlan(tx: Tx, input: Parsed<'configs.changePlan'>): Promise<Config> {
  const { config, plan, change, sums } = await planChangeOf(tx, input);
  checkExpectedPrice(tx, sums.price, input.expectedPrice);
  if ((input.expectedRefund ?? sums.refund) !== sums.refund) {
    const refund = money(sums.refund, tx.book);
    throw new Refusal('conflict', phrase('configs.refundChanged', { refund }));
  }
  await requestChange(tx, config, {
    kind: 'terms',
    change,
    action: 'config_plan_changed',
    sentence: planChangeSentence(config, plan.name),
    meta: { fromPlanId: config.planId, ...sums },
    sale: { type: 'change_service', price: sums.price, note: plan.name, planId: plan.id },
  });
  return config;
}

/** A quote knows only the last sync, so a plan change is priced again on a fresh reading. Says why it cannot go on. */
export async function repricePlanChange(
  tx: Tx,
  { job, config, home }: Work,
  at: number,
): Promise<Phrase | null> {
  const { change, holdId } = job;
  if (change?.kind !== 'start' || !change.exchange || holdId === null) return null;
  const hold = await tx.db.get(holds, holdId);
  const { fee, refund, quoted = hold.price - refund } = change.exchange;
  const sums = await tradeIn(tx, config, sidesOf(config, home).books, at, change.paid, fee);
  if (sums.price - sums.refund - quoted > share(change.paid, TOLERATED_PERCENT, 100)) {
    return phrase('configs.usedBeyondQuote', { username: config.username });
  }
  if (!(await repriceHold(tx, hold, sums.price))) {
    return phrase('configs.priceBeyondFunds', { price: money(sums.price, tx.book) });
  }
  const sentence = priced(
    tx,
    planChangeSentence(config, (await findPlan(tx, change.plan.id)).name),
    sums.price,
  );
  await tx.db.update(jobs, job, {
    change: { ...change, exchange: { fee, refund: sums.refund, quoted } },
    announcements: job.announcements.map((each) => ({ ...each, sentence, meta: { ...each.meta, ...sums } })),
  });
  return null;
}
