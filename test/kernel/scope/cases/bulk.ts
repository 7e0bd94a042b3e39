import type { BulkResult } from '../../../../contract/methods/bulk.ts';
import { aboveOwner, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const refusedIn = ({ refused }: BulkResult) => refused[0]?.code;
const onTheConfig = {
  allowed: ownerAndAbove,
  input: ({ configId }: World) => ({ ids: [configId] }),
  refusedIn,
};
const movingTo = (party: keyof World['id']) => ({
  input: ({ configId, id }: World) => ({ ids: [configId], resellerId: id[party] }),
  refusedIn,
});

export default {
  'configs.move': [
    { allowed: ['operator', 'owner'], ...movingTo('child') },
    { allowed: aboveOwner, ...movingTo('sibling') },
    { allowed: ['operator'], ...movingTo('outsider') },
  ],
  'configs.quoteBulkRenewal': onTheConfig,
  'configs.bulkRenew': onTheConfig,
  'configs.quoteBulkReset': onTheConfig,
  'configs.bulkResetUsage': onTheConfig,
  'configs.bulkExtend': {
    allowed: ['operator'],
    input: ({ configId }) => ({ ids: [configId], days: 5 }),
    refusedIn,
  },
  'configs.bulkNewLink': onTheConfig,
  'configs.bulkDisable': onTheConfig,
  'configs.bulkEnable': onTheConfig,
  'configs.bulkDelete': onTheConfig,
} satisfies Cases;
