import { endOfDay, iso, SECOND } from '../../../contract/dates.ts';
import { money, phrase, type Money, type Phrase } from '../../../contract/phrases/phrase.ts';
import { today } from '../../kernel/book/book.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { leastOwedSince, receivePayment } from '../../money/ledger/payments.ts';
import { transfer } from '../../money/ledger/transfers.ts';
import { folded } from './fields.ts';
import {
  amountOf,
  badCell,
  hashOf,
  importedBefore,
  markKnown,
  remember,
  resellerFinder,
  type FileImport,
} from './file-import.ts';
import type { FileRow } from './rows.ts';

interface PaymentRow {
  row: FileRow;
  resellerId: number;
  day: string;
  amount: number;
  paidBy: 'cash' | 'bank';
  identity: string;
  detail: string;
}

function paymentOf(tx: Tx, row: FileRow, resellerId: number): PaymentRow {
  const { date: day = '', reference = '', note = '' } = row.values;
  const amount = amountOf(tx, row.values.amount);
  if (amount <= 0) throw badCell('amount', phrase('imports.paymentAboveZero'));
  if (day > today(tx)) throw badCell('date', phrase('imports.inFuture', { day }));
  const paidBy = row.values.paid_by === 'bank' ? 'bank' : 'cash';
  // A spreadsheet drops a reference's leading zeros when it saves the file again.
  const identity = hashOf(resellerId, day, amount, paidBy, folded(reference).replace(/^0+/, ''));
  return { row, resellerId, day, amount, paidBy, identity, detail: hashOf(folded(note)) };
}

/** Each payment imported before marks one row as known: the row with the same note, or else one with another note. */
async function markImported(tx: Tx, payments: PaymentRow[]): Promise<void> {
  const before = await importedBefore(tx, 'payments');
  for (const sameNote of [true, false]) {
    for (const { row, identity, detail } of payments) {
      if (row.outcome !== 'new') continue;
      const earlier = before.get(identity) ?? [];
      const index = earlier.findIndex(({ detailHash }) => !sameNote || detailHash === detail);
      if (index < 0) continue;
      earlier.splice(index, 1);
      markKnown(row, sameNote ? null : phrase('imports.otherNote'));
    }
  }
}

function remarkOn(settled: Money, rest: Money): Phrase {
  if (settled.amount === 0) return phrase('imports.onlyTopsUp', { rest });
  return rest.amount > 0
    ? phrase('imports.settlesAndTopsUp', { settled, rest })
    : phrase('imports.settles', { settled });
}

/** Settles what was owed on its day. The rest tops up the wallet, and is the result. */
async function receive(tx: Tx, { row, resellerId, day, amount, paidBy }: PaymentRow): Promise<number> {
  const reseller = await tx.db.get(resellers, resellerId);
  const owed = reseller.owed > 0 ? await leastOwedSince(tx, reseller, day) : 0;
  const settled = Math.min(amount, Math.max(owed, 0));
  const rest = amount - settled;
  const at = iso(Math.min(tx.now, endOfDay(day, tx.book.zone) - SECOND));
  const note = [row.values.reference, row.values.note].filter(Boolean).join(' · ');
  if (settled > 0) await receivePayment(tx, { resellerId, amount: settled, paidBy, at, note });
  if (rest > 0) await transfer(tx, { resellerId, amount: rest, paidBy, at, note });
  row.remark = remarkOn(money(settled, tx.book), money(rest, tx.book));
  return rest;
}

export async function importPayments(tx: Tx, { rows, notices, attempt }: FileImport): Promise<void> {
  const findReseller = await resellerFinder(tx);
  const payments: PaymentRow[] = [];
  for (const row of rows) {
    await attempt(row, () => {
      const reseller = findReseller(row.values.reseller);
      if (reseller) payments.push(paymentOf(tx, row, reseller.id));
    });
  }
  await markImported(tx, payments);

  let toppedUp = 0;
  payments.sort((one, other) => one.day.localeCompare(other.day));
  for (const payment of payments) {
    await attempt(payment.row, async () => {
      toppedUp += await receive(tx, payment);
      await remember(tx, 'payments', payment.identity, payment.detail);
    });
  }
  if (toppedUp > 0) {
    notices.push(phrase('imports.moreThanOwed', { amount: money(toppedUp, tx.book) }));
  }
  if (rows.some(({ outcome, values }) => outcome === 'new' && !values.paid_by)) {
    notices.push(phrase('imports.bookedAsCash'));
  }
}
