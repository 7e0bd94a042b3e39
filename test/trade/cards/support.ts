import type { TestApp } from '../../support/app.ts';

export async function issueCards(shop: { app: TestApp; resellerId?: number; planId: number }, quantity = 1) {
  const { app, resellerId, planId } = shop;
  const { id: batchId } = await app.call('cards.issue', { resellerId, planId, quantity });
  const { cards } = await app.call('cards.codes', { batchId });
  const states = async () => (await app.call('cards.list', { batchId })).items.map(({ state }) => state);
  return { batchId, cards, ...cards[0]!, states };
}
