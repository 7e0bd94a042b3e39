import type { InvoiceKind } from '../../../contract/methods/invoices.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** An invoice or a receipt. It is never changed: a reversal of its entry is what makes it void. */
export interface Invoice {
  id: number;
  kind: InvoiceKind;
  number: number;
  entryId: number;
  issuer: string;
  recipient: string;
  issuedAt: number;
  /** The entry's own, repeated so that a list can be indexed by them. */
  resellerId: number | null;
  amount: number;
}

export const invoices = new Table<Invoice>(
  'invoices',
  {
    id: column.id(),
    kind: column.text(),
    number: column.integer(),
    entryId: column.reference('entries'),
    issuer: column.text(),
    recipient: column.text(),
    issuedAt: column.bigint(),
    resellerId: column.integer().nullable(),
    amount: column.bigint().default(0),
  },
  {
    uniques: [{ columns: ['kind', 'number'] }, { columns: ['entryId', 'kind'] }],
    indices: [
      { name: 'invoices_by_reseller', columns: ['resellerId', 'id', 'kind'] },
      { name: 'invoices_by_amount', columns: ['amount', 'id', 'resellerId'] },
      { name: 'invoices_by_time', columns: ['issuedAt', 'id', 'resellerId'] },
      { name: 'invoices_by_reseller_and_time', columns: ['resellerId', 'issuedAt'] },
    ],
  },
);

export const series = {
  invoice: { prefix: 'INV', title: phrase('invoices.invoice'), action: 'invoice_issued' },
  receipt: { prefix: 'REC', title: phrase('invoices.receipt'), action: 'receipt_issued' },
} as const satisfies Record<InvoiceKind, object>;

export const numberOf = ({ kind, number }: Pick<Invoice, 'kind' | 'number'>) =>
  `${series[kind].prefix}-${String(number).padStart(6, '0')}`;
