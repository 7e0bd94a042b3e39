import type { Tx } from '../core/tx.ts';
import { entries, type Entry } from '../ledger/entry.ts';
import { configs } from './config.ts';

const BUYS_TERMS = new Set(['new', 'renewal', 'change_service', 'prepaid_card', 'data_topup', 'refill']);

/** Money that came back by a refund or a reversal must not come back again in a plan change. */
export async function adjustPaid(tx: Tx, entry: Entry): Promise<void> {
  if (entry.configId === null) return;
  const sale = entry.refundsId === null ? entry : await tx.db.get(entries, entry.refundsId);
  if (!BUYS_TERMS.has(sale.type)) return;
  const config = await tx.db.get(configs, entry.configId);
  const change = entry.type === 'refund' ? -entry.amount : entry.amount;
  await tx.db.update(configs, config, { paid: Math.max(config.paid + change, 0) });
}
