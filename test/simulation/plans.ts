import { GB } from '../../contract/bytes.ts';

/** What is sold, with the plan's own rules. A free-form config's terms are worded as a plan too. */
export interface Plan {
  id: number;
  price: number;
  days: number;
  /** Infinity is unlimited. */
  bytes: number;
  /** A renewal gives up what is left. */
  replaces?: true;
  firstUse?: true;
  daily?: true;
  /** A free-form config is sold with a date. */
  endsAt?: number;
}

export const RESET_PRICE = 70;
export const GIGABYTE_PRICE = 40;

/** Longer than any run, so that an expiry on a panel tells how many terms were delivered. */
export const LONG_PLAN: Plan = { id: 1, price: 1000, days: 200, bytes: 10 * GB };

/** No two cost the same, so an entry's amount tells which plan it was priced on. */
export const PLANS: Plan[] = [
  LONG_PLAN,
  { id: 2, price: 600, days: 3, bytes: 6 * GB, replaces: true },
  { id: 3, price: 900, days: 2, bytes: Infinity },
  { id: 4, price: 800, days: 5, bytes: 8 * GB, firstUse: true },
  { id: 5, price: 1200, days: 6, bytes: 3 * GB, daily: true },
];

export function planInput({ price, days, bytes, replaces, firstUse, daily }: Plan) {
  return {
    price,
    days,
    resetPrice: RESET_PRICE,
    carryOver: !replaces,
    ...(bytes === Infinity ? { trafficBytes: null, unlimited: true } : { trafficBytes: bytes }),
    ...(firstUse && { startsOnFirstUse: true }),
    ...(daily && { resetEvery: 'day' as const }),
  };
}
