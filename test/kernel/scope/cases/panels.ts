import type { TestApp } from '../../../support/app.ts';
import { aboveOwner, everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

async function waitingRenewal({ configId }: World, app: TestApp) {
  await app.call('configs.renew', { id: configId });
  return { id: (await app.call('jobs.list', { configId })).items[0]!.id };
}

const assignment = {
  allowed: aboveOwner,
  input: ({ id, panelId }: World) => ({ panelId, resellerId: id.owner }),
};

export default {
  'panels.kinds': { allowed: operatorOnly },
  'panels.list': { allowed: operatorOnly },
  'panels.test': { allowed: operatorOnly, input: ({ panelId }) => ({ id: panelId }) },
  'panels.add': {
    allowed: operatorOnly,
    input: () => ({
      kind: 'marzban',
      name: 'New',
      url: 'http://127.0.0.1:1',
      username: 'admin',
      password: 'sample',
    }),
  },
  'panels.update': { allowed: operatorOnly, input: ({ panelId }) => ({ id: panelId, name: 'Renamed' }) },
  'panels.remove': {
    allowed: operatorOnly,
    input: async (_, app) => ({ id: (await app.memoryPanel()).panelId }),
  },
  'panels.usable': [
    { allowed: everyone },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'panels.assign': assignment,
  'panels.unassign': assignment,
  'jobs.list': { allowed: everyone, input: (world, app) => waitingRenewal(world, app).then(() => ({})) },
  'jobs.outcomes': {
    allowed: ownerAndAbove,
    input: async (world, app) => ({ ids: [(await waitingRenewal(world, app)).id] }),
    refusedIn: ({ items }: { items: unknown[] }) => (items.length === 0 ? 'not_found' : undefined),
  },
  'jobs.retry': { allowed: operatorOnly, input: waitingRenewal },
  'jobs.cancel': { allowed: ownerAndAbove, input: waitingRenewal },
  'sync.own': { allowed: everyone },
  'sync.run': { allowed: operatorOnly },
} satisfies Cases;
