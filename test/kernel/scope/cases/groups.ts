import { aboveOwner, everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';

export default {
  'groups.list': { allowed: operatorOnly },
  'groups.create': { allowed: operatorOnly, input: () => ({ name: 'New', permissions: [] }) },
  'groups.update': { allowed: operatorOnly, input: () => ({ id: 2, permissions: ['subscribers.view_all'] }) },
  'groups.delete': { allowed: operatorOnly, input: () => ({ id: 2 }) },
  'groups.assignable': [
    { allowed: everyone },
    { allowed: aboveOwner, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'groups.effective': { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
} satisfies Cases;
