import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { CardBatchView, CardState, CardView } from '../../../contract/methods/cards.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import { resellersWith } from '../../kernel/access/search.ts';
import { ownerChains } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import {
  allOf,
  equals,
  orderBy,
  sql,
  anyOf,
  everyWord,
  hasWord,
  numberIn,
  type Sql,
} from '../../platform/store/sql.ts';
import { batches, batchInScope, statedCards, type Batch } from './card.ts';

/** Loads what these batches show in a fixed number of queries. */
async function viewerOf(tx: Tx, rows: Batch[]) {
  const ownersOf = await ownerChains(tx.db, rows);
  const tallies = await tx.db.all<{ batchId: number; state: CardState; cards: number }>(sql`
    SELECT batch_id, state, COUNT(*) AS cards FROM ${statedCards}
    WHERE batch_id IN ${rows.map(({ id }) => id)} GROUP BY batch_id, state`);
  return ({ id, resellerId, plan, quantity, unitPrice, note, createdAt }: Batch): CardBatchView => {
    const counts = { unused: 0, redeeming: 0, used: 0, void: 0 };
    for (const { batchId, state, cards } of tallies) if (batchId === id) counts[state] = cards;
    return {
      id,
      resellerId,
      resellerName: ownersOf(resellerId).at(-1)?.name ?? null,
      plan,
      quantity,
      counts,
      held: resellerId === null ? 0 : (counts.unused + counts.redeeming) * unitPrice,
      note,
      createdAt: iso(createdAt),
    };
  };
}

export async function batchView(tx: Tx, batch: Batch): Promise<CardBatchView> {
  return (await viewerOf(tx, [batch]))(batch);
}

/** A batch is found by its note, plan or reseller, or by the number of one of its cards. */
function matchesWord(word: string): Sql {
  const cardId = numberIn(word);
  return anyOf(
    hasWord(word, sql`note`),
    sql`plan_id IN (SELECT id FROM plans WHERE ${hasWord(word, sql`name`)})`,
    sql`reseller_id IN ${resellersWith(word, sql`name`)}`,
    cardId !== undefined && sql`id IN (SELECT batch_id FROM cards WHERE id = ${cardId})`,
  );
}

export async function listBatches(tx: Tx, input: Parsed<'cards.listBatches'>) {
  const { search, sort, descending } = input;
  const where = allOf(
    await ownedWithin(tx, sql`reseller_id`, input.resellerId),
    everyWord(search, matchesWord),
  );
  const order = orderBy(sort === 'quantity' ? [sql`quantity`, sql`id`] : [sql`id`], descending ?? !sort);
  const { items, total } = await tx.db.page(batches, where, order, input);
  return { items: items.map(await viewerOf(tx, items)), total };
}

export async function listCards(tx: Tx, { batchId, state, limit, offset }: Parsed<'cards.list'>) {
  await batchInScope(tx, batchId);
  const where = allOf(sql`card.batch_id = ${batchId}`, equals(sql`card.state`, state));
  const rows = await tx.db.all<Omit<CardView, 'usedAt'> & { usedAt: number | null }>(sql`
    SELECT card.id, card.state, card.config_id, card.entry_id, c.username AS config_username, e.at AS used_at
    FROM ${statedCards}
    LEFT JOIN configs c ON c.id = card.config_id LEFT JOIN entries e ON e.id = card.entry_id
    WHERE ${where} ORDER BY card.id LIMIT ${limit} OFFSET ${offset}`);
  return {
    items: rows.map((row) => ({ ...row, usedAt: iso(row.usedAt) })),
    total: await tx.db.number(sql`SELECT COUNT(*) FROM ${statedCards} WHERE ${where}`),
  };
}
