import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { noted } from '../../money/ledger/entry.ts';
import { holds, type Hold } from '../../money/ledger/sales.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Config } from '../../service/configs/config.ts';
import { batches, checkUnused, selectCards } from './card.ts';

/** Puts a card's hold behind a config's renewal, unless it was spent, voided or taken meanwhile. */
export async function claimCardHold(tx: Tx, holdId: number, config: Config): Promise<Hold> {
  const [card] = await selectCards(tx, sql`hold_id = ${holdId}`);
  if (!card) throw new Error(`Hold ${holdId} belongs to no card.`);
  checkUnused(card);
  const hold = await tx.db.get(holds, holdId);
  const { plan } = await tx.db.get(batches, card.batchId);
  const note = phrase('cards.saleNote', { plan: plan.name, id: card.id, username: config.username });
  await tx.db.update(holds, hold, { configId: config.id, ...noted(note) });
  return hold;
}
