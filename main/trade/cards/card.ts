import { Refusal } from '../../../contract/errors.ts';
import type { CardState } from '../../../contract/methods/cards.ts';
import type { Offer } from '../../../contract/methods/plans.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inScope } from '../../kernel/access/scope.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

export interface Batch {
  id: number;
  /** Null for the operator's own. */
  resellerId: number | null;
  planId: number;
  /** As it was at issue: a printed card keeps its promise whatever becomes of the plan. */
  plan: Offer;
  quantity: number;
  unitPrice: number;
  note: string;
  createdAt: number;
}

export const batches = new Table<Batch>(
  'card_batches',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    planId: column.reference('plans'),
    plan: column.json(),
    quantity: column.integer(),
    unitPrice: column.bigint(),
    note: column.text(),
    createdAt: column.bigint(),
  },
  { indices: [{ name: 'card_batches_reseller', columns: ['resellerId'] }] },
);

export interface Card {
  id: number;
  batchId: number;
  holdId: number;
  /** Finds the card, also in books brought to a machine with another key. */
  codeHash: string;
  /** Only for printing. */
  sealedCode: string;
}

export const cards = new Table<Card>(
  'cards',
  {
    id: column.id(),
    batchId: column.reference('card_batches'),
    holdId: column.reference('holds').unique(),
    codeHash: column.text().unique(),
    sealedCode: column.text(),
  },
  { indices: [{ name: 'cards_batch', columns: ['batchId'] }] },
);

export interface StatedCard extends Card {
  state: CardState;
  configId: number | null;
  entryId: number | null;
}

/** The state is read from the hold and its job, so a card and its money can never disagree. */
export const statedCards = sql`(
  SELECT c.*, h.config_id, h.entry_id,
    CASE
      WHEN h.state = 'posted' THEN 'used'
      WHEN h.state = 'released' THEN 'void'
      WHEN EXISTS (SELECT 1 FROM jobs j WHERE j.hold_id = h.id AND j.state = 'waiting') THEN 'redeeming'
      ELSE 'unused'
    END AS state
  FROM cards c JOIN holds h ON h.id = c.hold_id
) card`;

export function selectCards(tx: Tx, where: Sql): Promise<StatedCard[]> {
  return tx.db.all(sql`SELECT * FROM ${statedCards} WHERE ${where}`);
}

export const unusedCards = (tx: Tx, batch: Batch) =>
  selectCards(tx, sql`batch_id = ${batch.id} AND state = 'unused' ORDER BY id`);

const notUnused = {
  redeeming: phrase('cards.beingRedeemed'),
  used: phrase('cards.alreadyUsed'),
  void: phrase('cards.wasVoided'),
};

export function checkUnused({ id, state }: StatedCard, field?: string): void {
  if (state !== 'unused')
    throw new Refusal('conflict', phrase('cards.notUnused', { id, state: notUnused[state] }), field);
}

/** Cards are as good as money, so no `view_all` reaches them. */
export async function batchInScope(tx: Tx, id: number): Promise<Batch> {
  const batch = await tx.db.first(batches, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`)}`);
  if (!batch) throw new Refusal('not_found', phrase('cards.missingBatch', { id }));
  return batch;
}

export function batchTarget({ id, resellerId }: Batch): AuditTarget {
  return { type: 'card_batch', id, resellerId };
}
