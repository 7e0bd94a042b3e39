import { z } from 'zod';
import { dayRange, id, instant, note, pageOf, paging, positiveAmount, search, sorting } from '../fields.ts';
import { command, query } from '../method.ts';

export const incomeType = z.enum([
  'new',
  'renewal',
  'change_service',
  'static_ip',
  'addon',
  'refill',
  'data_topup',
  'prepaid_card',
  'subscriber_topup',
  'subscriber_purchase',
  'reset_fup',
  'rename',
  'quota',
]);
export type IncomeType = z.infer<typeof incomeType>;

export const entryType = z.enum([
  ...incomeType.options,
  'transfer',
  'withdraw',
  'refund',
  'payment',
  'opening',
]);
export type EntryType = z.infer<typeof entryType>;

/** Other billing systems spell a plan change `service_change`. */
export const entryTypeFilter = z
  .enum([...entryType.options, 'service_change'])
  .transform((type) => (type === 'service_change' ? 'change_service' : type));

export const paidBy = z.enum(['cash', 'bank', 'on_account', 'bonus']);
export type PaidBy = z.infer<typeof paidBy>;

export const posted = z.object({ entryId: id });

/** One movement of one wallet, or one of the operator's own sales. */
export const movement = z.object({
  id,
  entryId: id,
  at: z.string(),
  type: entryType,
  resellerId: id.nullable(),
  /** The username. */
  reseller: z.string().nullable(),
  resellerName: z.string().nullable(),
  /** The other side's name. */
  counterparty: z.string(),
  /** Positive when it credits the wallet. */
  amount: z.int(),
  /** The wallet's balance after this line. */
  balance: z.int().nullable(),
  note: z.string(),
  paidBy: paidBy.nullable(),
  configId: id.nullable(),
  reversesId: id.nullable(),
  reversedById: id.nullable(),
});
export type Movement = z.infer<typeof movement>;

const move = {
  resellerId: id,
  amount: positiveAmount,
  note: note.optional(),
  /** Only the operator backdates. */
  at: instant.optional(),
  paidBy: paidBy.optional(),
};

export const ledgerMethods = {
  'ledger.transfer': command({
    summary: 'Move credit from the caller to a reseller, or as the operator between two resellers.',
    access: 'transactions.transfer',
    input: z.strictObject({ ...move, fromResellerId: id.optional() }),
    output: posted,
  }),
  'ledger.withdraw': command({
    summary: 'Move credit from a reseller back to the caller.',
    access: 'transactions.withdraw',
    input: z.strictObject(move),
    output: posted,
  }),
  'ledger.reverse': command({
    summary: 'Undo an entry, once, with a linked entry.',
    access: 'operator',
    input: z.strictObject({ entryId: id, note: note.optional(), at: instant.optional() }),
    output: posted,
  }),
  'ledger.list': query({
    summary: "List wallet movements and the operator's sales, newest first. With `resellerId`, one wallet.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      configId: id.optional(),
      type: entryTypeFilter.optional(),
      search,
      ...dayRange,
      ...sorting('at', 'amount'),
      ...paging,
    }),
    output: pageOf(movement),
  }),
  'ledger.entry': query({
    summary: 'Read one entry with its debits and credits.',
    access: 'operator',
    input: z.strictObject({ entryId: id }),
    output: z.object({
      id,
      type: entryType,
      at: z.string(),
      recordedAt: z.string(),
      note: z.string(),
      reversesId: id.nullable(),
      reversedById: id.nullable(),
      /** A debit is positive. */
      postings: z.array(z.object({ account: z.string(), reseller: z.string().nullable(), amount: z.int() })),
    }),
  }),
};
