import type { Parsed } from '../../../contract/methods.ts';
import type { Tx } from '../../kernel/tx.ts';
import { checkCanBuy } from '../../money/ledger/wallet.ts';
import { checkExpectedPrice } from '../../money/plans/pricing.ts';
import { refuseIfSuspended } from '../../kernel/access/scope.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import { sellEach, tally } from './each.ts';

/** Something to buy for one config. */
interface Purchase {
  quote: (tx: Tx, input: { id: number }) => Promise<{ price: number }>;
  buy: (tx: Tx, input: { id: number }) => Promise<unknown>;
  /** Whether a price of zero means that nothing is sold, so that no wallet has a say. */
  mayBeFree?: true;
}

/** Spends each wallet on paper, in the order that `buyEach` will. */
export function quoteEach(tx: Tx, ids: number[], { quote, mayBeFree }: Purchase) {
  const spent = new Map<number, number>();
  return tally(tx, ids, async (config) => {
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

export async function buyEach(tx: Tx, input: Parsed<'configs.bulkRenew'>, { quote, buy }: Purchase) {
  const result = await sellEach(tx, input.ids, async (inner, { id }) => {
    const { price } = await quote(inner, { id });
    await buy(inner, { id });
    return price;
  });
  checkExpectedPrice(tx, result.total, input.expectedPrice);
  return result;
}
