import type { Parsed } from '../../contract/methods.ts';
import { quoteRenewal, renewConfig } from '../configs/renew.ts';
import type { Tx } from '../core/tx.ts';
import { checkCanBuy } from '../ledger/wallet.ts';
import { checkExpectedPrice } from '../plans/pricing.ts';
import { refuseIfSuspended } from '../resellers/scope.ts';
import { ownerOf } from '../resellers/tree.ts';
import { sellEach, tally } from './each.ts';

/** Spends each wallet on paper, in the order that the renewal will. */
export function quoteBulkRenewal(tx: Tx, { ids }: Parsed<'configs.quoteBulkRenewal'>) {
  const spent = new Map<number, number>();
  return tally(tx, ids, async (config) => {
    const { price } = await quoteRenewal(tx, config);
    const payer = await ownerOf(tx.db, config);
    if (!payer) return price;
    await refuseIfSuspended(tx, payer);
    const soFar = spent.get(payer.id) ?? 0;
    checkCanBuy({ ...payer, held: payer.held + soFar }, price, tx.book);
    spent.set(payer.id, soFar + price);
    return price;
  });
}

export async function bulkRenew(tx: Tx, { ids, expectedPrice }: Parsed<'configs.bulkRenew'>) {
  const result = await sellEach(tx, ids, async (inner, { id }) => {
    const { price } = await quoteRenewal(inner, { id });
    await renewConfig(inner, { id });
    return price;
  });
  checkExpectedPrice(tx, result.total, expectedPrice);
  return result;
}
