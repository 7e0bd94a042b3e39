import { dayOf, MINUTE } from '../../../contract/dates.ts';
import { type EntryType, REVENUE_TYPES } from '../../../contract/entry-types.ts';
import { Refusal } from '../../../contract/errors.ts';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { books } from '../../kernel/book/book.ts';
import { nextChainEnd } from '../../kernel/book/chain.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { joinSql, sql } from '../../platform/store/sql.ts';
import {
  entries,
  entryContent,
  type Account,
  type Entry,
  type Leg,
  noted,
  type Note,
  type Noted,
} from './entry.ts';
import { countIncome } from './income-totals.ts';

export type EntryDraft = Pick<Entry, 'type' | 'amount'> &
  Partial<Omit<Entry, 'id' | 'recordedAt' | 'hash' | keyof Noted>> & { note?: Note; legs: Leg[] };

/** A caller's clock may run a little ahead of ours. */
const CLOCK_SKEW = 5 * MINUTE;

/** Sums are exact up to 2^53, which is a little over nine of the largest amounts. */
const MAX_ACCOUNT_TOTAL = 8 * MAX_AMOUNT;
/** Only a leg this large is worth the check: a million smaller ones fit between that limit and 2^53. */
const LARGE_LEG = 1e9;

export function leg(account: Account, debit: number): Leg {
  return { account, resellerId: null, amount: debit, counterparty: null };
}

export function walletLeg(reseller: Pick<Reseller, 'id'>, debit: number, counterparty: string): Leg {
  return { account: 'wallet', resellerId: reseller.id, amount: debit, counterparty };
}

export function receivableLeg(reseller: Pick<Reseller, 'id'>, debit: number): Leg {
  return { account: 'receivable', resellerId: reseller.id, amount: debit, counterparty: null };
}

/** An optional `at` from a caller, as a time. */
export function backdated(at: string | undefined): number | undefined {
  return at === undefined ? undefined : Date.parse(at);
}

function checkDate({ now, book }: Tx, at: number, day: string): void {
  if (at > now + CLOCK_SKEW) throw new Refusal('invalid_input', phrase('ledger.datedInFuture'), 'at');
  if (book.closedThrough !== null && day <= book.closedThrough) {
    throw new Refusal('conflict', phrase('ledger.periodClosed', { closedThrough: book.closedThrough }), 'at');
  }
}

function checkWithin(total: number, limit: number): void {
  if (Math.abs(total) <= limit) return;
  throw new Refusal('limit_reached', phrase('ledger.balanceTooLarge'), 'amount');
}

async function moveRunningTotals(
  tx: Tx,
  type: EntryType,
  { account, resellerId, amount }: Leg,
): Promise<void> {
  const isWallet = account === 'wallet';
  const column = isWallet ? sql`balance` : sql`owed`;
  const change = isWallet ? -amount : amount;
  const spent = isWallet && REVENUE_TYPES.includes(type) ? amount : 0;
  const total = await tx.db.number(sql`SELECT ${column} FROM resellers WHERE id = ${resellerId}`);
  checkWithin(total + change, MAX_AMOUNT);
  await tx.db.run(
    sql`UPDATE resellers SET ${column} = ${total + change}, spent = spent + ${spent} WHERE id = ${resellerId}`,
  );
  tx.effects.changed.add(resellerId);
}

/** The only way that money moves. The use case has already checked who may, and with what funds. */
export async function post(tx: Tx, { legs, ...draft }: EntryDraft): Promise<Entry> {
  if (
    legs.some(({ amount }) => !Number.isSafeInteger(amount)) ||
    legs.reduce((sum, l) => sum + l.amount, 0) !== 0
  ) {
    throw new Error(`A ${draft.type} entry does not balance.`);
  }
  const at = draft.at ?? tx.now;
  const day = dayOf(at, tx.book.zone);
  checkDate(tx, at, day);

  const content = {
    type: draft.type,
    at,
    recordedAt: tx.now,
    amount: draft.amount,
    ...noted(draft.note ?? ''),
    paidBy: draft.paidBy ?? null,
    resellerId: draft.resellerId ?? null,
    configId: draft.configId ?? null,
    planId: draft.planId ?? null,
    reversesId: draft.reversesId ?? null,
    refundsId: draft.refundsId ?? null,
  };
  const dated = legs.map((each) => ({ ...each, at }));
  const chainEnd = nextChainEnd(tx.book.lastEntry, entryContent(content, dated));
  const entry = await tx.db.insert(entries, { ...chainEnd, ...content });
  await tx.db.update(books, tx.book, { lastEntry: chainEnd });

  const lastPostingId = await tx.db.number(sql`SELECT MAX(id) FROM postings`);
  const rows = legs.map(
    ({ account, resellerId, amount, counterparty }, index) =>
      sql`${[lastPostingId + index + 1, entry.id, account, resellerId, amount, at, counterparty]}`,
  );
  await tx.db.run(sql`
    INSERT INTO postings (id, entry_id, account, reseller_id, amount, at, counterparty) VALUES ${joinSql(rows, ', ')}`);
  for (const each of legs) {
    await tx.db.run(sql`
      INSERT INTO account_days (account, day, amount) VALUES (${each.account}, ${day}, ${each.amount})
      ON CONFLICT (account, day) DO UPDATE SET amount = account_days.amount + excluded.amount`);
    if (each.resellerId !== null) await moveRunningTotals(tx, entry.type, each);
  }
  for (const { account } of legs.filter(({ amount }) => Math.abs(amount) >= LARGE_LEG)) {
    const total = await tx.db.number(sql`SELECT SUM(amount) FROM account_days WHERE account = ${account}`);
    checkWithin(total, MAX_ACCOUNT_TOTAL);
  }
  await countIncome(tx.db, entry, legs, day);
  return entry;
}
