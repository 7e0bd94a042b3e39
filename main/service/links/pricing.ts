// Works out what a sale on a panel costs. Where two answers are possible, it gives none.
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import type { IncomeType } from '../../../contract/entry-types.ts';
import { share } from '../../../contract/numbers.ts';
import type { Plan } from '../../money/plans/plan.ts';
import { lengthOf } from '../configs/terms.ts';
import { gainOf, resetsOftener, type Gain, type Grant, type Interval } from './grant.ts';

export interface Priced {
  type: IncomeType;
  price: number;
  plan: Plan | null;
  quantity: number;
}

export interface PriceList {
  /** The plans that the reseller may buy, and that its panel can deliver. */
  offers: { plan: Plan; price: number }[];
  /** The config's own. It may no longer be on offer. */
  ownPlan: Plan | null;
  perExtraGb: number;
  perAllottedGb: number | null;
  /** A router has no limit to compare with a plan's traffic. */
  showsLimits: boolean;
}

export interface Change extends Interval {
  earlier: Grant | null;
  later: Grant;
  /** The panel showed less than was sold, so part of the rise may only make that good. */
  wasLowered: boolean;
}

/** Ten of a plan is more likely a zero too many, so that is asked about. */
const QUANTITIES = [1, 2, 3, 4, 5, 6, 7, 8, 9, 11, 12];

const costOf = (bytes: number, perGb: number) => share(perGb, bytes, GB);

function hasTraffic(plan: Plan, quantity: number, { later }: Change, gain: Gain): boolean {
  if (plan.trafficBytes === null) return later.limitBytes === null;
  if (plan.resetEvery !== later.resetEvery) return false;
  // Under a schedule, more of a plan is more periods of the same limit.
  if (plan.resetEvery) return later.limitBytes === plan.trafficBytes && gain.resets <= 1;
  return gain.bytes === plan.trafficBytes * quantity;
}

function lasts(plan: Plan, quantity: number, term: Gain['added']): boolean {
  const margin = Math.min(DAY, lengthOf(plan) / 2);
  const length = lengthOf(plan) * quantity;
  return term !== null && length >= term[0] - margin && length <= term[1] + margin;
}

function matchesOf(change: Change, gain: Gain, { offers, showsLimits }: PriceList): Priced[] {
  const { earlier, since, wasLowered } = change;
  const type = earlier ? 'renewal' : 'new';
  const ranOn = earlier?.expiresAt !== null && (earlier?.expiresAt ?? 0) >= since;
  return offers.flatMap(({ plan, price }) => {
    if (plan.trial && earlier) return [];
    const fromOldEnd = Math.round((gain.added?.[0] ?? 0) / lengthOf(plan));
    const isWhole = fromOldEnd > 0 && lasts(plan, fromOldEnd, gain.added);
    const quantities = (plan.trial ? [1] : QUANTITIES).filter(
      (quantity) => !showsLimits || hasTraffic(plan, quantity, change, gain),
    );
    // From an end that is long past, most of a term would be days that nobody could use.
    const isUsable = since - (earlier?.expiresAt ?? since) <= lengthOf(plan) / 2;
    const added = quantities.filter(
      (quantity) => isUsable && !gain.keepsEnd && lasts(plan, quantity, gain.added),
    );
    // After a long closure, two renewals from the old end also look like one that began yesterday.
    const looksLikeMore = (quantity: number) =>
      isWhole && ranOn && added.length === 0 && fromOldEnd > quantity;
    // Days that it already had are not sold again.
    const most = Math.max(Math.ceil(((gain.added?.[1] ?? Infinity) - DAY) / lengthOf(plan)), 1);
    const hadSome = (quantity: number) => quantity > most || (gain.keepsEnd && plan.resetEvery !== null);
    const fresh = quantities.filter(
      (quantity) =>
        !wasLowered && lasts(plan, quantity, gain.fresh) && !looksLikeMore(quantity) && !hadSome(quantity),
    );
    return [...new Set([...added, ...fresh])].map((quantity): Priced => ({
      type,
      price: price * quantity,
      plan,
      quantity,
    }));
  });
}

/** One whole plan goes before several of another, and the config's own plan wins a tie. */
function bestOf(matches: Priced[], { ownPlan }: PriceList): Priced[] {
  const isSingle = (match: Priced) => match.quantity === 1;
  // A plan that fits both once and twice is in doubt, so both stay.
  const fitsOnce = ({ plan }: Priced) => matches.some((other) => other.plan === plan && isSingle(other));
  const whole = matches.some(isSingle) ? matches.filter(fitsOnce) : matches;
  const own = whole.filter(({ plan }) => plan?.id === ownPlan?.id);
  return own.length > 0 ? own : whole;
}

/** A reset or extra traffic, as it would be sold here. */
function extraOf({ earlier, later }: Change, { resets, bytes }: Gain, list: PriceList): Priced | undefined {
  const { ownPlan: plan, perExtraGb } = list;
  if (!earlier?.limitBytes || !bytes || later.resetEvery) return undefined;
  if (resets === 0)
    return perExtraGb > 0
      ? { type: 'data_topup', price: costOf(bytes, perExtraGb), plan, quantity: 1 }
      : undefined;
  // The price is for the plan's own allowance, and a larger limit would make a reset worth more.
  const isOwnAllowance =
    later.limitBytes === earlier.limitBytes && bytes <= (plan?.trafficBytes ?? 0) * resets;
  if (!plan || plan.resetPrice === 0 || !isOwnAllowance) return undefined;
  return { type: 'reset_fup', price: plan.resetPrice * resets, plan, quantity: resets };
}

/** The type that a sale would have here. */
export function typeOf(
  earlier: Grant | null,
  { keepsEnd, resets }: Pick<Gain, 'keepsEnd' | 'resets'>,
): IncomeType {
  if (!earlier) return 'new';
  if (!keepsEnd) return 'renewal';
  return resets > 0 ? 'reset_fup' : 'data_topup';
}

export function priceChange(
  change: Change,
  list: PriceList,
): Priced | 'no_plan' | 'several_plans' | 'was_lowered' {
  const { earlier, later, wasLowered } = change;
  const gain = gainOf(earlier, later, change);
  const isPlain = gain.keepsEnd && !wasLowered && !(earlier && resetsOftener(later, earlier));
  const extra = isPlain ? extraOf(change, gain, list) : undefined;
  if (extra) return extra;

  const [match, ...others] = bestOf(matchesOf(change, gain, list), list);
  if (match && others.every(({ price }) => price === match.price)) return match;
  if (wasLowered) return 'was_lowered';
  if (gain.bytes && !later.resetEvery && list.perAllottedGb !== null)
    return {
      type: typeOf(earlier, gain),
      price: costOf(gain.bytes, list.perAllottedGb),
      plan: null,
      quantity: 1,
    };
  return match ? 'several_plans' : 'no_plan';
}
