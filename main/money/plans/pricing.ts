import { Refusal } from '../../../contract/errors.ts';
import type { HiddenReason, PriceSource } from '../../../contract/methods/plans.ts';
import { lessPercent } from '../../../contract/money.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Chain, Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { findPlan, overrides, type Override, type Plan } from './plan.ts';

export interface Price {
  price: number;
  source: PriceSource;
}

/** The first step that is set decides, and zero counts as set. */
function resellerPrice(plan: Plan, override: Override | undefined): Price | null {
  const { percent = null, price = null } = override ?? {};
  if (percent !== null) return { price: lessPercent(plan.price, percent), source: 'override_percent' };
  if (price !== null) return { price, source: 'override_price' };
  if (plan.resellerDiscountPercent !== null) {
    return { price: lessPercent(plan.price, plan.resellerDiscountPercent), source: 'plan_percent' };
  }
  return plan.resellerPrice === null ? null : { price: plan.resellerPrice, source: 'plan_price' };
}

/** The highest reseller whose chosen plans leave this one out. A restriction covers the whole subtree. */
export function restrictorOf(plan: Plan, chain: Chain): Reseller | undefined {
  return chain.find(({ allowedPlanIds }) => allowedPlanIds?.includes(plan.id) === false);
}

/** For a plan to which `priceOf` gave no price. */
export function whyHidden(plan: Plan, chain: Chain): HiddenReason {
  if (plan.archived) return 'archived';
  if (!plan.resellerVisible) return 'not_visible';
  return restrictorOf(plan, chain) ? 'not_allowed' : 'no_price';
}

const hiddenFor: Record<HiddenReason, Phrase> = {
  archived: phrase('plans.becauseArchived'),
  not_visible: phrase('plans.becauseNotVisible'),
  not_allowed: phrase('plans.becauseNotAllowed'),
  no_price: phrase('plans.becauseNoPrice'),
};

/** What the last reseller of `chain` pays, or null if the plan is hidden from it. The operator sells at retail. */
export function priceOf(plan: Plan, chain: Chain, override: Override | undefined): Price | null {
  if (plan.archived) return null;
  if (chain.length === 0) return { price: plan.price, source: 'retail' };
  return plan.resellerVisible && !restrictorOf(plan, chain) ? resellerPrice(plan, override) : null;
}

export async function quotePlan(
  tx: Tx,
  buyer: Reseller | null,
  planId: number,
): Promise<Price & { plan: Plan }> {
  const plan = await findPlan(tx, planId);
  const override = buyer
    ? await tx.db.first(overrides, sql`reseller_id = ${buyer.id} AND plan_id = ${planId}`)
    : undefined;
  const chain = await chainOf(tx.db, buyer);
  const price = priceOf(plan, chain, override);
  if (price) return { ...price, plan };
  // A reseller does not learn a hidden plan's name.
  const message = tx.caller.reseller
    ? phrase('plans.unavailable')
    : buyer
      ? phrase('plans.unavailableTo', {
          plan: plan.name,
          reseller: buyer.name,
          why: hiddenFor[whyHidden(plan, chain)],
        })
      : phrase('plans.unavailableBecause', { plan: plan.name, why: hiddenFor[whyHidden(plan, chain)] });
  throw new Refusal('plan_unavailable', message, 'planId');
}

/** Nobody is charged another price than the one they were shown. */
export function checkExpectedPrice(tx: Tx, price: number, expectedPrice: number | undefined): void {
  if (expectedPrice === undefined || expectedPrice === price) return;
  throw new Refusal('conflict', phrase('plans.priceChanged', { price: money(price, tx.book) }));
}
