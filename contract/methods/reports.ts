import { z } from 'zod';
import { dayRange, id } from '../fields.ts';
import { query } from '../method.ts';

export const reportName = z.enum(['transactions', 'balances']);
export const exportFormat = z.enum(['csv', 'journal']);

export const reportMethods = {
  'reports.export': query({
    summary: 'Prepare a file. Fetch it once, within a minute, from `downloads/TOKEN`.',
    access: 'anyone',
    input: z.strictObject({
      report: reportName,
      /** `journal` is the whole book for hledger, and only the operator's. */
      format: exportFormat.default('csv'),
      /** A semicolon goes with a decimal comma. */
      separator: z.enum(['comma', 'semicolon']).default('comma'),
      resellerId: id.optional(),
      ...dayRange,
    }),
    output: z.object({ token: z.string(), fileName: z.string() }),
  }),
};
