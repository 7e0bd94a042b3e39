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
  'plans.setOverride': {
    allowed: operatorOnly,
    input: ({ id, planId }) => ({ planId, resellerId: id.owner, price: 0 }),
  },
} satisfies Cases;
