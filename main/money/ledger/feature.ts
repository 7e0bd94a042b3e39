import { iso } from '../../../contract/dates.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import type { Feature } from '../../kernel/feature.ts';
import { sql } from '../../platform/store/sql.ts';
import { currencyOf, setCurrency } from './currency.ts';
import { findEntry, refundedOf, reversalOf, refundableOf, notePhraseOf } from './entry.ts';
import { listMovements } from './movements.ts';
import { postOpening } from './opening.ts';
import { receivePayment } from './payments.ts';
import { closePeriod, reopenPeriod } from './periods.ts';
import { listReceivables } from './receivables.ts';
import { reverse } from './reverse.ts';
import { transfer, withdraw } from './transfers.ts';

export const ledgerFeature = {
  handlers: {
    'ledger.transfer': transfer,
    'ledger.withdraw': withdraw,
    'ledger.reverse': reverse,
    'ledger.payment': receivePayment,
    'ledger.opening': postOpening,
    'ledger.list': listMovements,
    'ledger.receivables': listReceivables,
    'ledger.setCurrency': setCurrency,
    'books.closePeriod': closePeriod,
    'books.reopenPeriod': reopenPeriod,
    'books.period': async ({ book }) => ({ closedThrough: book.closedThrough }),

    'ledger.currency': async (tx, { resellerId }) => {
      await resellerInScope(tx, resellerId, { evenDeleted: true });
      return { currency: await currencyOf(tx.db, resellerId) };
    },

    'ledger.entry': async (tx, { entryId }) => {
      const entry = await findEntry(tx, entryId);
      return {
        id: entry.id,
        type: entry.type,
        at: iso(entry.at),
        recordedAt: iso(entry.recordedAt),
        note: entry.note,
        notePhrase: notePhraseOf(entry),
        reversesId: entry.reversesId,
        reversedById: (await reversalOf(tx, entry))?.id ?? null,
        refundsId: entry.refundsId,
        refunded: await refundedOf(tx, entry),
        refundable: (await refundableOf(tx, entry)).left,
        postings: await tx.db.all(sql`
        SELECT p.account, r.name AS reseller, p.amount
        FROM postings p LEFT JOIN resellers r ON r.id = p.reseller_id
        WHERE p.entry_id = ${entry.id} ORDER BY p.id`),
      };
    },
  },
} satisfies Feature;
