import type { Config } from '../configs/config.ts';
import type { Tx } from '../core/tx.ts';
import { holds, releaseHold, type Hold } from '../ledger/sales.ts';
import { sql } from '../store/sql.ts';
import { batches, checkUnused, selectCards } from './card.ts';

/** A card's price was held at issue, so its hold outlives any one try at redeeming it. */
export const isCardHold = (hold: Hold) => hold.type === 'prepaid_card';

/** Puts a card's hold behind a config's renewal, unless it was spent, voided or taken meanwhile. */
export async function claimCardHold(tx: Tx, holdId: number, config: Config): Promise<Hold> {
  const [card] = await selectCards(tx, sql`hold_id = ${holdId}`);
  if (!card) throw new Error(`Hold ${holdId} belongs to no card.`);
  checkUnused(card);
  const hold = await tx.db.get(holds, holdId);
  const { plan } = await tx.db.get(batches, card.batchId);
  const note = `${plan.name}, card ${card.id} · ${config.username}`;
  await tx.db.update(holds, hold, { configId: config.id, note });
  return hold;
}

/** A purchase did not happen. Its price is released, or stays held for a card that is usable again. */
export async function giveBackHold(tx: Tx, holdId: number): Promise<void> {
  const hold = await tx.db.get(holds, holdId);
  if (isCardHold(hold)) await tx.db.update(holds, hold, { configId: null });
  else await releaseHold(tx, holdId);
}
