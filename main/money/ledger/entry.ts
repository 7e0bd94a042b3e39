import { type EntryType, type IncomeType, entryTypes } from '../../../contract/entry-types.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** `wallet` and `receivable` are kept per reseller. */
export type Account =
  | 'cash'
  | 'bank'
  | 'receivable'
  | 'wallet'
  | 'equity'
  | 'bonus'
  | 'refunds'
  | `income:${IncomeType}`;

/** A user's own words, or the core's. */
export type Note = string | Phrase;

/** As it is stored. `notePhrase` is JSON, kept as text for the hash, and null unless the core wrote the note. */
export interface Noted {
  note: string;
  notePhrase: string | null;
}

export function noted(note: Note): Noted {
  return typeof note === 'string'
    ? { note, notePhrase: null }
    : { note: inEnglish(note), notePhrase: JSON.stringify(note) };
}

export const notePhraseOf = ({ notePhrase }: Pick<Noted, 'notePhrase'>): Phrase | null =>
  notePhrase === null ? null : JSON.parse(notePhrase);

export interface Entry extends Noted {
  id: number;
  type: EntryType;
  /** The time it counts for. */
  at: number;
  recordedAt: number;
  /** Its face value; negative for a reversal, which so lowers the totals of its type. */
  amount: number;
  paidBy: PaidBy | null;
  /** The reseller that it is chiefly about. */
  resellerId: number | null;
  configId: number | null;
  planId: number | null;
  reversesId: number | null;
  refundsId: number | null;
  hash: string;
}

export interface Leg {
  account: Account;
  resellerId: number | null;
  /** A debit is positive. */
  amount: number;
  /** The other side's name. Set exactly on the legs that are listed as movements. */
  counterparty: string | null;
}

export interface Posting extends Leg {
  id: number;
  entryId: number;
  /** The entry's, repeated so that one index serves a statement. */
  at: number;
}

export const entries = new Table<Entry>(
  'entries',
  {
    id: column.integer().primary(),
    type: column.text(),
    at: column.bigint(),
    recordedAt: column.bigint(),
    amount: column.bigint(),
    note: column.text(),
    notePhrase: column.text().nullable(),
    paidBy: column.text().nullable(),
    resellerId: column.reference('resellers').nullable(),
    configId: column.reference('configs').nullable(),
    planId: column.reference('plans').nullable(),
    reversesId: column.reference('entries').nullable(),
    refundsId: column.reference('entries').nullable(),
    hash: column.text(),
  },
  {
    indices: [
      { name: 'entries_reversed', columns: ['reversesId'], unique: true, where: 'reverses_id IS NOT NULL' },
      { name: 'entries_refunded', columns: ['refundsId'], where: 'refunds_id IS NOT NULL' },
      { name: 'entries_config', columns: ['configId'], where: 'config_id IS NOT NULL' },
      { name: 'entries_by_type', columns: ['type', 'at', 'id'], where: 'at > 0' },
    ],
  },
);
export const postings = new Table<Posting>(
  'postings',
  {
    id: column.integer().primary(),
    entryId: column.reference('entries'),
    account: column.text(),
    resellerId: column.reference('resellers').nullable(),
    amount: column.bigint(),
    at: column.bigint(),
    counterparty: column.text().nullable(),
  },
  {
    indices: [
      { name: 'postings_entry', columns: ['entryId'] },
      {
        name: 'postings_reseller',
        columns: ['resellerId', 'account', 'at', 'id', 'amount'],
        where: 'reseller_id IS NOT NULL',
      },
      { name: 'postings_movements', columns: ['at', 'id'], where: 'counterparty IS NOT NULL' },
      { name: 'postings_debts', columns: ['at', 'id'], where: "account = 'receivable'" },
      { name: 'postings_movements_by_amount', synchronize: false },
      {
        name: 'postings_debts_by_amount',
        columns: ['amount', 'id', 'resellerId'],
        where: "account = 'receivable'",
      },
      {
        name: 'postings_credit_taken',
        columns: ['at', 'resellerId', 'amount', 'entryId'],
        where: "account = 'receivable' AND amount > 0",
      },
    ],
  },
);

export function entryContent(
  entry: Omit<Entry, 'id' | 'hash'>,
  legs: Omit<Posting, 'id' | 'entryId'>[],
): unknown[] {
  const { type, at, recordedAt, amount, note, paidBy, resellerId, configId, planId, reversesId, refundsId } =
    entry;
  return [
    [type, at, recordedAt, amount, note, paidBy, resellerId, configId, planId, reversesId, refundsId],
    legs.map((leg) => [leg.account, leg.resellerId, leg.amount, leg.at, leg.counterparty]),
    ...(entry.notePhrase === null ? [] : [entry.notePhrase]),
  ];
}

/** The postings of these entries, by entry id. */
export async function postingsOf(db: Db, batch: readonly { id: number }[]): Promise<Map<number, Posting[]>> {
  const byEntry = new Map(batch.map(({ id }): [number, Posting[]] => [id, []]));
  for (const posting of await db.select(postings, sql`entry_id IN ${[...byEntry.keys()]} ORDER BY id`)) {
    byEntry.get(posting.entryId)?.push(posting);
  }
  return byEntry;
}

export async function findEntry(tx: Tx, id: number): Promise<Entry> {
  const entry = await tx.db.first(entries, sql`id = ${id}`);
  if (!entry) throw new Refusal('not_found', phrase('ledger.missing', { id }));
  return entry;
}

export function reversalOf(tx: Tx, entry: Entry): Promise<Entry | undefined> {
  return tx.db.first(entries, sql`reverses_id = ${entry.id}`);
}

/** What has been refunded of a sale. A reversed refund points to the same sale, so the two cancel out. */
export function refundedOf(tx: Tx, sale: Entry): Promise<number> {
  return tx.db.number(sql`SELECT SUM(amount) FROM entries WHERE refunds_id = ${sale.id}`);
}

const nothing = (obstacle: Phrase) => ({ left: 0, obstacle });

/** What can still be refunded of an entry, or why nothing can. */
export async function refundableOf(tx: Tx, sale: Entry): Promise<{ left: number; obstacle?: Phrase }> {
  if (entryTypes[sale.type].role !== 'sale' || sale.reversesId !== null)
    return nothing(phrase('ledger.notASale'));
  const reversal = await reversalOf(tx, sale);
  if (reversal) return nothing(phrase('ledger.reversedBy', { id: reversal.id }));
  const payer = await ownerOf(tx.db, sale);
  if (payer && payer.deletedAt !== null)
    return nothing(phrase('ledger.resellerDeleted', { name: payer.name }));
  if (sale.amount <= 0) return nothing(phrase('ledger.nothingPaid'));
  const left = sale.amount - (await refundedOf(tx, sale));
  return left > 0 ? { left } : nothing(phrase('ledger.refundedInFull'));
}
