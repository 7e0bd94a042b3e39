import type { IncomeType } from '../../../contract/entry-types.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';
import { type Entry, type Leg, noted, notePhraseOf, type Note, type Noted } from './entry.ts';
import { leg, post, walletLeg } from './post.ts';
import { checkCanBuy, spendable } from './wallet.ts';

export interface Sale {
  type: IncomeType;
  /** Who pays. Null is the operator's own sale, paid in cash. */
  resellerId: number | null;
  price: number;
  note: Note;
  configId: number | null;
  planId: number | null;
}

/** A sale that waits for something. It ends once: posted or released. */
export interface Hold extends Omit<Sale, 'note'>, Noted {
  id: number;
  state: 'held' | 'posted' | 'released';
  entryId: number | null;
  createdAt: number;
}

export const holds = new Table<Hold>(
  'holds',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    type: column.text(),
    price: column.bigint(),
    note: column.text(),
    notePhrase: column.text().nullable(),
    configId: column.reference('configs').nullable(),
    planId: column.reference('plans').nullable(),
    state: column.text(),
    entryId: column.reference('entries').nullable(),
    createdAt: column.bigint(),
  },
  { indices: [{ name: 'holds_open', columns: ['resellerId'], where: "state = 'held'" }] },
);

export const saleOf = (hold: Hold): Sale => ({ ...hold, note: notePhraseOf(hold) ?? hold.note });

/** The buyer's side of a sale or refund: its wallet, or cash for the operator's own. */
export function payerLeg(tx: Tx, resellerId: number | null, debit: number): Leg {
  return resellerId === null
    ? { ...leg('cash', debit), counterparty: '' }
    : walletLeg({ id: resellerId }, debit, tx.book.name);
}

/** Checks no funds, so it is for what has been delivered. */
export function postSale(tx: Tx, { type, resellerId, price, note, configId, planId }: Sale): Promise<Entry> {
  const paidBy = resellerId === null ? 'cash' : null;
  const legs = [payerLeg(tx, resellerId, price), leg(`income:${type}`, -price)];
  return post(tx, { type, amount: price, note, paidBy, resellerId, configId, planId, legs });
}

/** A sale that needs no panel posts at once. */
export async function charge(tx: Tx, sale: Sale): Promise<Entry> {
  const payer = await ownerOf(tx.db, sale);
  if (payer) checkCanBuy(payer, sale.price, tx.book);
  return postSale(tx, sale);
}

export async function holdFunds(
  tx: Tx,
  { type, resellerId, price, note, configId, planId }: Sale,
): Promise<Hold> {
  const payer = await ownerOf(tx.db, { resellerId });
  if (payer) {
    checkCanBuy(payer, price, tx.book);
    await tx.db.update(resellers, payer, { held: payer.held + price });
  }
  const sale = { type, resellerId, price, ...noted(note), configId, planId };
  return tx.db.insert(holds, { ...sale, state: 'held', entryId: null, createdAt: tx.now });
}

/** False, and nothing changes, if the buyer cannot afford the rise. */
export async function repriceHold(tx: Tx, hold: Hold, price: number): Promise<boolean> {
  const rise = price - hold.price;
  const payer = await ownerOf(tx.db, hold);
  if (payer && rise > 0 && rise > spendable(payer)) return false;
  if (payer) await tx.db.update(resellers, payer, { held: payer.held + rise });
  await tx.db.update(holds, hold, { price });
  return true;
}

async function liftHold(tx: Tx, holdId: number): Promise<Hold> {
  const hold = await tx.db.get(holds, holdId);
  if (hold.state !== 'held') throw new Error(`Hold ${holdId} was already ${hold.state}.`);
  const payer = await ownerOf(tx.db, hold);
  if (payer) await tx.db.update(resellers, payer, { held: payer.held - hold.price });
  tx.effects.changed.add(hold.resellerId);
  return hold;
}

/** Funds are not checked again: the thing is delivered. `learned` is what was not known when it was held. */
export async function postHold(
  tx: Tx,
  holdId: number,
  learned: Partial<Pick<Sale, 'configId' | 'note'>> = {},
) {
  const hold = await liftHold(tx, holdId);
  const sale = { ...saleOf(hold), ...learned };
  const entry = await postSale(tx, sale);
  await tx.db.update(holds, hold, {
    configId: sale.configId,
    ...noted(sale.note),
    state: 'posted',
    entryId: entry.id,
  });
  return entry;
}

export async function releaseHold(tx: Tx, holdId: number): Promise<Hold> {
  const hold = await liftHold(tx, holdId);
  await tx.db.update(holds, hold, { state: 'released' });
  return hold;
}

/** A prepaid hold was made before its purchase, as a card's is at issue, so it outlives a try that fails. */
export const isPrepaid = (hold: Hold) => hold.type === 'prepaid_card';

/** A purchase did not happen. Its price is released, or stays held if it was prepaid. */
export async function giveBackHold(tx: Tx, holdId: number): Promise<void> {
  const hold = await tx.db.get(holds, holdId);
  if (isPrepaid(hold)) await tx.db.update(holds, hold, { configId: null });
  else await releaseHold(tx, holdId);
}
