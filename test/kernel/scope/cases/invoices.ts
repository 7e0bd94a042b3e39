import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'invoices.issue': { allowed: operatorOnly, input: ({ saleId }) => ({ entryId: saleId }) },
  'invoices.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret' }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'invoices.print': {
    allowed: ownerAndAbove,
    input: async ({ saleId }, app) => ({ id: (await app.call('invoices.issue', { entryId: saleId })).id }),
  },
  'reports.pack': { allowed: operatorOnly, input: () => ({ month: '2026-01' }) },
} satisfies Cases;
