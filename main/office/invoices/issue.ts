import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { kindsFor, type InvoiceKind } from '../../../contract/methods/invoices.ts';
import { formatAmount } from '../../../contract/money.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { findEntry, reversalOf, type Entry } from '../../money/ledger/entry.ts';
import { letterheadOf } from '../reports/files/letterhead.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import { sql } from '../../platform/store/sql.ts';
import { invoices, numberOf, series } from './invoice.ts';
import { invoiceInScope } from './view.ts';

const purposes: Record<InvoiceKind, string> = {
  invoice: 'an invoice is for a sale, or for a top-up that you charged for',
  receipt: 'a receipt is for money that you received in cash or by bank',
};

async function checkIssuable(tx: Tx, entry: Entry, kind: InvoiceKind): Promise<void> {
  const cannot = `Entry ${entry.id} can have no ${kind}`;
  if (entry.reversesId !== null) throw new Refusal('conflict', `${cannot}: it is a reversal.`);
  if (!kindsFor(entry).includes(kind))
    throw new Refusal('invalid_input', `${cannot}: ${purposes[kind]}.`, 'kind');
  const reversal = await reversalOf(tx, entry);
  if (reversal) throw new Refusal('conflict', `${cannot}: entry ${reversal.id} reversed it.`);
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
    sentence: `Issued ${kind} ${number} for ${formatAmount(entry.amount, tx.book)}${invoice.recipient && ` to ${invoice.recipient}`}`,
    meta: { entryId, number, amount: entry.amount },
  });
  return invoiceInScope(tx, invoice.id);
}
