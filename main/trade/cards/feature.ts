import type { Feature } from '../../kernel/feature.ts';
import { deliveredConfig } from '../../service/configs/find.ts';
import { configView } from '../../service/configs/view.ts';
import { batchInScope } from './card.ts';
import { codesToPrint } from './codes.ts';
import { issueCards } from './issue.ts';
import { quoteCard, redeemCard } from './redeem.ts';
import { batchView, listBatches, listCards } from './view.ts';
import { voidBatch, voidCard } from './void.ts';

export const cardFeature = {
  handlers: {
    'cards.issue': async (tx, input) => batchView(tx, await issueCards(tx, input)),
    'cards.getBatch': async (tx, { id }) => batchView(tx, await batchInScope(tx, id)),
    'cards.listBatches': listBatches,
    'cards.list': listCards,
    'cards.codes': codesToPrint,
    'cards.void': voidCard,
    'cards.voidBatch': voidBatch,
    'cards.quote': async (tx, { configId, code }) => quoteCard(tx, await deliveredConfig(tx, configId), code),
    'cards.redeem': async (tx, { configId, code }) =>
      configView(tx, await redeemCard(tx, await deliveredConfig(tx, configId), code)),
  },
} satisfies Feature;
