// What the owner has set up before the story starts.
import { GB } from '../../../contract/bytes.ts';
import { GIGABYTE_PRICE, RESET_PRICE, type Plan } from '../plans.ts';

export const SMALL: Plan = { id: 1, price: 401, days: 30, bytes: 20 * GB };
export const LARGE: Plan = { id: 2, price: 709, days: 30, bytes: 50 * GB };
const FIRST_USE: Plan = { id: 3, price: 251, days: 7, bytes: 9 * GB, firstUse: true };
const DAILY: Plan = { id: 4, price: 907, days: 12, bytes: 3 * GB, daily: true };
const UNLIMITED: Plan = { id: 5, price: 1511, days: 17, bytes: Infinity };
/** The prices are primes, so an amount tells which plan it was priced on, and how many of it. */
export const PLANS = [SMALL, LARGE, FIRST_USE, DAILY, UNLIMITED];

export const ALLOTTED_PRICE = 11;
export const USED_PRICE = 13;
export const QUOTA = 40 * GB;
export { GIGABYTE_PRICE, RESET_PRICE };

/** No plan sells a day for more. */
const DAY_PRICE = Math.max(...PLANS.map(({ price, days }) => Math.ceil(price / days)));

/** The most that any price list here could ask for terms that are no plan's. */
export const oddWorth = (bytes: number, days = 0) =>
  Math.ceil((bytes / GB) * GIGABYTE_PRICE + days * DAY_PRICE);

export interface Seller {
  id: number;
  /** Its admin's name. With an underscore, it starts the names of its users. */
  name: string;
  kind: 'plan' | 'metered' | 'traffic';
  funding: number;
  /** Linked by prefix even where the panel has admins. */
  byPrefix?: true;
  /** What it has not paid for is kept off. */
  isCut?: true;
  paysAllotted?: true;
}

export const METERED: Seller = { id: 4, name: 'dara', kind: 'metered', funding: 1200 };
export const TRAFFIC: Seller = { id: 5, name: 'emad', kind: 'traffic', funding: 1000 };
export const PLAN_SELLERS: Seller[] = [
  { id: 1, name: 'ali', kind: 'plan', funding: 30_000 },
  { id: 2, name: 'bita', kind: 'plan', funding: 3000, byPrefix: true, isCut: true },
  { id: 3, name: 'cyrus', kind: 'plan', funding: 8000, paysAllotted: true },
];
export const SELLERS = [...PLAN_SELLERS, METERED, TRAFFIC];

/** The first counts lifetime traffic and each admin's. The second has only a counter that a reset zeroes. */
export const PANELS = [
  { id: 1, counts: true, trafficFactor: 1 },
  { id: 2, counts: false, trafficFactor: 1.5 },
];
