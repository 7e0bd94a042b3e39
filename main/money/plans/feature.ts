import { resellerInScope, resellerOrCaller } from '../../kernel/access/scope.ts';
import type { Feature } from '../../kernel/feature.ts';
import { allOf, contains, sql } from '../../platform/store/sql.ts';
import { setAllowedPlans } from './allowed.ts';
import { createPlan, setOverride, updatePlan } from './edit.ts';
import { priceGrid, resellerPrices } from './grid.ts';
import { listOffers } from './offers.ts';
import { findPlan, plans } from './plan.ts';
import { quotePlan } from './pricing.ts';

export const planFeature = {
  handlers: {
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

    'plans.offers': listOffers,

    'plans.quote': async (tx, { planId, resellerId }) => {
      const { price, source } = await quotePlan(tx, await resellerOrCaller(tx, resellerId), planId);
      return { price, source };
    },
  },
} satisfies Feature;
