import { iso } from '../../contract/dates.ts';
import type { FeatureHandlers } from '../core/handlers.ts';
import { sql } from '../store/sql.ts';
import { listMovements } from './movements.ts';
import { findEntry, reversalOf, reverse } from './reverse.ts';
import { transfer, withdraw } from './transfers.ts';

export const ledgerHandlers = {
  'ledger.transfer': transfer,
  'ledger.withdraw': withdraw,
  'ledger.reverse': reverse,
  'ledger.list': listMovements,

  'ledger.entry': async (tx, { entryId }) => {
    const entry = await findEntry(tx, entryId);
    return {
      id: entry.id,
      type: entry.type,
      at: iso(entry.at),
      recordedAt: iso(entry.recordedAt),
      note: entry.note,
      reversesId: entry.reversesId,
      reversedById: (await reversalOf(tx, entry))?.id ?? null,
      postings: await tx.db.all(sql`
        SELECT p.account, r.name AS reseller, p.amount
        FROM postings p LEFT JOIN resellers r ON r.id = p.reseller_id
        WHERE p.entry_id = ${entry.id} ORDER BY p.id`),
    };
  },
} satisfies FeatureHandlers;
