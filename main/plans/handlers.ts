import type { FeatureHandlers } from '../core/handlers.ts';
import { resellerInScope, resellerOrCaller } from '../resellers/scope.ts';
import { chainOf } from '../resellers/tree.ts';
import { allOf, contains, sql } from '../store/sql.ts';
import { setAllowedPlans } from './allowed.ts';
import { createPlan, setOverride, updatePlan } from './edit.ts';
import { priceGrid, resellerPrices } from './grid.ts';
import { findPlan, overrides, plans, toOffer } from './plan.ts';
import { priceOf, quotePlan } from './pricing.ts';

export const planHandlers = {
  'plans.create': createPlan,
  'plans.update': updatePlan,
  'plans.setOverride': setOverride,
  'plans.setAllowed': setAllowedPlans,
  'plans.allowed': async (tx, { resellerId }) => ({
    planIds: (await resellerInScope(tx, resellerId)).allowedPlanIds,
  }),
  'plans.grid': priceGrid,
  'plans.prices': resellerPrices,
  'plans.get': (tx, { id }) => findPlan(tx, id),

  'plans.list': (tx, input) => {
    const where = allOf(sql`archived = ${input.archived}`, contains(input.search, sql`name`));
    return tx.db.page(plans, where, sql`price, id`, input);
  },

  'plans.offers': async (tx, { resellerId, limit, offset }) => {
    const buyer = await resellerOrCaller(tx, resellerId);
    const chain = await chainOf(tx.db, buyer);
    const own = buyer ? await tx.db.select(overrides, sql`reseller_id = ${buyer.id}`) : [];
    const offers = (await tx.db.select(plans, sql`NOT archived ORDER BY price, id`)).flatMap((plan) => {
      const override = own.find(({ planId }) => planId === plan.id);
      const found = priceOf(plan, chain, override);
      return found ? toOffer(plan, found.price) : [];
    });
    return { items: offers.slice(offset, offset + limit), total: offers.length };
  },

  'plans.quote': async (tx, { planId, resellerId }) => {
    const { price, source } = await quotePlan(tx, await resellerOrCaller(tx, resellerId), planId);
    return { price, source };
  },
} satisfies FeatureHandlers;
