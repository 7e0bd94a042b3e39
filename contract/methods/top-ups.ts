import { z } from 'zod';
import { byId, id, note, pageOf, paging, positiveAmount, search, sorting } from '../fields.ts';
import { command, query } from '../method.ts';
import { paidBy } from './ledger.ts';

export const topUpStatus = z.enum(['waiting', 'approved', 'declined', 'withdrawn']);
export type TopUpStatus = z.infer<typeof topUpStatus>;

const topUp = z.object({
  id,
  resellerId: id,
  resellerName: z.string(),
  amount: z.int(),
  note: z.string(),
  status: topUpStatus,
  /** It waits, and the caller is the operator or the asker's parent. */
  callerDecides: z.boolean(),
  /** The transfer that an approval posted. */
  entryId: id.nullable(),
  decidedBy: z.string().nullable(),
  /** Why it was declined. */
  reason: z.string(),
  createdAt: z.string(),
  decidedAt: z.string().nullable(),
});
export type TopUpView = z.infer<typeof topUp>;

export const topUpMethods = {
  'topUps.request': command({
    summary: 'As a reseller, ask for credit. The note can hold the reference of a payment.',
    access: 'anyone',
    whileSuspended: true,
    input: z.strictObject({ amount: positiveAmount, note: note.optional() }),
    output: topUp,
  }),
  'topUps.withdraw': command({
    summary: "Take back one of the caller's own waiting requests.",
    access: 'anyone',
    whileSuspended: true,
    input: byId,
    output: topUp,
  }),
  'topUps.approve': command({
    summary: 'Transfer what a request asks for, once. The operator says how it was paid; cash by default.',
    access: 'transactions.transfer',
    input: z.strictObject({ id, paidBy: paidBy.optional() }),
    output: topUp,
  }),
  'topUps.decline': command({
    summary: 'Turn a request down.',
    access: 'transactions.transfer',
    input: z.strictObject({ id, reason: note.optional() }),
    output: topUp,
  }),
  'topUps.list': query({
    summary: "List the top-up requests of the caller's subtree, newest first.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      status: topUpStatus.optional(),
      search,
      ...sorting('createdAt', 'amount'),
      ...paging,
    }),
    output: pageOf(topUp),
  }),
};
