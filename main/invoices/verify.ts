import { invoiceKind } from '../../contract/methods/invoices.ts';
import type { Read } from '../books/chain-walk.ts';
import { sql, type Sql } from '../store/sql.ts';
import { numberOf, series } from './invoice.ts';

const NUMBERS_PER_READ = 500;

/** Each series must be the one that the chained audit log recorded, so a missing last number shows too. */
export async function checkNumbering(read: Read): Promise<string | undefined> {
  for (const kind of invoiceKind.options) {
    const { title, action } = series[kind];
    for (
      let checked = 0, afterId: number | undefined = 0;
      afterId !== undefined;
      checked += NUMBERS_PER_READ
    ) {
      const invoices = sql`SELECT number, entry_id FROM invoices
        WHERE kind = ${kind} AND number > ${checked} ORDER BY number LIMIT ${NUMBERS_PER_READ}`;
      const issues: Sql = sql`SELECT id, target_id FROM audit
        WHERE action = ${action} AND id > ${afterId} ORDER BY id LIMIT ${NUMBERS_PER_READ}`;
      const { stored, recorded } = await read(async ({ db }) => ({
        stored: await db.all<{ number: number; entryId: number }>(invoices),
        recorded: await db.all<{ id: number; targetId: number }>(issues),
      }));
      for (let index = 0; index < Math.max(stored.length, recorded.length); index += 1) {
        const number = checked + index + 1;
        const name = () => `${title} ${numberOf({ kind, number })}`;
        if (stored[index]?.number !== number) return `${name()} is missing.`;
        if (stored[index]?.entryId !== recorded[index]?.targetId)
          return `${name()} is not the one that was issued.`;
      }
      afterId = recorded[NUMBERS_PER_READ - 1]?.id;
    }
  }
  return undefined;
}
