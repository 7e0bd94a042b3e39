import { z } from 'zod';
import { displayCurrency } from '../currency.ts';
import { entryType, resellerAccount } from '../entry-types.ts';
import {
  day,
  dayRange,
  done,
  id,
  instant,
  note,
  nothing,
  pageOf,
  paging,
  positiveAmount,
  search,
  sorting,
} from '../fields.ts';
import { command, query } from '../method.ts';
import { MAX_AMOUNT } from '../money.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, phraseSchema } from '../phrases/worded.ts';

/** Other billing systems spell a plan change `service_change`. */
const entryTypeFilter = z
  .enum([...entryType.options, 'service_change'])
  .transform((type) => (type === 'service_change' ? 'change_service' : type));

export const paidBy = z.enum(['cash', 'bank', 'on_account', 'bonus']);
export type PaidBy = z.infer<typeof paidBy>;

export const posted = z.object({ entryId: id });

/** One movement of one wallet or debt, or one of the operator's own sales. */
const movement = z.object({
  id,
  entryId: id,
  at: z.string(),
  type: entryType,
  account: resellerAccount,
  resellerId: id.nullable(),
  /** The username. */
  reseller: z.string().nullable(),
  resellerName: z.string().nullable(),
  /** The other side's name. */
  counterparty: z.string(),
  /** Positive when it credits the wallet, or raises the debt. */
  amount: z.int(),
  /** The wallet's balance, or the debt, after this line. */
  balance: z.int().nullable(),
  note: z.string(),
  notePhrase: phraseSchema.nullable(),
  paidBy: paidBy.nullable(),
  configId: id.nullable(),
  reversesId: id.nullable(),
  reversedById: id.nullable(),
});
export type Movement = z.infer<typeof movement>;

/** What is owed, and its parts by age in days. Below zero it was paid ahead, and has no age. */
const agedDebt = z.object({
  owed: z.int(),
  upTo30: z.int(),
  upTo60: z.int(),
  upTo90: z.int(),
  over90: z.int(),
});

const receivable = agedDebt.extend({ id, username: z.string(), name: z.string() });
export type Receivable = z.infer<typeof receivable>;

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
  'ledger.payment': command({
    summary: 'Record a payment for credit that a reseller took on account. It moves no wallet.',
    access: 'operator',
    input: z.strictObject({ ...move, paidBy: paidBy.extract(['cash', 'bank']).default('cash') }),
    output: posted,
  }),
  'ledger.opening': command({
    summary: 'Enter, once, the balance or the debt that a reseller had before these books began.',
    access: 'operator',
    input: z.strictObject({
      resellerId: id,
      account: resellerAccount.default('wallet'),
      amount: z
        .int()
        .min(-MAX_AMOUNT)
        .max(MAX_AMOUNT)
        .refine((amount) => amount !== 0, saying(phrase('input.zero'))),
      note: note.optional(),
      at: instant.optional(),
    }),
    output: posted,
  }),
  'ledger.refund': command({
    summary: 'Give back a sale, by default all that is left of it. `endService` also deletes its config.',
    access: 'operator',
    input: z.strictObject({
      entryId: id,
      amount: positiveAmount.optional(),
      endService: z.boolean().default(false),
      note: note.optional(),
      at: instant.optional(),
    }),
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
      /** `receivable` lists debts and payments instead. It is the default for the type `payment`. */
      account: resellerAccount.optional(),
      configId: id.optional(),
      type: entryTypeFilter.optional(),
      search,
      ...dayRange,
      ...sorting('at', 'amount'),
      ...paging,
    }),
    output: pageOf(movement),
  }),
  'ledger.receivables': query({
    summary: 'List who owes what and for how long, today or at the end of the day `asOf`. Largest first.',
    access: 'anyone',
    input: z.strictObject({ asOf: day.optional(), search, ...sorting('name', 'owed', 'over90'), ...paging }),
    output: pageOf(receivable).extend({ sums: agedDebt }),
  }),
  'ledger.currency': query({
    summary: "Read a reseller's display currency.",
    access: 'anyone',
    input: z.strictObject({ resellerId: id }),
    output: z.object({ currency: displayCurrency.nullable() }),
  }),
  'ledger.setCurrency': command({
    summary: "Set a reseller's display currency and its rate, or remove it with null.",
    access: 'operator',
    input: z.strictObject({ resellerId: id, currency: displayCurrency.nullable() }),
    output: done,
  }),
  'books.period': query({
    summary: 'Say through which day the books are closed.',
    access: 'operator',
    input: nothing,
    output: z.object({ closedThrough: z.string().nullable() }),
  }),
  'books.closePeriod': command({
    summary: 'Close the books through a past day. Nothing can then be dated on or before it.',
    access: 'operator',
    input: z.strictObject({ through: day }),
    output: done,
  }),
  'books.reopenPeriod': command({
    summary: 'Reopen the books from a day on, or altogether.',
    access: 'operator',
    input: z.strictObject({ from: day.optional() }),
    output: done,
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
      notePhrase: phraseSchema.nullable(),
      reversesId: id.nullable(),
      reversedById: id.nullable(),
      /** The sale that it refunds. */
      refundsId: id.nullable(),
      /** Of a sale: what was given back, and what still can be. */
      refunded: z.int(),
      refundable: z.int(),
      /** A debit is positive. */
      postings: z.array(z.object({ account: z.string(), reseller: z.string().nullable(), amount: z.int() })),
    }),
  }),
};
