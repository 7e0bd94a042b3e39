import { z } from 'zod';
import { byId, id, pageOf, paging, search, sorting, text } from '../fields.ts';
import { command, query } from '../method.ts';
import { config, expectedPrice, termsQuote } from './configs.ts';
import { offer } from './plans.ts';

export const MAX_CARDS = 500;

/** `redeeming`: its renewal waits for a panel. */
export const cardState = z.enum(['unused', 'redeeming', 'used', 'void']);
export type CardState = z.infer<typeof cardState>;

const cardBatch = z.object({
  id,
  /** Null for the operator's own. */
  resellerId: id.nullable(),
  resellerName: z.string().nullable(),
  /** The plan as it was at issue, with the price of one card. */
  plan: offer,
  quantity: z.int(),
  counts: z.record(cardState, z.int()),
  /** The price of the cards that are neither used nor void. */
  held: z.int(),
  note: z.string(),
  createdAt: z.string(),
});
export type CardBatchView = z.infer<typeof cardBatch>;

/** Its id is the number printed on it. */
const card = z.object({
  id,
  state: cardState,
  configId: id.nullable(),
  configUsername: z.string().nullable(),
  entryId: id.nullable(),
  usedAt: z.string().nullable(),
});
export type CardView = z.infer<typeof card>;

const redemption = z.strictObject({ configId: id, code: text(100) });
const voided = z.object({ voided: z.int(), released: z.int() });

export const cardMethods = {
  'cards.issue': command({
    summary: 'Issue a batch of prepaid cards for a plan, and hold the price of all of them.',
    access: 'cards.manage',
    input: z.strictObject({
      planId: id,
      resellerId: id.optional(),
      quantity: z.int().min(1).max(MAX_CARDS),
      /** Of one card. */
      expectedPrice,
      note: text(200).default(''),
    }),
    output: cardBatch,
  }),
  'cards.listBatches': query({
    summary: "List batches of cards, newest first. A search for a card's number finds its batch.",
    access: 'cards.manage',
    input: z.strictObject({
      resellerId: id.optional(),
      search,
      ...sorting('createdAt', 'quantity'),
      ...paging,
    }),
    output: pageOf(cardBatch),
  }),
  'cards.getBatch': query({
    summary: 'Read a batch of cards.',
    access: 'cards.manage',
    input: byId,
    output: cardBatch,
  }),
  'cards.list': query({
    summary: "List a batch's cards, without their codes.",
    access: 'cards.manage',
    input: z.strictObject({ batchId: id, state: cardState.optional(), ...paging }),
    output: pageOf(card),
  }),
  'cards.codes': query({
    summary: "Give the codes of a batch's unused cards, to print them.",
    access: 'cards.manage',
    input: z.strictObject({ batchId: id }),
    output: z.object({ cards: z.array(z.object({ id, code: z.string() })) }),
  }),
  'cards.void': command({
    summary: 'Void an unused card, and release its price.',
    access: 'cards.manage',
    input: byId,
    output: voided,
  }),
  'cards.voidBatch': command({
    summary: "Void a batch's unused cards, and release their price.",
    access: 'cards.manage',
    input: byId,
    output: voided,
  }),
  'cards.quote': query({
    summary: 'Say what a code would leave a config with, without using it.',
    access: 'configs.renew',
    input: redemption,
    output: termsQuote.extend({ cardId: id, planName: z.string() }),
  }),
  'cards.redeem': command({
    summary: "Renew a config with one of its owner's cards, at the price that the card was issued at.",
    access: 'configs.renew',
    input: redemption,
    output: config,
  }),
};
