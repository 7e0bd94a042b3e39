// Follows each purchase from its request to its entry. The books say only how a job ended and what was
// posted. What that must have cost, and what it gave the customer, is worked out here.
import { ok } from 'node:assert';
import { GB } from '../../contract/bytes.ts';
import { HOUR } from '../../contract/dates.ts';
import { sql } from '../../main/platform/store/sql.ts';
import { givesUpTheRest, span, timeLeft, type Goods, type Range } from './holding.ts';
import type { Account, Order } from './model.ts';
import { GIGABYTE_PRICE, RESET_PRICE } from './plans.ts';
import type { World } from './world.ts';

interface Entry {
  id: number;
  type: string;
  amount: number;
}

/** What an order buys, on the plan that the config has when its turn comes, and at what list price. */
function termsOf({ plan: own, onPlan }: Account, { wish }: Order): { goods: Goods; price: number } {
  switch (wish.type) {
    case 'new':
    case 'change_service':
      return { goods: { kind: 'start', plan: wish.plan }, price: wish.plan.price };
    case 'prepaid_card':
      return {
        goods: { kind: wish.plan === own ? 'renewal' : 'start', plan: wish.plan },
        price: wish.plan.price,
      };
    case 'renewal':
      return { goods: { kind: 'renewal', plan: own }, price: own.price };
    case 'refill':
      return { goods: { kind: 'traffic', bytes: own.bytes }, price: own.price };
    case 'data_topup':
      return {
        goods: { kind: 'traffic', bytes: wish.gigabytes * GB },
        price: wish.gigabytes * GIGABYTE_PRICE,
      };
    case 'reset_fup':
      return { goods: { kind: 'reset' }, price: onPlan ? RESET_PRICE : 0 };
    case 'extension':
      return { goods: { kind: 'days', days: wish.days }, price: 0 };
  }
}

/** A quote holds for an hour, and the clock may have been set back since. */
const workedOutAt = ({ clock, latestTime }: World): Range => [clock.now() - HOUR, latestTime];

function checkCredit({ username }: Account, { credit }: Order, price: number, charged: number, back: number) {
  const given = price - charged + back;
  const [least, most] = credit ?? [0, 0];
  ok(given <= most, `More than was paid for: ${username} was credited ${given}, not ${most}`);
  // A surplus may be lost.
  ok(
    given >= least || charged === 0,
    `Less than was paid for: ${username} was credited ${given}, not ${least}`,
  );
}

function charge(account: Account, order: Order, price: number, entries: Entry[]): Entry {
  const { username, charges } = account;
  const { type } = order.wish;
  const entry = entries.shift();
  ok(entry?.type === type, `More than was paid for: ${username} got a ${type} with no entry`);
  charges.push(entry);
  if (type !== 'change_service') {
    ok(
      entry.amount === price,
      `Priced on other terms: ${username} paid ${entry.amount} for a ${type} of ${price}`,
    );
    return entry;
  }
  let surplus = 0;
  while (entries[0]?.type === 'refund') {
    const refund = entries.shift()!;
    charges.push({ ...refund, amount: -refund.amount });
    surplus += refund.amount;
  }
  checkCredit(account, order, price, entry.amount, surplus);
  return entry;
}

function deliver(world: World, account: Account, order: Order, entries: Entry[]): void {
  const { username, due, stake } = account;
  const { type } = order.wish;
  const { goods, price } = termsOf(account, order);
  ok(
    due.isAttempted,
    `Less than was paid for: the ${type} of ${username} is done, and its panel never heard of it`,
  );
  const entryId = price > 0 ? charge(account, order, price, entries).id : 0;
  if ('plan' in goods) {
    const hadEnded = timeLeft(due.paid, [order.at - HOUR, order.at])[1] === 0;
    stake.buyTerm(entryId, price, givesUpTheRest(goods) || (hadEnded && order.at <= world.clock.now()));
    account.isOnCredit = type === 'change_service';
    if (account.isOnCredit && account.wasRefunded) stake.doubt();
    account.plan = goods.plan;
  } else if (goods.kind === 'traffic') stake.buyTraffic(price);
  else if (goods.kind === 'reset') stake.buyReset(price, order.paidBefore ?? due.paid);
  else stake.alter();
  due.deliver();
}

const following = new WeakMap<Account, Promise<void>>();

async function takeInEndings(world: World, account: Account): Promise<void> {
  if (account.orders.length === 0) return;
  const ids = account.orders.map(({ jobId }) => jobId);
  const { items } = await world.app.core.call({ resellerId: null }, 'jobs.outcomes', { ids });
  const ended = items.filter(({ state }) => state !== 'waiting');
  if (ended.length === 0) return;
  const posted = await world.app.core.store.read((db) =>
    db.all<Entry>(sql`SELECT id, type, amount FROM entries WHERE config_id = ${account.id} ORDER BY id`),
  );
  const entries = posted.filter(({ id }) => !account.charges.some((known) => known.id === id));
  for (const { id, state, message } of ended) {
    const index = account.orders.findIndex(({ jobId }) => jobId === id);
    const [order] = account.orders.splice(index, 1);
    world.story.push(`  the ${order!.wish.type} of ${account.username} is ${state} ${message ?? ''}`);
    if (state === 'done') deliver(world, account, order!, entries);
    else if (index === 0)
      account.due.callOff(order!.wish.type === 'reset_fup' && account.resetsHidden.has(order));
    if (state === 'done') continue;
    if (order!.wish.type === 'new') account.deleted = true;
    // Its credit may have fallen too far since the quote.
    if (order!.wish.type === 'change_service') account.mayLosePurchases = true;
  }
}

/** Takes in the orders that have ended. One call at a time, as both panels are served at once. */
export function follow(world: World, account: Account): Promise<void> {
  const next = (following.get(account) ?? Promise.resolve()).then(() => takeInEndings(world, account));
  following.set(account, next);
  return next;
}

/** The app has just read this user or written to it, so the order that is next may date from now. */
export function noteContact(world: World, account: Account, wrote: boolean): void {
  const [order] = account.orders;
  if (!order) return;
  const at = workedOutAt(world);
  const { due, stake, plan } = account;
  const credit = stake.credit(plan, due.paid, at);
  order.credit = span(order.credit ?? credit, credit);
  order.paidBefore ??= due.paid;
  due.attempt(termsOf(account, order).goods, at, world.clock.now(), wrote);
}
