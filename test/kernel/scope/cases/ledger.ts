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
  'ledger.refund': { allowed: operatorOnly, input: ({ saleId }) => ({ entryId: saleId }) },
  'ledger.payment': { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner, amount: 5 }) },
  'ledger.opening': { allowed: operatorOnly, input: ({ id }) => ({ resellerId: id.owner, amount: 5 }) },
  'ledger.receivables': [{ allowed: everyone }, { allowed: everyone, input: () => ({ search: 'o' }) }],
  'ledger.currency': { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  'ledger.setCurrency': {
    allowed: operatorOnly,
    input: ({ id }) => ({ resellerId: id.owner, currency: { unit: 'EUR', decimals: 2, rate: '0.9' } }),
  },
  'books.period': { allowed: operatorOnly },
  'books.closePeriod': { allowed: operatorOnly, input: () => ({ through: '2026-01-31' }) },
  'books.reopenPeriod': {
    allowed: operatorOnly,
    input: (_world, app) => app.call('books.closePeriod', { through: '2026-01-31' }),
  },
  'ledger.list': [
    { allowed: everyone, input: () => ({ type: 'payment' }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner, account: 'receivable' }) },
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret' }) },
    { allowed: everyone, input: ({ configId }) => ({ configId }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
} satisfies Cases;
