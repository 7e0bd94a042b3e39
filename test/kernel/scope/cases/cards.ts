import type { TestApp } from '../../../support/app.ts';
import { everyone, ownerAndAbove, type Cases } from '../case.ts';
import { secretOf, type World } from '../world.ts';

async function ownersCard({ id, planId }: World, app: TestApp) {
  const issue = { resellerId: id.owner, planId, quantity: 2, note: secretOf('owner') };
  const { id: batchId } = await app.call('cards.issue', issue);
  return { batchId, ...(await app.call('cards.codes', { batchId })).cards[0]! };
}
const onACard = <Input>(input: (card: Awaited<ReturnType<typeof ownersCard>>, world: World) => Input) => ({
  allowed: ownerAndAbove,
  input: async (world: World, app: TestApp) => input(await ownersCard(world, app), world),
});

export default {
  'cards.issue': {
    allowed: ownerAndAbove,
    input: ({ id, planId }) => ({ resellerId: id.owner, planId, quantity: 2 }),
  },
  'cards.listBatches': [
    { allowed: everyone },
    { allowed: everyone, input: () => ({ search: '1' }) },
    { allowed: ownerAndAbove, input: ({ id }) => ({ resellerId: id.owner }) },
  ],
  'cards.getBatch': onACard(({ batchId }) => ({ id: batchId })),
  'cards.list': onACard(({ batchId }) => ({ batchId })),
  'cards.codes': onACard(({ batchId }) => ({ batchId })),
  'cards.void': onACard(({ id }) => ({ id })),
  'cards.voidBatch': onACard(({ batchId }) => ({ id: batchId })),
  'cards.quote': onACard(({ code }, { configId }) => ({ configId, code })),
  'cards.redeem': onACard(({ code }, { configId }) => ({ configId, code })),
} satisfies Cases;
