import { operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'billing.run': { allowed: operatorOnly },
  'resellers.meter': { allowed: ownerAndAbove, input: ({ id }) => ({ id: id.owner }) },
} satisfies Cases;
