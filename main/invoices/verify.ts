import { invoiceKind } from '../../contract/methods/invoices.ts';
import type { Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';
import { numberOf, series } from './invoice.ts';

/** Each series must be the one that the chained audit log recorded, so a missing last number shows too. */
export async function checkNumbering({ db }: Pick<Tx, 'db'>): Promise<string | undefined> {
  for (const kind of invoiceKind.options) {
    const { title, action } = series[kind];
    const stored = await db.all<{ number: number; entryId: number }>(
      sql`SELECT number, entry_id FROM invoices WHERE kind = ${kind} ORDER BY number`,
    );
    const recorded = await db.all<{ targetId: number }>(
      sql`SELECT target_id FROM audit WHERE action = ${action} ORDER BY id`,
    );
    for (let index = 0; index < Math.max(stored.length, recorded.length); index += 1) {
      const name = () => `${title} ${numberOf({ kind, number: index + 1 })}`;
      if (stored[index]?.number !== index + 1) return `${name()} is missing.`;
      if (stored[index]?.entryId !== recorded[index]?.targetId)
        return `${name()} is not the one that was issued.`;
    }
  }
  return undefined;
}
