import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'plans.create': { allowed: operatorOnly, input: () => ({ name: 'New', price: 1, days: 1 }) },
  'plans.update': { allowed: operatorOnly, input: ({ planId }) => ({ id: planId, price: 1 }) },
  'plans.get': { allowed: operatorOnly, input: ({ planId }) => ({ id: planId }) },
  'plans.list': { allowed: operatorOnly },
  'plans.offers': [
    { allowed: everyone },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'plans.quote': { allowed: ownerAndAbove, input: ({ id, planId }) => ({ planId, resellerId: id.owner }) },
  'plans.grid': { allowed: operatorOnly, input: ({ planId }) => ({ planIds: [planId] }) },
  'plans.prices': { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner }) },
  'plans.allowed': { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner }) },
  'plans.setAllowed': { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner, planIds: null }) },
  'plans.setOverride': {
    allowed: operatorOnly,
    input: ({ id, planId }) => ({ planId, resellerId: id.owner, price: 0 }),
  },
} satisfies Cases;
