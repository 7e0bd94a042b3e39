import type { FeatureHandlers } from '../core/handlers.ts';
import { lookOf } from '../reports/files/look.ts';
import { issueInvoice } from './issue.ts';
import { invoiceInScope, listInvoices } from './view.ts';

export const invoiceHandlers = {
  'invoices.issue': issueInvoice,
  'invoices.list': listInvoices,

  'invoices.print': async (context, { id }) => {
    const { invoice, look } = await context.read(async (tx) => ({
      invoice: await invoiceInScope(tx, id),
      look: lookOf(tx),
    }));
    const { invoicePdf } = await import('./print.ts');
    const fileName = `${invoice.number}${invoice.voidedById === null ? '' : '-void'}.pdf`;
    const body = invoicePdf(invoice, look);
    return { token: context.downloads.offer({ fileName, contentType: 'application/pdf', body }), fileName };
  },
} satisfies FeatureHandlers;
