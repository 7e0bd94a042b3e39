import type { InvoiceKind } from '../../../contract/methods/invoices.ts';
import type { Table } from '../../platform/store/table.ts';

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

export const invoices: Table<Invoice> = { name: 'invoices' };

export const series = {
  invoice: { prefix: 'INV', title: 'Invoice', action: 'invoice_issued' },
  receipt: { prefix: 'REC', title: 'Receipt', action: 'receipt_issued' },
} satisfies Record<InvoiceKind, object>;

export const numberOf = ({ kind, number }: Pick<Invoice, 'kind' | 'number'>) =>
  `${series[kind].prefix}-${String(number).padStart(6, '0')}`;
