import type { Parsed } from '../../../contract/methods.ts';
import { refuseIfSuspended } from '../../kernel/access/scope.ts';
import type { Feature } from '../../kernel/feature.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkCanBuy } from '../../money/ledger/wallet.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { switchByHand } from '../../service/configs/actions.ts';
import { extendConfig, quoteReset, replaceLink, resetUsage } from '../../service/configs/adjustments.ts';
import { deleteConfig } from '../../service/configs/remove.ts';
import { quoteRenewal, renewConfig } from '../../service/configs/renew.ts';
import { changeEach, sellEach, tryEach } from './each.ts';
import { moveConfigs } from './move.ts';

/** Something to buy for one config. */
interface Buyable {
  quote: (tx: Tx, input: { id: number }) => Promise<{ price: number }>;
  buy: (tx: Tx, input: { id: number }) => Promise<unknown>;
  /** Whether a price of zero means that nothing is sold, so that no wallet has a say. */
  mayBeFree?: true;
}

/** Checks each price against what its wallet would have left by then, in the order that `buyEach` buys. */
function quoteEach(tx: Tx, ids: number[], { quote, mayBeFree }: Buyable) {
  const spent = new Map<number, number>();
  return tryEach(tx, ids, async (config) => {
    const { price } = await quote(tx, { id: config.id });
    const payer = await ownerOf(tx.db, config);
    if (!payer || (mayBeFree && price === 0)) return price;
    await refuseIfSuspended(tx, payer);
    const soFar = spent.get(payer.id) ?? 0;
    checkCanBuy({ ...payer, held: payer.held + soFar }, price, tx.book);
    spent.set(payer.id, soFar + price);
    return price;
  });
}

async function buyEach(tx: Tx, input: Parsed<'configs.bulkRenew'>, { quote, buy }: Buyable) {
  const result = await sellEach(tx, input.ids, async (inner, { id }) => {
    const { price } = await quote(inner, { id });
    await buy(inner, { id });
    return price;
  });
  checkExpectedPrice(tx, result.total, input.expectedPrice);
  return result;
}

const renewal = { quote: quoteRenewal, buy: renewConfig };
const reset = { quote: quoteReset, buy: resetUsage, mayBeFree: true } as const;

export const bulkFeature = {
  handlers: {
    'configs.move': moveConfigs,
    'configs.quoteBulkRenewal': (tx, { ids }) => quoteEach(tx, ids, renewal),
    'configs.bulkRenew': (tx, input) => buyEach(tx, input, renewal),
    'configs.quoteBulkReset': (tx, { ids }) => quoteEach(tx, ids, reset),
    'configs.bulkResetUsage': (tx, input) => buyEach(tx, input, reset),
    'configs.bulkExtend': (tx, { ids, days }) =>
      changeEach(tx, ids, (inner, { id }) => extendConfig(inner, { id, days })),
    'configs.bulkNewLink': (tx, { ids }) => changeEach(tx, ids, replaceLink),
    'configs.bulkDisable': (tx, { ids }) =>
      changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, true)),
    'configs.bulkEnable': (tx, { ids }) =>
      changeEach(tx, ids, (inner, { id }) => switchByHand(inner, id, false)),
    'configs.bulkDelete': (tx, { ids }) => changeEach(tx, ids, deleteConfig),
  },
} satisfies Feature;
