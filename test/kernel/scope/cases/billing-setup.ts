import { operatorOnly, type Cases } from '../case.ts';

export default {
  'billing.survey': { allowed: operatorOnly, input: ({ panelId }) => ({ panelId }) },
  'billing.setUp': {
    allowed: operatorOnly,
    input: ({ panelId, id }) => ({
      panelId,
      links: [{ prefix: 'shop_', resellerId: id.owner }],
      takeOverRest: true,
    }),
  },
} satisfies Cases;
