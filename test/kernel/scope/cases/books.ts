import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'session.get': { allowed: everyone },
  'books.info': { allowed: operatorOnly },
  'books.rename': { allowed: operatorOnly, input: () => ({ name: 'Renamed' }) },
  'books.verify': { allowed: operatorOnly },
  'books.mendSearch': { allowed: operatorOnly },
  'settings.get': { allowed: operatorOnly },
  'settings.set': { allowed: operatorOnly, input: () => ({ key: 'reseller.max_depth', value: 9 }) },
  'dashboard.get': { allowed: everyone },
  'audit.facets': { allowed: everyone },
  'audit.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'cfg' }) },
    { allowed: everyone, input: ({ configId }) => ({ targetType: 'config', targetId: configId }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
} satisfies Cases;
