import { z } from 'zod';
import { dayRange, id } from '../fields.ts';
import { task } from '../method.ts';

export const reportName = z.enum(['transactions', 'balances']);
export const exportFormat = z.enum(['csv', 'journal']);

export const reportMethods = {
  'reports.export': task({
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
    whileSuspended: true,
    output: z.object({ token: z.string(), fileName: z.string() }),
  }),
};
