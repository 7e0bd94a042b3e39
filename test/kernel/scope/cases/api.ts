import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'api.describe': { allowed: everyone },
  'keys.create': { allowed: ownerAndAbove, input: ({ id }) => ({ name: 'Bot', resellerId: id.owner }) },
  'keys.list': [
    { allowed: everyone },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'keys.revoke': [
    {
      allowed: ownerAndAbove,
      input: async ({ id }, app) => ({
        id: (await app.call('keys.create', { name: 'Bot', resellerId: id.owner })).id,
      }),
    },
    {
      allowed: operatorOnly,
      input: async (_, app) => ({ id: (await app.call('keys.create', { name: 'Own' })).id }),
    },
  ],
} satisfies Cases;
