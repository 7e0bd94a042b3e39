import type { Parsed } from '../../../contract/methods.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import { chainOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { overrides, plans, toOffer } from './plan.ts';
import { priceOf } from './pricing.ts';

/** The plans that this buyer can get, cheapest first. */
export async function offeredTo(tx: Tx, buyer: Reseller | null) {
  const chain = await chainOf(tx.db, buyer);
  const own = buyer ? await tx.db.select(overrides, sql`reseller_id = ${buyer.id}`) : [];
  return (await tx.db.select(plans, sql`NOT archived ORDER BY price, id`)).flatMap((plan) => {
    const override = own.find(({ planId }) => planId === plan.id);
    const found = priceOf(plan, chain, override);
    return found ? { plan, price: found.price } : [];
  });
}

export async function listOffers(tx: Tx, { resellerId, limit, offset }: Parsed<'plans.offers'>) {
  const offers = await offeredTo(tx, await resellerOrCaller(tx, resellerId));
  return {
    items: offers.slice(offset, offset + limit).map(({ plan, price }) => toOffer(plan, price)),
    total: offers.length,
  };
}
