import type { TestApp } from '../../../support/app.ts';
import { everyone, operatorOnly, type Cases } from '../case.ts';
import { secretOf, type World } from '../world.ts';

const byPrefix = ({ panelId, id }: World) => ({ panelId, resellerId: id.owner, prefix: 'secret-of-' });

/** The owner makes a user on the panel that matches no plan. */
async function waitingSale(world: World, app: TestApp): Promise<number> {
  await app.call('panels.link', byPrefix(world));
  app.panelOf(world.panelId).add(secretOf('owner'), { limitBytes: 1 });
  await app.sync();
  return (await app.call('unbilled.list')).items[0]!.id;
}

async function fallenCounter(world: World, app: TestApp) {
  await app.call('panels.link', byPrefix(world));
  for (const user of app.panelOf(world.panelId).users.values())
    Object.assign(user, { usedBytes: 0, lifetimeBytes: 0 });
  await app.sync();
  return { panelId: world.panelId, was: 'restored' } as const;
}

export default {
  'panels.link': { allowed: operatorOnly, input: byPrefix },
  'panels.unlink': { allowed: operatorOnly, input: (world, app) => app.call('panels.link', byPrefix(world)) },
  'panels.links': { allowed: operatorOnly },
  'panels.falls': { allowed: operatorOnly },
  'panels.explainFall': { allowed: operatorOnly, input: fallenCounter },
  'unbilled.list': { allowed: operatorOnly },
  'unbilled.charge': {
    allowed: operatorOnly,
    input: async (world, app) => ({ id: await waitingSale(world, app), price: 100 }),
  },
  'unbilled.waive': {
    allowed: operatorOnly,
    input: async (world, app) => ({ ids: [await waitingSale(world, app)] }),
  },
  // Those outside its scope get no sale, so the owner's secret, which is the user's name, must not reach them.
  'ledger.evidence': {
    allowed: everyone,
    async input(world, app) {
      const { entryId } = await app.call('unbilled.charge', {
        id: await waitingSale(world, app),
        price: 100,
      });
      return { entryId };
    },
  },
} satisfies Cases;
