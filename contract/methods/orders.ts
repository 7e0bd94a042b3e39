import { z } from 'zod';
import { byId, id, nothing, pageOf, paging, search, sorting } from '../fields.ts';
import { command, query } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';
import { wordedShape } from '../phrases/worded.ts';
import { secret } from '../secrets.ts';
import { comment, expectedPrice, serviceIds } from './configs.ts';

/** `created` is charged and `waiting` is held. The price of the other two was released. */
const accountState = z.enum(['waiting', 'created', 'failed', 'cancelled']);
export type AccountState = z.infer<typeof accountState>;

const order = z.object({
  id,
  status: z.enum(['in_progress', 'complete', 'partial', 'failed', 'cancelled']),
  /** Null for the operator's own. */
  resellerId: id.nullable(),
  resellerName: z.string().nullable(),
  planId: id,
  planName: z.string(),
  panelId: id.nullable(),
  panelName: z.string().nullable(),
  quantity: z.int(),
  unitPrice: z.int(),
  /** How many accounts are in each state. */
  counts: z.record(accountState, z.int()),
  /** These three add up to the quantity times the unit price. Later refunds do not change them. */
  charged: z.int(),
  held: z.int(),
  released: z.int(),
  createdAt: z.string(),
});
export type OrderView = z.infer<typeof order>;

const orderAccount = z.object({
  /** From 1. */
  index: z.int(),
  /** `deleted` was created and charged, so the order's counts have it under `created`. */
  state: z.enum([...accountState.options, 'deleted']),
  /** This and what follows are null once the config has moved out of the caller's sight. */
  configId: id.nullable(),
  username: z.string().nullable(),
  subscriptionUrl: z.string().nullable(),
  /** A line on a router has these in place of a link. `online` is null for any other config. */
  password: secret(z.string()).nullable(),
  address: z.string().nullable(),
  online: z.boolean().nullable(),
  trafficBytes: z.int().nullable(),
  expiresAt: z.string().nullable(),
  firstUseDays: z.number().nullable(),
  resetEvery: resetPeriod.nullable(),
  /** What the panel last said against creating it. */
  ...wordedShape('error', 'nullable'),
});
export type OrderAccount = z.infer<typeof orderAccount>;

export const orderMethods = {
  'orders.create': command({
    summary: 'Buy many configs of one plan. All are held at once, or none. `expectedPrice` is the total.',
    access: 'configs.create',
    input: z.strictObject({
      resellerId: id.optional(),
      planId: id,
      panelId: id.optional(),
      serviceIds: serviceIds.optional(),
      quantity: z.int().min(1),
      comment: comment.optional(),
      expectedPrice,
    }),
    output: order,
  }),
  'orders.limits': query({
    summary: 'Say how many configs one order may hold.',
    access: 'anyone',
    input: nothing,
    output: z.object({ maxQuantity: z.int() }),
  }),
  'orders.get': query({
    summary: "Read an order's progress, with its usernames and their links or passwords.",
    access: 'anyone',
    input: byId,
    output: order.extend({ accounts: z.array(orderAccount) }),
  }),
  'orders.list': query({
    summary: "List orders, newest first. `resellerId` covers that reseller's subtree.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      search,
      ...sorting('createdAt', 'quantity', 'total'),
      ...paging,
    }),
    output: pageOf(order),
  }),
  'orders.cancel': command({
    summary: 'Cancel the accounts of an order that still wait for their panel.',
    access: 'configs.create',
    input: byId,
    output: order,
  }),
};
