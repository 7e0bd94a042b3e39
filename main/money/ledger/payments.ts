import { dayOf, endOfDay } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Posting } from './entry.ts';
import { backdated, leg, post, receivableLeg } from './post.ts';

/** The least that was owed at the end of any day from `day` on. A backdated payment lowers all of them. */
export async function leastOwedSince(tx: Tx, reseller: Reseller, day: string): Promise<number> {
  const { zone } = tx.book;
  const later = await tx.db.all<Pick<Posting, 'at' | 'amount'>>(sql`
    SELECT at, amount FROM postings
    WHERE reseller_id = ${reseller.id} AND account = 'receivable' AND at >= ${endOfDay(day, zone)} ORDER BY at DESC`);
  let owed = reseller.owed;
  let least = owed;
  for (const [index, { amount, at }] of later.entries()) {
    owed -= amount;
    const earlier = later[index + 1];
    if (!earlier || dayOf(earlier.at, zone) !== dayOf(at, zone)) least = Math.min(least, owed);
  }
  return least;
}

async function checkIsOwed(tx: Tx, reseller: Reseller, amount: number, at: number): Promise<void> {
  const shown = (owed: number) =>
    owed > 0 ? phrase('ledger.only', { owed: money(owed, tx.book) }) : phrase('ledger.nothing');
  if (amount > reseller.owed) {
    const message = phrase('ledger.paymentBeyondDebt', { name: reseller.name, owed: shown(reseller.owed) });
    throw new Refusal('invalid_input', message, 'amount');
  }
  const day = dayOf(at, tx.book.zone);
  const least = await leastOwedSince(tx, reseller, day);
  if (amount > least) {
    const message = phrase('ledger.paymentBeforeDebt', { day, name: reseller.name, owed: shown(least) });
    throw new Refusal('invalid_input', message, 'at');
  }
}

/** Settles credit that was taken on account. The wallet already has that credit, and does not move. */
export async function receivePayment(tx: Tx, input: Parsed<'ledger.payment'>) {
  const { amount, paidBy, note } = input;
  const reseller = await resellerInScope(tx, input.resellerId);
  const at = backdated(input.at) ?? tx.now;
  await checkIsOwed(tx, reseller, amount, at);
  const legs = [leg(paidBy, amount), receivableLeg(reseller, -amount)];
  const entry = await post(tx, { type: 'payment', amount, at, note, paidBy, resellerId: reseller.id, legs });
  const { owed } = reseller;
  await audit(tx, {
    action: 'payment_received',
    target: resellerTarget(reseller),
    sentence: phrase('ledger.paymentReceived', { amount: money(amount, tx.book), name: reseller.name }),
    meta: { entryId: entry.id, amount, paidBy, before: { owed }, after: { owed: owed - amount } },
  });
  return { entryId: entry.id };
}
