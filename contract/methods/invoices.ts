import { z } from 'zod';
import { inCalendar } from '../calendars.ts';
import { entryType, type EntryType, entryTypes } from '../entry-types.ts';
import { byId, dayRange, id, instant, pageOf, paging, preparedFile, search, sorting } from '../fields.ts';
import { inLanguage } from '../languages.ts';
import { command, query, task } from '../method.ts';
import { phraseSchema } from '../phrases/worded.ts';
import { paidBy, type PaidBy } from './ledger.ts';

/** Each kind is numbered in a series of its own. */
export const invoiceKind = z.enum(['invoice', 'receipt']);
export type InvoiceKind = z.infer<typeof invoiceKind>;

/** What can be issued for an entry. A bonus was never charged, and credit between resellers is not the owner's. */
export function kindsFor(entry: { type: EntryType; paidBy: PaidBy | null }): InvoiceKind[] {
  const isReceived = entry.paidBy === 'cash' || entry.paidBy === 'bank';
  const { role, item } = entryTypes[entry.type];
  const isCharged = role !== 'move' || isReceived || entry.paidBy === 'on_account';
  if (item === null || !isCharged) return [];
  if (entry.type === 'payment') return ['receipt'];
  return isReceived ? ['invoice', 'receipt'] : ['invoice'];
}

const invoiceView = z.object({
  id,
  kind: invoiceKind,
  /** `INV-000042` or `REC-000007`. */
  number: z.string(),
  issuedAt: instant,
  issuer: z.string(),
  /** Empty for the operator's own sale to nobody by name. */
  recipient: z.string(),
  resellerId: id.nullable(),
  entryId: id,
  type: entryType,
  /** The time that the entry counts for. */
  at: instant,
  amount: z.int(),
  paidBy: paidBy.nullable(),
  note: z.string(),
  /** Null where a user wrote the note. */
  notePhrase: phraseSchema.nullable(),
  /** The reversal that made it void. */
  voidedById: id.nullable(),
});
export type InvoiceView = z.infer<typeof invoiceView>;

export const invoiceMethods = {
  'invoices.issue': command({
    summary: 'Issue the invoice or the receipt of an entry. Asked again, it gives the same one.',
    access: 'operator',
    input: z.strictObject({ entryId: id, kind: invoiceKind.default('invoice') }),
    output: invoiceView,
  }),
  'invoices.list': query({
    summary: 'List invoices and receipts, newest first. The dates are those of issue.',
    access: 'anyone',
    input: z.strictObject({
      kind: invoiceKind.optional(),
      entryId: id.optional(),
      resellerId: id.optional(),
      search,
      ...dayRange,
      ...sorting('issuedAt', 'amount'),
      ...paging,
    }),
    output: pageOf(invoiceView),
  }),
  'invoices.print': task({
    summary:
      'Prepare an invoice or a receipt as a PDF. Fetch it once, within a minute, from `downloads/TOKEN`.',
    access: 'anyone',
    input: byId.extend({ ...inCalendar, ...inLanguage }),
    whileSuspended: true,
    output: preparedFile,
  }),
};
