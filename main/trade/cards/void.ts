import { Refusal } from '../../../contract/errors.ts';
import { formatAmount } from '../../../contract/money.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { releaseHold } from '../../money/ledger/sales.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { sql } from '../../platform/store/sql.ts';
import {
  batches,
  batchInScope,
  batchTarget,
  checkUnused,
  countOfCards,
  selectCards,
  unusedCards,
  type Batch,
  type Card,
} from './card.ts';

async function release(tx: Tx, batch: Batch, unused: Card[], named: string) {
  for (const { holdId } of unused) await releaseHold(tx, holdId);
  const released = batch.resellerId === null ? 0 : unused.length * batch.unitPrice;
  const releasing = released > 0 ? `, releasing ${formatAmount(released, tx.book)}` : '';
  await audit(tx, {
    action: 'cards_voided',
    target: batchTarget(batch),
    sentence: `Voided ${named} for ${batch.plan.name}${releasing}`,
    meta: { cardIds: unused.map(({ id }) => id), amount: released },
  });
  return { voided: unused.length, released };
}

export async function voidCard(tx: Tx, { id }: { id: number }) {
  const visible = sql`SELECT id FROM card_batches WHERE ${inScope(tx, sql`reseller_id`)}`;
  const [card] = await selectCards(tx, sql`id = ${id} AND batch_id IN (${visible})`);
  if (!card) throw new Refusal('not_found', `There is no card ${id}.`);
  checkUnused(card);
  return release(tx, await tx.db.get(batches, card.batchId), [card], `card ${id}`);
}

/** A card that waits for a panel is left alone: the panel may already have its renewal. */
export async function voidBatch(tx: Tx, { id }: { id: number }) {
  const batch = await batchInScope(tx, id);
  const unused = await unusedCards(tx, batch);
  if (unused.length === 0) throw new Refusal('conflict', `Batch ${id} has no unused card.`);
  return release(tx, batch, unused, countOfCards(unused.length));
}
