import type { TestApp } from '../../../support/app.ts';
import { everyone, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

const wish = ({ id, planId, panelId }: World) => ({ resellerId: id.owner, planId, panelId, quantity: 2 });
const onAnOrder = {
  allowed: ownerAndAbove,
  input: async (world: World, app: TestApp) => ({ id: (await app.call('orders.create', wish(world))).id }),
};

export default {
  'orders.create': { allowed: ownerAndAbove, input: wish },
  'orders.limits': { allowed: everyone },
  'orders.get': onAnOrder,
  'orders.cancel': onAnOrder,
  'orders.list': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: 'plan' }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
} satisfies Cases;
