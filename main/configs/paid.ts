import type { Tx } from '../core/tx.ts';
import { entries, type Entry } from '../ledger/entry.ts';
import { sql } from '../store/sql.ts';
import { configs, type Config } from './config.ts';

const BUYS_TERMS = new Set(['new', 'renewal', 'change_service', 'prepaid_card', 'data_topup', 'refill']);

/** The sales that bought a config's terms, newest first, each with what refunds have left of it. */
export function standingPayments(tx: Tx, config: Config) {
  return tx.db.all<Pick<Entry, 'id' | 'resellerId' | 'planId'> & { standing: number }>(sql`
    SELECT id, reseller_id, plan_id,
      amount - (SELECT COALESCE(SUM(amount), 0) FROM entries back WHERE back.refunds_id = sale.id) AS standing
    FROM entries sale
    WHERE config_id = ${config.id} AND type IN ${[...BUYS_TERMS]} AND reverses_id IS NULL
      AND NOT EXISTS (SELECT 1 FROM entries reversal WHERE reversal.reverses_id = sale.id)
    ORDER BY id DESC`);
}

/** Money that came back by a refund or a reversal must not come back again in a plan change. */
export async function adjustPaid(tx: Tx, entry: Entry): Promise<void> {
  if (entry.configId === null) return;
  const sale = entry.refundsId === null ? entry : await tx.db.get(entries, entry.refundsId);
  if (!BUYS_TERMS.has(sale.type)) return;
  const config = await tx.db.get(configs, entry.configId);
  const change = entry.type === 'refund' ? -entry.amount : entry.amount;
  await tx.db.update(configs, config, { paid: config.paid + change });
}
