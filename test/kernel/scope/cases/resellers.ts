import { aboveOwner, everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'resellers.create': {
    allowed: ownerAndAbove,
    input: ({ id }) => ({ username: 'new', parentId: id.owner }),
  },
  'resellers.get': { allowed: ownerAndAbove, input: ({ id }) => ({ id: id.owner }) },
  'resellers.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret' }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ parentId: id.owner }) },
  ],
  'resellers.update': [
    { allowed: aboveOwner, input: ({ id }) => ({ id: id.owner, name: 'Renamed', active: false }) },
    { allowed: operatorOnly, input: ({ id }) => ({ id: id.owner, creditLimit: 5 }) },
    { allowed: operatorOnly, input: ({ id }) => ({ id: id.owner, parentId: id.sibling }) },
    { allowed: operatorOnly, input: ({ id }) => ({ id: id.owner, allowedIps: ['10.0.0.0/8'] }) },
  ],
  'resellers.suspend': { allowed: aboveOwner, input: ({ id }) => ({ id: id.owner }) },
  'resellers.activate': [
    {
      allowed: ownerAndAbove,
      input: async ({ id }, app) => {
        const blocked = { id: await app.reseller({ parentId: id.owner }) };
        await app.as(id.owner)('resellers.suspend', blocked);
        return blocked;
      },
    },
    {
      allowed: operatorOnly,
      input: async ({ id }, app) => {
        const blocked = { id: await app.reseller({ parentId: id.owner }) };
        await app.call('resellers.suspend', blocked);
        return blocked;
      },
    },
  ],
  'resellers.obstacles': { allowed: aboveOwner, input: ({ id }) => ({ id: id.owner }) },
  'resellers.purge': {
    allowed: operatorOnly,
    input: async ({ id }, app) => {
      const gone = { id: await app.reseller({ parentId: id.owner }) };
      await app.call('resellers.delete', gone);
      return gone;
    },
  },
  'resellers.delete': {
    allowed: ownerAndAbove,
    input: async ({ id }, app) => ({ id: await app.reseller({ username: 'empty', parentId: id.owner }) }),
  },
} satisfies Cases;
