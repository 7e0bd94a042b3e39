import type { TestApp } from '../../../support/app.ts';
import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const onTheConfig = { allowed: ownerAndAbove, input: ({ configId }: World) => ({ id: configId }) };
const extension = { allowed: operatorOnly, input: ({ configId }: World) => ({ id: configId, days: 5 }) };
const planChange = {
  allowed: ownerAndAbove,
  input: async ({ configId }: World, app: TestApp) => ({
    id: configId,
    planId: await app.plan({ price: 2000 }),
  }),
};

export default {
  'configs.create': {
    allowed: ownerAndAbove,
    input: ({ id, planId, panelId }) => ({ resellerId: id.owner, planId, panelId }),
  },
  'configs.get': onTheConfig,
  'configs.quoteRenewal': onTheConfig,
  'configs.renew': onTheConfig,
  'configs.quotePlanChange': planChange,
  'configs.changePlan': planChange,
  'configs.trialsLeft': [
    { allowed: everyone },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'configs.quoteReset': onTheConfig,
  'configs.resetUsage': onTheConfig,
  'configs.quoteExtension': extension,
  'configs.extend': extension,
  'configs.newLink': onTheConfig,
  'configs.disable': onTheConfig,
  'configs.enable': onTheConfig,
  'configs.delete': onTheConfig,
  'configs.release': { ...onTheConfig, allowed: operatorOnly },
  'configs.timeline': onTheConfig,
  'configs.usage': onTheConfig,
  'configs.update': {
    allowed: ownerAndAbove,
    input: ({ configId }) => ({ id: configId, comment: 'Edited' }),
  },
  'configs.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'secret' }) },
    { allowed: everyone, input: ({ panelId, planId }) => ({ panelId, planId }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
} satisfies Cases;
