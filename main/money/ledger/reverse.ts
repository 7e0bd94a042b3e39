import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { findEntry, postings, refundedOf, reversalOf, type Entry, type Leg } from './entry.ts';
import { backdated, post } from './post.ts';

async function checkReversible(tx: Tx, entry: Entry, legs: Leg[]): Promise<void> {
  const refuse = (why: Phrase) =>
    new Refusal('conflict', phrase('ledger.notReversible', { id: entry.id, why }));
  if (entry.reversesId !== null) throw refuse(phrase('ledger.isReversal'));
  const reversal = await reversalOf(tx, entry);
  if (reversal) throw refuse(phrase('ledger.alreadyReversedBy', { id: reversal.id }));
  if ((await refundedOf(tx, entry)) > 0) throw refuse(phrase('ledger.hasRefund'));
  const ids = legs.flatMap((each) => each.resellerId ?? []);
  const deleted = await tx.db.first(resellers, sql`id IN ${ids} AND deleted_at IS NOT NULL`);
  if (deleted) throw refuse(phrase('ledger.resellerDeleted', { name: deleted.name }));
}

/** A reversal is exempt from the funds check: the mistake must come off even if it was spent. */
export async function reverse(tx: Tx, input: Parsed<'ledger.reverse'>) {
  const original = await findEntry(tx, input.entryId);
  const legs = await tx.db.select(postings, sql`entry_id = ${original.id} ORDER BY id`);
  await checkReversible(tx, original, legs);
  const at = backdated(input.at);
  if (at !== undefined && at < original.at) {
    throw new Refusal('invalid_input', phrase('ledger.reversalBeforeEntry'), 'at');
  }

  const entry = await post(tx, {
    ...original,
    at,
    amount: -original.amount,
    note: input.note || phrase('ledger.reversalNote', { id: original.id }),
    reversesId: original.id,
    legs: legs.map((each) => ({ ...each, amount: -each.amount })),
  });
  await audit(tx, {
    action: 'entry_reversed',
    target: { type: 'entry', id: original.id, resellerId: original.resellerId },
    sentence: phrase('ledger.reversed', {
      id: original.id,
      amount: money(original.amount, tx.book),
      type: original.type.replaceAll('_', ' '),
    }),
    meta: { entryId: entry.id, amount: entry.amount },
  });
  return { entryId: entry.id };
}
