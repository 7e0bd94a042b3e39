import { aboveOwner, everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'ledger.transfer': [
    { allowed: aboveOwner, input: ({ id }) => ({ resellerId: id.owner, amount: 5 }) },
    { allowed: ['operator', 'owner'], input: ({ id }) => ({ resellerId: id.child, amount: 5 }) },
    {
      allowed: operatorOnly,
      input: ({ id }) => ({ resellerId: id.owner, fromResellerId: id.sibling, amount: 5 }),
    },
    {
      allowed: operatorOnly,
      input: ({ id }) => ({ resellerId: id.owner, amount: 5, at: '2026-01-01T00:00:00Z' }),
    },
  ],
  'ledger.withdraw': { allowed: aboveOwner, input: ({ id }) => ({ resellerId: id.owner, amount: 5 }) },
  'ledger.reverse': { allowed: operatorOnly, input: ({ saleId }) => ({ entryId: saleId }) },
  'ledger.entry': { allowed: operatorOnly, input: ({ saleId }) => ({ entryId: saleId }) },
  'ledger.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret' }) },
    { allowed: everyone, input: ({ configId }) => ({ configId }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
} satisfies Cases;
