import { DAY } from '../../../../contract/dates.ts';
import { typesWithRole } from '../../../../contract/entry-types.ts';
import { formatAmount } from '../../../../contract/money.ts';
import { resellers } from '../../../kernel/tree/reseller.ts';
import type { Tx } from '../../../kernel/tx.ts';
import type { Entry } from '../../../money/ledger/entry.ts';
import { sql } from '../../../platform/store/sql.ts';
import { notify } from './notify.ts';
import type { Rule } from './rule.ts';

/** One wallet's side of a transfer or a withdrawal. */
export interface WalletMove extends Pick<Entry, 'type' | 'at' | 'note' | 'reversesId'> {
  entryId: number;
  resellerId: number;
  /** Below zero when credit left the wallet. */
  received: number;
  counterparty: string | null;
}

export function walletMovesSince({ db }: Tx, entryId: number): Promise<WalletMove[]> {
  return db.all<WalletMove>(sql`
    SELECT e.id AS entry_id, e.type, e.at, e.note, e.reverses_id, p.reseller_id, -p.amount AS received, p.counterparty
    FROM entries e JOIN postings p ON p.entry_id = e.id
    WHERE e.id > ${entryId} AND e.type IN ${typesWithRole('move')} AND p.account = 'wallet' ORDER BY e.id, p.id`);
}

export async function noticeCredit(tx: Tx, rule: Rule, moves: WalletMove[]): Promise<void> {
  for (const { type, at, received, reversesId, resellerId, counterparty, note } of moves) {
    const isBackdated = at < tx.now - DAY;
    if (type !== 'transfer' || received <= 0 || reversesId !== null || isBackdated) continue;
    const reseller = await tx.db.get(resellers, resellerId);
    const values = {
      amount: formatAmount(received, tx.book),
      balance: formatAmount(reseller.balance, tx.book),
      from: counterparty ?? tx.book.name,
      note,
    };
    await notify(tx, rule, { reseller, values }, null);
  }
}
