import type { ResellerAccount } from '../../../contract/entry-types.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { entries, type Entry, type Note } from './entry.ts';
import { backdated, leg, post, receivableLeg, walletLeg } from './post.ts';

/** The opening entry of an account, unless it was reversed. */
function openingOf(tx: Tx, resellerId: number, account: ResellerAccount): Promise<Entry | undefined> {
  return tx.db.first(
    entries,
    sql`id IN (SELECT entry_id FROM postings WHERE reseller_id = ${resellerId} AND account = ${account})
      AND type = 'opening' AND reverses_id IS NULL
      AND NOT EXISTS (SELECT 1 FROM entries undo WHERE undo.reverses_id = entries.id)`,
  );
}

/** Brings in what a reseller had, or owed, before these books began. Only one is allowed, or it would be a way to type in any balance. */
export async function postOpening(tx: Tx, input: Omit<Parsed<'ledger.opening'>, 'note'> & { note?: Note }) {
  const { amount, account, note } = input;
  const reseller = await resellerInScope(tx, input.resellerId);
  const isWallet = account === 'wallet';

  if (!isWallet && amount < 0) throw new Refusal('invalid_input', phrase('ledger.debtNotPositive'), 'amount');
  const earlier = await openingOf(tx, reseller.id, account);
  if (earlier) {
    throw new Refusal(
      'conflict',
      isWallet
        ? phrase('ledger.hasOpeningBalance', { name: reseller.name, id: earlier.id })
        : phrase('ledger.hasOpeningDebt', { name: reseller.name, id: earlier.id }),
    );
  }
  const legs = isWallet
    ? [leg('equity', amount), walletLeg(reseller, -amount, tx.book.name)]
    : [receivableLeg(reseller, amount), leg('equity', -amount)];
  const at = backdated(input.at);
  const entry = await post(tx, { type: 'opening', amount, at, note, resellerId: reseller.id, legs });
  await audit(tx, {
    action: 'opening_entered',
    target: resellerTarget(reseller),
    sentence: isWallet
      ? phrase('ledger.openingBalanceEntered', { amount: money(amount, tx.book), name: reseller.name })
      : phrase('ledger.openingDebtEntered', { amount: money(amount, tx.book), name: reseller.name }),
    meta: { entryId: entry.id, amount, account },
  });
  return { entryId: entry.id };
}
