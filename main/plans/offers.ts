import type { Parsed } from '../../contract/methods.ts';
import type { Tx } from '../core/tx.ts';
import { resellerOrCaller } from '../resellers/scope.ts';
import { chainOf } from '../resellers/tree.ts';
import { sql } from '../store/sql.ts';
import { overrides, plans, toOffer } from './plan.ts';
import { priceOf } from './pricing.ts';

export async function listOffers(tx: Tx, { resellerId, limit, offset }: Parsed<'plans.offers'>) {
  const buyer = await resellerOrCaller(tx, resellerId);
  const chain = await chainOf(tx.db, buyer);
  const own = buyer ? await tx.db.select(overrides, sql`reseller_id = ${buyer.id}`) : [];
  const offers = (await tx.db.select(plans, sql`NOT archived ORDER BY price, id`)).flatMap((plan) => {
    const override = own.find(({ planId }) => planId === plan.id);
    const found = priceOf(plan, chain, override);
    return found ? toOffer(plan, found.price) : [];
  });
  return { items: offers.slice(offset, offset + limit), total: offers.length };
}
