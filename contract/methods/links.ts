import { z } from 'zod';
import {
  byId,
  created,
  done,
  id,
  ids,
  MAX_BULK,
  name,
  nothing,
  pageOf,
  paging,
  price,
  text,
} from '../fields.ts';
import { command, query } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';
import { wordedShape } from '../phrases/worded.ts';
import { limits } from './configs.ts';
import { posted } from './ledger.ts';

/** What follows when a charge takes a reseller past its credit limit. `cut` also keeps those configs off. */
export const whenUnpaid = z.enum(['notify', 'cut']);
export type WhenUnpaid = z.infer<typeof whenUnpaid>;

/** Give one of these. */
export const linkedBy = {
  admin: text(200).min(1).optional(),
  prefix: text(200).min(1).optional(),
  /** An inbound, on a kind whose users are linked by one. */
  serviceId: text(200).min(1).optional(),
};

const linkView = z.object({
  id,
  panelId: id,
  panelName: z.string(),
  resellerId: id,
  resellerName: z.string(),
  admin: z.string().nullable(),
  prefix: z.string().nullable(),
  serviceId: z.string().nullable(),
  serviceName: z.string().nullable(),
  whenUnpaid,
  /** False until the panel has been read once, and the users that were there have been taken over. */
  started: z.boolean(),
  configs: z.int(),
});
export type LinkView = z.infer<typeof linkView>;

/** `older` is a user that came into the link later. `traffic` is an admin's, on users that no sync saw. */
const saleKind = z.enum(['new', 'changed', 'older', 'traffic']);
export type SaleKind = z.infer<typeof saleKind>;

/** Why a sale was not priced by itself. */
const saleDoubt = z.enum([
  'no_plan',
  'several_plans',
  'was_lowered',
  'counter_fell',
  'made_again',
  'overrun',
  'may_be_ours',
  'older_user',
  'unseen_users',
  'no_trials_left',
  'not_posted',
]);
export type SaleDoubt = z.infer<typeof saleDoubt>;

const side = limits.extend({ usedBytes: z.int() });

/** Something that a linked reseller did on a panel. */
const panelSale = z.object({
  id,
  kind: saleKind,
  resellerId: id,
  resellerName: z.string(),
  panelId: id,
  panelName: z.string(),
  /** Both are null for `traffic`. */
  configId: id.nullable(),
  username: z.string().nullable(),
  /** "renewed: 30 more days, usage reset" */
  ...wordedShape('change'),
  /** What had been granted, and what the panel then showed. */
  before: side.nullable(),
  after: side.nullable(),
  /** It happened between these two. */
  since: z.string(),
  seenAt: z.string(),
  /** The traffic that it gave. Null is unlimited. */
  bytes: z.int().nullable(),
  doubt: saleDoubt.nullable(),
});
export type PanelSaleView = z.infer<typeof panelSale>;

const unbilled = panelSale.extend({
  /** How many waiting rows say the same, this one included. */
  alike: z.int(),
  /** The plan that `unbilled.charge` would make of it. Null where no plan could match it. */
  asPlan: z
    .object({
      days: z.int(),
      trafficBytes: z.int().nullable(),
      resetEvery: resetPeriod.nullable(),
      startsOnFirstUse: z.boolean(),
    })
    .nullable(),
});
export type UnbilledView = z.infer<typeof unbilled>;

export const linkMethods = {
  'panels.link': command({
    summary:
      'Bill a reseller for what is done under an admin, a name prefix or an inbound. The users there now are taken over free. Linking the same again changes `whenUnpaid`.',
    access: 'operator',
    input: z.strictObject({ panelId: id, resellerId: id, ...linkedBy, whenUnpaid: whenUnpaid.optional() }),
    output: created,
  }),
  'panels.unlink': command({
    summary: 'End a link. Its configs stay with the reseller, and what waits under To bill stays there.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'panels.links': query({
    summary: 'List the links between resellers and panels.',
    access: 'operator',
    input: z.strictObject({ panelId: id.optional(), resellerId: id.optional(), ...paging }),
    output: pageOf(linkView),
  }),
  'panels.falls': query({
    summary: "List the panels on which linked users' counters fell, and nobody has said why.",
    access: 'operator',
    input: nothing,
    output: z.object({ items: z.array(z.object({ id, name: z.string(), users: z.int() })) }),
  }),
  'panels.explainFall': command({
    summary: 'Say why those counters fell. A restore bills nothing, and a reset is billed as any other.',
    access: 'operator',
    input: z.strictObject({ panelId: id, was: z.enum(['restored', 'reset']) }),
    output: done,
  }),
  'unbilled.list': query({
    summary: 'List what waits under To bill, oldest first. A row that changes on the panel gets a new id.',
    access: 'operator',
    input: z.strictObject({
      resellerId: id.optional(),
      panelId: id.optional(),
      likeId: id.optional(),
      ...paging,
    }),
    output: pageOf(unbilled),
  }),
  'unbilled.charge': command({
    summary:
      "Charge a waiting row, at its reseller's price of a plan or at a typed price. It may pass the credit limit.",
    access: 'operator',
    input: z.strictObject({
      id,
      /** More rows to charge in the same way. */
      alsoIds: z.array(id).max(MAX_BULK).optional(),
      planId: id.optional(),
      /** How many of the plan each row is. */
      quantity: z.int().min(1).max(1000).optional(),
      price: price.optional(),
      /** With `price`: also makes a plan of the row's terms, so that later sales like it are charged by themselves. */
      planName: name.optional(),
    }),
    output: posted.extend({ total: z.int() }),
  }),
  'unbilled.waive': command({
    summary: 'Charge nothing for these rows.',
    access: 'operator',
    input: z.strictObject({ ids }),
    output: done,
  }),
  'ledger.evidence': query({
    summary: 'Show what a charge for something done on a panel rests on. Null for any other entry.',
    access: 'anyone',
    input: z.strictObject({ entryId: id }),
    output: z.object({ sale: panelSale.nullable() }),
  }),
};
