import type { Parsed } from '../../../contract/methods.ts';
import type { PriceCell } from '../../../contract/methods/plans.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { resellers, type Chain } from '../../kernel/tree/reseller.ts';
import { chainOf, chainsOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, sql, contains } from '../../platform/store/sql.ts';
import { overrides, plans, type Override, type Plan } from './plan.ts';
import { priceOf, restrictorOf, whyHidden } from './pricing.ts';

function cellOf(plan: Plan, chain: Chain, override: Override | undefined): PriceCell {
  const found = priceOf(plan, chain, override);
  return {
    planId: plan.id,
    price: found?.price ?? null,
    source: found?.source ?? null,
    hiddenBecause: found ? null : whyHidden(plan, chain),
    restrictedAt: restrictorOf(plan, chain)?.name ?? null,
    override: { percent: override?.percent ?? null, price: override?.price ?? null },
  };
}

/** A fixed number of queries, however many resellers and plans. */
export async function priceGrid(tx: Tx, input: Parsed<'plans.grid'>) {
  const where = allOf(sql`deleted_at IS NULL`, contains(input.search, sql`name`, sql`username`));
  const page = await tx.db.page(resellers, where, sql`LOWER(name), id`, input);
  const chainFor = await chainsOf(tx.db, page.items);
  const columns = await tx.db.select(plans, sql`id IN ${input.planIds} ORDER BY price, id`);
  const set = await tx.db.select(
    overrides,
    sql`plan_id IN ${input.planIds} AND reseller_id IN ${page.items.map(({ id }) => id)}`,
  );
  const overrideAt = new Map(set.map((each) => [`${each.resellerId} ${each.planId}`, each]));
  const items = page.items.map(({ id, name, username }) => {
    const chain = chainFor(id);
    const cells = columns.map((plan) => cellOf(plan, chain, overrideAt.get(`${id} ${plan.id}`)));
    return { id, name, username, parentName: chain.at(-2)?.name ?? null, cells };
  });
  return { items, total: page.total };
}

export async function resellerPrices(tx: Tx, input: Parsed<'plans.prices'>) {
  const reseller = await resellerInScope(tx, input.resellerId);
  const chain = await chainOf(tx.db, reseller);
  const own = await tx.db.select(overrides, sql`reseller_id = ${reseller.id}`);
  const overrideOf = new Map(own.map((each) => [each.planId, each]));
  const page = await tx.db.page(plans, sql`NOT archived`, sql`price, id`, input);
  const items = page.items.map((plan) => ({ ...plan, cell: cellOf(plan, chain, overrideOf.get(plan.id)) }));
  return { items, total: page.total };
}
