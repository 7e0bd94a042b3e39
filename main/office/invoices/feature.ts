import type { Feature } from '../../kernel/feature.ts';
import { ownBrand } from '../../trade/branding/brand.ts';
import { bytesOfLogo } from '../../trade/branding/logo.ts';
import { fileStyleOf } from '../reports/files/file-style.ts';
import { issueInvoice } from './issue.ts';
import { invoiceInScope, listInvoices } from './view.ts';

export const invoiceFeature = {
  handlers: {
    'invoices.issue': issueInvoice,
    'invoices.list': listInvoices,

    'invoices.print': async (context, { id, ...reader }) => {
      const { invoice, fileStyle, recipientLogo } = await context.read(async (tx) => {
        const found = await invoiceInScope(tx, id);
        const logo = found.resellerId === null ? null : (await ownBrand(tx, found.resellerId))?.logo;
        return {
          invoice: found,
          fileStyle: await fileStyleOf(tx, reader, null),
          recipientLogo: logo ? bytesOfLogo(logo) : null,
        };
      });
      const { invoicePdf } = await import('./print.ts');
      const fileName = `${invoice.number}${invoice.voidedById === null ? '' : '-void'}.pdf`;
      const body = invoicePdf(invoice, fileStyle, recipientLogo);
      return { token: context.downloads.offer({ fileName, contentType: 'application/pdf', body }), fileName };
    },
  },
} satisfies Feature;
