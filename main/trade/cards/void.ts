import { Refusal } from '../../../contract/errors.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { releaseHold } from '../../money/ledger/sales.ts';
import { sql } from '../../platform/store/sql.ts';
import {
  batches,
  batchInScope,
  batchTarget,
  checkUnused,
  selectCards,
  unusedCards,
  type Batch,
  type Card,
} from './card.ts';

async function release(tx: Tx, batch: Batch, unused: Card[], named: Phrase) {
  for (const { holdId } of unused) await releaseHold(tx, holdId);
  const released = batch.resellerId === null ? 0 : unused.length * batch.unitPrice;

  await audit(tx, {
    action: 'cards_voided',
    target: batchTarget(batch),
    sentence:
      released > 0
        ? phrase('cards.voidedReleasing', {
            cards: named,
            plan: batch.plan.name,
            released: money(released, tx.book),
          })
        : phrase('cards.voided', { cards: named, plan: batch.plan.name }),
    meta: { cardIds: unused.map(({ id }) => id), amount: released },
  });
  return { voided: unused.length, released };
}

export async function voidCard(tx: Tx, { id }: { id: number }) {
  const visible = sql`SELECT id FROM card_batches WHERE ${inScope(tx, sql`reseller_id`)}`;
  const [card] = await selectCards(tx, sql`id = ${id} AND batch_id IN (${visible})`);
  if (!card) throw new Refusal('not_found', phrase('cards.missing', { id }));
  checkUnused(card);
  return release(tx, await tx.db.get(batches, card.batchId), [card], phrase('cards.numbered', { id }));
}

/** A card that waits for a panel is left alone: the panel may already have its renewal. */
export async function voidBatch(tx: Tx, { id }: { id: number }) {
  const batch = await batchInScope(tx, id);
  const unused = await unusedCards(tx, batch);
  if (unused.length === 0) throw new Refusal('conflict', phrase('cards.noneUnused', { id }));
  return release(tx, batch, unused, phrase('cards.count', { count: unused.length }));
}
