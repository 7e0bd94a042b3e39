import { z } from 'zod';
import { asciiDigits } from '../digits.ts';
import {
  byId,
  done,
  id,
  name,
  note,
  pageOf,
  paging,
  positiveAmount,
  price,
  search,
  sorting,
  text,
} from '../fields.ts';
import { command, query } from '../method.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying } from '../phrases/worded.ts';
import { secret } from '../secrets.ts';
import { paidBy } from './ledger.ts';

/** All buy plans. Free-form configs come from a `traffic` reseller's quota, and a `metered` one pays for them per GB. */
export const resellerKind = z.enum(['plan', 'traffic', 'metered']);
export type ResellerKind = z.infer<typeof resellerKind>;
/** Low enough that a petabyte at this price is still an exact amount. */
export const pricePerGb = price.max(10 ** 9);
export const suspension = z.enum([
  'reseller_suspended',
  'reseller_quota_exhausted',
  'reseller_window_expired',
  'reseller_credit_exhausted',
]);
export type Suspension = z.infer<typeof suspension>;

export const username = z
  .string()
  .trim()
  .regex(/^[A-Za-z0-9][A-Za-z0-9_.@-]{0,63}$/, saying(phrase('input.username')));
/** bcrypt reads 72 bytes and would ignore the rest. */
export const password = secret(
  z
    .string()
    .min(8)
    .refine((value) => new TextEncoder().encode(value).length <= 72, saying(phrase('input.passwordBytes'))),
);
export const email = z.union(
  [z.literal(''), z.email(saying(phrase('input.email'))).max(254)],
  saying(phrase('input.email')),
);
export const phone = text(40).overwrite(asciiDigits);
export const addressRange = z.union(
  [z.ipv4(), z.ipv6(), z.cidrv4(), z.cidrv6()],
  saying(phrase('input.addressRange')),
);

/** Whether a block was set from above the caller, who then cannot lift it. */
const blockSetter = z.enum(['above', 'within']).nullable();

export const reseller = z.object({
  id,
  username: z.string(),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  kind: resellerKind,
  /** Null under the operator, and for a parent outside the caller's scope. */
  parentId: id.nullable(),
  parentName: z.string().nullable(),
  /** 1 directly under the operator. */
  depth: z.int(),
  /** False at `reseller.max_depth`. */
  mayHaveChildren: z.boolean(),
  balance: z.int(),
  held: z.int(),
  /** What its traffic has cost that no entry holds yet. */
  unposted: z.int(),
  creditLimit: z.int(),
  /** Balance plus credit limit, less holds and what is not yet posted. */
  spendable: z.int(),
  /** Credit taken on account and not yet paid. */
  owed: z.int(),
  status: z.enum(['active', 'suspended']),
  suspendedFor: suspension.nullable(),
  /** Null unless this reseller itself was suspended by hand. */
  suspendedBy: blockSetter,
  deactivatedBy: blockSetter,
  /** False blocks sign-in; configs keep running. */
  active: z.boolean(),
  deleted: z.boolean(),
  deletedAt: z.string().nullable(),
  purged: z.boolean(),
  groupId: id.nullable(),
  usernamePrefix: z.string().nullable(),
  allowedIps: z.array(z.string()),
  /** Routers do not ping the lines of its subtree. */
  skipsWanCheck: z.boolean(),
  pricePerGb: z.int().nullable(),
  pricePerAllottedGb: z.int().nullable(),
  quotaBytes: z.int().nullable(),
  usedBytes: z.int(),
  /** The part of `usedBytes` that was charged for passing the quota. The next recharge forgives it. */
  overageBytes: z.int(),
  windowStartsAt: z.string().nullable(),
  windowEndsAt: z.string().nullable(),
  lastSignInAt: z.string().nullable(),
  createdAt: z.string(),
  /** Direct children. */
  childCount: z.int(),
  /** These four cover the whole subtree. Revenue is purchases less refunds. */
  configCount: z.int(),
  activeConfigCount: z.int(),
  orderCount: z.int(),
  revenue: z.int(),
});
export type ResellerView = z.infer<typeof reseller>;

const editable = {
  name: name.optional(),
  email: email.optional(),
  phone: phone.optional(),
  password: password.optional(),
  groupId: id.nullable().optional(),
  creditLimit: price.optional(),
  /** A metered reseller pays it for all free-form traffic, and a traffic reseller for what passes its quota. */
  pricePerGb: pricePerGb.nullable().optional(),
  /** For a limited sale on a panel that matches no plan. */
  pricePerAllottedGb: pricePerGb.nullable().optional(),
  usernamePrefix: z
    .string()
    .regex(/^[a-z0-9]{1,8}$/, saying(phrase('input.usernamePrefix')))
    .nullable()
    .optional(),
  allowedIps: z.array(addressRange).max(100).optional(),
  parentId: id.nullable().optional(),
};

export const resellerMethods = {
  'resellers.create': command({
    summary: 'Add a reseller under the caller or a given parent, and optionally fund it.',
    access: 'resellers.create',
    input: z.strictObject({
      username,
      kind: resellerKind.default('plan'),
      ...editable,
      /** Transferred in the same transaction: from the parent's wallet when a reseller calls. */
      funding: z.strictObject({ amount: positiveAmount, paidBy: paidBy.optional() }).optional(),
    }),
    output: reseller,
  }),
  'resellers.get': query({
    summary: 'Read a reseller: the caller itself or one below it.',
    access: 'anyone',
    input: byId,
    output: reseller,
  }),
  'resellers.list': query({
    summary: 'List the resellers in scope, the caller included. Parents come before children by default.',
    access: 'resellers.view',
    input: z.strictObject({
      search,
      parentId: id.optional(),
      /** Lists the deleted ones instead. */
      deleted: z.boolean().optional(),
      ...sorting('name', 'username', 'balance', 'owed', 'createdAt', 'lastSignInAt'),
      ...paging,
    }),
    output: pageOf(reseller),
  }),
  'resellers.update': command({
    summary:
      'Edit a reseller. Only the operator changes its parent, kind, prices per GB, credit limit, prefix, allowed IPs or WAN check.',
    access: 'resellers.edit',
    input: z.strictObject({
      id,
      ...editable,
      kind: resellerKind.optional(),
      active: z.boolean().optional(),
      skipsWanCheck: z.boolean().optional(),
    }),
    output: reseller,
  }),
  'resellers.suspend': command({
    summary: 'Leave a reseller and its subtree only reading, and switch off their configs.',
    access: 'resellers.edit',
    input: z.strictObject({ id, note: note.optional() }),
    output: reseller,
  }),
  'resellers.activate': command({
    summary: 'Lift a suspension that was set by hand, unless it was set from above the caller.',
    access: 'resellers.edit',
    input: byId,
    output: reseller,
  }),
  'resellers.obstacles': query({
    summary: 'Tell what stands in the way of deleting a reseller. Each figure must be zero.',
    access: 'resellers.delete',
    input: byId,
    output: z.object({
      /** Less what is not yet posted, which deleting it posts. */
      balance: z.int(),
      owed: z.int(),
      holds: z.int(),
      configs: z.int(),
      children: z.int(),
    }),
  }),
  'resellers.purge': command({
    summary: "Free a deleted reseller's username and erase its contact details. Its entries stay.",
    access: 'operator',
    input: byId,
    output: done,
  }),
  'resellers.delete': command({
    summary: 'Delete a reseller with no balance, debt, holds, configs or children. Its username stays taken.',
    access: 'resellers.delete',
    input: byId,
    output: done,
  }),
};
