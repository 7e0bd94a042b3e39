import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { PaidBy } from '../../../contract/methods/ledger.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { directChild, resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellerTarget, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Leg, Note } from './entry.ts';
import { backdated, leg, post, receivableLeg, walletLeg } from './post.ts';
import { checkCanGive } from './wallet.ts';

/** A note may also be one that the core words. */
type WithNote<Input> = Omit<Input, 'note'> & { note?: Note };
type Move = WithNote<Parsed<'ledger.withdraw'>>;

/** The legs that move credit from one wallet to another, which must have it to give. */
export function betweenWallets(tx: Tx, from: Reseller, to: Reseller, amount: number): Leg[] {
  checkCanGive(from, amount, tx.book);
  return [walletLeg(from, amount, to.name), walletLeg(to, -amount, from.name)];
}

function topUp(tx: Tx, to: Reseller, amount: number, paidBy: PaidBy): Leg[] {
  const source = paidBy === 'on_account' ? receivableLeg(to, amount) : leg(paidBy, amount);
  return [source, walletLeg(to, -amount, tx.book.name)];
}

/** Credit that was never paid for is written off the debt before any money is handed back. */
function payOut(tx: Tx, from: Reseller, amount: number, paidBy: PaidBy): Leg[] {
  checkCanGive(from, amount, tx.book);
  const cleared = paidBy === 'bonus' ? 0 : Math.min(amount, Math.max(from.owed, 0));
  const legs = [walletLeg(from, amount, tx.book.name)];
  if (cleared > 0) legs.push(receivableLeg(from, -cleared));
  if (cleared === amount) return legs;
  if (paidBy === 'on_account') {
    const owed = money(cleared, tx.book);
    throw new Refusal('invalid_input', phrase('ledger.owesOnly', { name: from.name, owed }), 'paidBy');
  }
  return [...legs, leg(paidBy, cleared - amount)];
}

async function postMove(
  tx: Tx,
  type: 'transfer' | 'withdraw',
  reseller: Reseller,
  move: Move,
  { legs, paidBy, sentence }: { legs: Leg[]; paidBy: PaidBy | null; sentence: Phrase },
) {
  const { amount, note } = move;
  const entry = await post(tx, {
    type,
    amount,
    note,
    at: backdated(move.at),
    paidBy,
    resellerId: reseller.id,
    legs,
  });
  const balance = reseller.balance + (type === 'transfer' ? amount : -amount);
  await audit(tx, {
    action: type === 'transfer' ? 'credit_transferred' : 'credit_withdrawn',
    target: resellerTarget(reseller),
    sentence,
    meta: { entryId: entry.id, amount, paidBy, before: { balance: reseller.balance }, after: { balance } },
  });
  return { entryId: entry.id };
}

export async function transfer(tx: Tx, input: WithNote<Parsed<'ledger.transfer'>>) {
  const to = await directChild(tx, input.resellerId);
  operatorOnlyFields(tx, input, 'at', 'paidBy', 'fromResellerId');
  const from = await resellerOrCaller(tx, input.fromResellerId);
  const shown = money(input.amount, tx.book);
  if (!from) {
    const paidBy = input.paidBy ?? 'cash';
    const legs = topUp(tx, to, input.amount, paidBy);
    return postMove(tx, 'transfer', to, input, {
      legs,
      paidBy,
      sentence: phrase('ledger.toppedUp', { amount: shown, name: to.name }),
    });
  }
  if (from.id === to.id) throw new Refusal('invalid_input', phrase('ledger.sameReseller'), 'fromResellerId');
  if (input.paidBy) {
    throw new Refusal('invalid_input', phrase('ledger.moveIsNotPaid'), 'paidBy');
  }
  const legs = betweenWallets(tx, from, to, input.amount);
  const sentence = phrase('ledger.movedBetween', { amount: shown, from: from.name, to: to.name });
  return postMove(tx, 'transfer', to, input, { legs, paidBy: null, sentence });
}

export async function withdraw(tx: Tx, input: Move) {
  const from = await directChild(tx, input.resellerId);
  operatorOnlyFields(tx, input, 'at', 'paidBy');
  const parent = tx.caller.reseller;
  const paidBy = input.paidBy ?? 'cash';
  const legs = parent
    ? betweenWallets(tx, from, parent, input.amount)
    : payOut(tx, from, input.amount, paidBy);
  // One that only cleared a debt paid out nothing, and its entry must not say cash.
  const settledBy = legs.some(({ account }) => account === paidBy) ? paidBy : 'on_account';
  return postMove(tx, 'withdraw', from, input, {
    legs,
    paidBy: parent ? null : settledBy,
    sentence: phrase('ledger.withdrawn', { amount: money(input.amount, tx.book), name: from.name }),
  });
}
