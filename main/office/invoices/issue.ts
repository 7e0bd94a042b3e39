import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { kindsFor, type InvoiceKind } from '../../../contract/methods/invoices.ts';
import { money, phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findEntry, reversalOf, type Entry } from '../../money/ledger/entry.ts';
import { sql } from '../../platform/store/sql.ts';
import { letterheadOf } from '../reports/files/letterhead.ts';
import { invoices, numberOf, series } from './invoice.ts';
import { invoiceInScope } from './view.ts';

const purposes: Record<InvoiceKind, Phrase> = {
  invoice: phrase('invoices.invoicePurpose'),
  receipt: phrase('invoices.receiptPurpose'),
};

async function checkIssuable(tx: Tx, entry: Entry, kind: InvoiceKind): Promise<void> {
  if (entry.reversesId !== null)
    throw new Refusal('conflict', phrase('invoices.isReversal', { id: entry.id, kind }));
  if (!kindsFor(entry).includes(kind))
    throw new Refusal(
      'invalid_input',
      phrase('invoices.wrongKind', { id: entry.id, kind, purpose: purposes[kind] }),
      'kind',
    );
  const reversal = await reversalOf(tx, entry);
  if (reversal)
    throw new Refusal(
      'conflict',
      phrase('invoices.wasReversed', { id: entry.id, kind, reversalId: reversal.id }),
    );
}

/** The reseller or, for the operator's own sale, the customer. */
async function recipientOf({ db }: Tx, entry: Entry): Promise<string> {
  if (entry.resellerId !== null) return (await db.get(resellers, entry.resellerId)).name;
  const [customer] = await db.all<{ name: string }>(sql`
    SELECT name FROM customers WHERE id IN (
      SELECT customer_id FROM customer_sales WHERE entry_id = ${entry.id}
      UNION SELECT customer_id FROM configs WHERE id = ${entry.configId})`);
  return customer?.name ?? '';
}

/** The number is the next after the stored ones, so whatever undoes this transaction gives it back. */
export async function issueInvoice(tx: Tx, { entryId, kind }: Parsed<'invoices.issue'>) {
  const issued = await tx.db.first(invoices, sql`entry_id = ${entryId} AND kind = ${kind}`);
  if (issued) return invoiceInScope(tx, issued.id);

  const entry = await findEntry(tx, entryId);
  await checkIssuable(tx, entry, kind);
  const invoice = await tx.db.insert(invoices, {
    kind,
    number: (await tx.db.number(sql`SELECT MAX(number) FROM invoices WHERE kind = ${kind}`)) + 1,
    entryId,
    issuer: (await letterheadOf(tx, null)).name,
    recipient: await recipientOf(tx, entry),
    issuedAt: tx.now,
    resellerId: entry.resellerId,
    amount: entry.amount,
  });
  const number = numberOf(invoice);
  await audit(tx, {
    action: series[kind].action,
    target: { type: 'entry', id: entryId, resellerId: entry.resellerId },
    sentence: invoice.recipient
      ? phrase('invoices.issuedTo', {
          kind,
          number,
          amount: money(entry.amount, tx.book),
          recipient: invoice.recipient,
        })
      : phrase('invoices.issued', { kind, number, amount: money(entry.amount, tx.book) }),
    meta: { entryId, number, amount: entry.amount },
  });
  return invoiceInScope(tx, invoice.id);
}
