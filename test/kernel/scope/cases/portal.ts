import type { TestApp } from '../../../support/app.ts';
import { everyone, ownerAndAbove, type Cases } from '../case.ts';
import type { World } from '../world.ts';

async function ownersLink({ configId }: World, app: TestApp) {
  const { path } = await app.call('portal.newLink', { configId });
  return { token: path!.split('#')[1]! };
}
const onALink = {
  allowed: ownerAndAbove,
  input: (world: World, app: TestApp) => ownersLink(world, app).then(() => ({ configId: world.configId })),
};

export default {
  'portal.getLink': onALink,
  'portal.newLink': onALink,
  'portal.revokeLink': onALink,
  'portal.get': { allowed: everyone, input: ownersLink },
  'portal.redeem': {
    allowed: everyone,
    holdsSecretOf: 'owner',
    async input(world, app) {
      const issue = { resellerId: world.id.owner, planId: world.planId, quantity: 1 };
      const { cards } = await app.call('cards.codes', { batchId: (await app.call('cards.issue', issue)).id });
      return { ...(await ownersLink(world, app)), code: cards[0]!.code };
    },
  },
} satisfies Cases;
