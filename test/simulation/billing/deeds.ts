// What resellers do on a panel in the ordinary way.
import { GB } from '../../../contract/bytes.ts';
import { DAY, wholeSecond } from '../../../contract/dates.ts';
import type { Limits } from '../../../main/panels/adapter.ts';
import type { Plan } from '../plans.ts';
import { NOTHING } from './cover.ts';
import { Customer, type Deed } from './customer.ts';
import { lose, save } from './life.ts';
import {
  ALLOTTED_PRICE,
  oddWorth,
  LARGE,
  PLAN_SELLERS,
  PLANS,
  RESET_PRICE,
  SELLERS,
  SMALL,
  type Seller,
} from './shop.ts';
import type { Site } from './site.ts';
import type { World } from './world.ts';

export type Move = (world: World, customer: Customer) => void | Promise<void>;

const DEAREST = Math.max(...PLANS.map(({ price }) => price));

export function termsOf({ clock }: World, { bytes, days, firstUse, daily }: Plan): Limits {
  return {
    limitBytes: bytes === Infinity ? null : bytes,
    expiresAt: firstUse ? null : wholeSecond(clock.now()) + days * DAY,
    firstUseMs: firstUse ? days * DAY : null,
    resetEvery: daily ? 'day' : null,
  };
}

export function newCustomer(
  world: World,
  seller: Seller | null = world.dice.pick([...SELLERS, ...PLAN_SELLERS]),
  site: Site = world.dice.pick(world.sites),
): Customer {
  const { dice, model } = world;
  const name = `${seller?.name ?? 'own'}_${model.customers.length}`;
  const customer = new Customer(name, site, seller, dice.pick([SMALL, SMALL, LARGE, ...PLANS]));
  model.customers.push(customer);
  return customer;
}

export function add(customer: Customer, terms: Limits, deed: Deed): void {
  const { site, seller, name } = customer;
  site.panel.add(name, { ...terms, ...(site.linksByAdmin(seller) && { admin: seller!.name }) });
  customer.covered = NOTHING;
  customer.listedLifetime = 0;
  customer.isKnown = false;
  customer.noteCounters();
  customer.did(deed);
}

export const make = ((world, customer) => {
  add(customer, termsOf(world, customer.plan), { worth: customer.plan.price, type: 'new' });
  world.tell(customer.plan.firstUse ? 'made for first use' : 'made', customer);
}) satisfies Move;

export const makeOdd: Move = (world, customer) => {
  const [bytes, days] = [world.dice.pick([13, 37, 71]) * GB, world.dice.pick([20, 30, 45])];
  add(customer, termsOf(world, { ...SMALL, bytes, days }), { worth: oddWorth(bytes) });
  world.tell('made on odd terms', customer);
};

export const RENEWALS = ['from its end', 'from today', 'without a reset'] as const;

export const renew = ((world, customer) => {
  const { user, plan, checked, reach } = customer;
  const now = wholeSecond(world.clock.now());
  const terms = termsOf(world, plan);
  const way = plan.firstUse ? 'from today' : world.dice.pick(RENEWALS.slice(0, plan.daily ? 2 : 3));
  const wasLikePlan =
    (user!.limitBytes === null) === (terms.limitBytes === null) &&
    user!.resetEvery === terms.resetEvery &&
    user!.expiresAt !== null;
  if (way !== 'from today') terms.expiresAt = Math.max(user!.expiresAt ?? now, now) + plan.days * DAY;
  const resets = way !== 'without a reset';
  if (resets) save(customer, { ...terms, usedBytes: 0 });
  else
    save(customer, { ...terms, limitBytes: terms.limitBytes && (user!.limitBytes ?? 0) + terms.limitBytes });
  // Without a later end it is only a reset, and a reset of nothing leaves no trace.
  const isPlain = wasLikePlan && customer.reach.end > reach.end + 2 * DAY && (!resets || checked.used > 0);
  customer.did({ worth: plan.price, ...(isPlain && { type: 'renewal' }), ...(resets && { resets }) });
  world.tell(`renewed ${way}`, customer);
}) satisfies Move;

export const reset = ((world, customer) => {
  const bytes = customer.user!.limitBytes ?? 0;
  save(customer, { usedBytes: 0 });
  const allotted = customer.seller?.paysAllotted ? Math.ceil((bytes / GB) * ALLOTTED_PRICE) : 0;
  // With a whole term still to run, it reads as a renewal from that day.
  const { plan, reach, checkedAt } = customer;
  const isWhole = reach.end - checkedAt >= (plan.days - 1) * DAY;
  customer.did({ worth: Math.max(RESET_PRICE, allotted, isWhole ? plan.price : 0), resets: true });
  world.tell('reset', customer);
}) satisfies Move;

export function raiseLimit(customer: Customer, bytes: number): void {
  save(customer, { limitBytes: customer.user!.limitBytes! + bytes });
  customer.did({ worth: oddWorth(bytes) });
}

export const addTraffic: Move = (world, customer) => {
  if (customer.user!.limitBytes === null) return;
  raiseLimit(customer, world.dice.pick([2, 5, 10, 30]) * GB);
  world.tell('added traffic', customer);
};

export const addDays: Move = (world, customer) => {
  const { expiresAt, firstUseMs, limitBytes, resetEvery } = customer.user!;
  const days = world.dice.pick([3, 10, 30]);
  if (firstUseMs) save(customer, { firstUseMs: firstUseMs + days * DAY });
  else if (expiresAt)
    save(customer, { expiresAt: Math.max(expiresAt, wholeSecond(world.clock.now())) + days * DAY });
  // Where a renewal adds no traffic, a later end is all that it shows.
  const renewal = limitBytes === null || resetEvery ? DEAREST : 0;
  customer.did({ worth: oddWorth(limitBytes ?? 0, days) + renewal });
  world.tell('added days', customer);
};

export const remove = ((world, customer) => {
  const { site, seller, name } = customer;
  lose(world, customer, site.linksByAdmin(seller));
  site.panel.users.delete(name);
  customer.changed();
  customer.isPlain = false;
  world.tell('deleted', customer);
}) satisfies Move;
