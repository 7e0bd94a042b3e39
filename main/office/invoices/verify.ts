import { invoiceKind, type InvoiceKind } from '../../../contract/methods/invoices.ts';
import { type Phrase, phrase } from '../../../contract/phrases/phrase.ts';
import type { Read } from '../../kernel/book/chain-walk.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { numberOf, series } from './invoice.ts';

const NUMBERS_PER_READ = 500;

interface Stored {
  number: number;
  entryId: number;
  /** It repeats its entry's owner and amount rightly. */
  agrees: boolean;
}

/** A series must be the one that the chained audit log recorded, so a missing last number shows too. */
async function checkSeries(read: Read, kind: InvoiceKind): Promise<Phrase | undefined> {
  const { action } = series[kind];
  for (let checked = 0, afterId: number | undefined = 0; afterId !== undefined; checked += NUMBERS_PER_READ) {
    const invoices = sql`
      SELECT number, entry_id, EXISTS (
        SELECT 1 FROM entries e WHERE e.id = i.entry_id AND e.amount = i.amount
          AND COALESCE(e.reseller_id, 0) = COALESCE(i.reseller_id, 0)) AS agrees
      FROM invoices i WHERE kind = ${kind} AND number > ${checked} ORDER BY number LIMIT ${NUMBERS_PER_READ}`;
    const issues: Sql = sql`SELECT id, target_id FROM audit WHERE action = ${action} AND id > ${afterId}
      ORDER BY id LIMIT ${NUMBERS_PER_READ}`;
    const { stored, recorded } = await read(async ({ db }) => ({
      stored: await db.all<Stored>(invoices, { flags: ['agrees'] }),
      recorded: await db.all<{ id: number; targetId: number }>(issues),
    }));
    for (let index = 0; index < Math.max(stored.length, recorded.length); index += 1) {
      const number = checked + index + 1;
      const named = () => ({
        document: phrase(`ledger.${kind}Number`, { number: numberOf({ kind, number }) }),
      });
      const invoice = stored[index];
      if (invoice?.number !== number) return phrase('ledger.documentMissing', named());
      if (invoice.entryId !== recorded[index]?.targetId || !invoice.agrees)
        return phrase('ledger.documentNotAsIssued', named());
    }
    afterId = recorded[NUMBERS_PER_READ - 1]?.id;
  }
  return undefined;
}

export async function checkInvoices(read: Read): Promise<Phrase | undefined> {
  for (const kind of invoiceKind.options) {
    const problem = await checkSeries(read, kind);
    if (problem) return problem;
  }
  return undefined;
}
