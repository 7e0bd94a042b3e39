import { z } from 'zod';
import { byId, id, instant, pageOf, paging, positiveBytes, price, search, sorting, text } from '../fields.ts';
import { command, query } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';
import { wordedShape } from '../phrases/worded.ts';
import { secret } from '../secrets.ts';
import { suspension } from './resellers.ts';

export const configStatus = z.enum(['provisioning', 'active', 'disabled', 'expired', 'failed', 'deleted']);
export type ConfigStatus = z.infer<typeof configStatus>;

export const offReason = z.enum([
  'manual',
  'traffic_exceeded',
  'time_expired',
  'unpaid',
  ...suspension.options,
]);
export type OffReason = z.infer<typeof offReason>;

/** `inherit` follows the config's reseller. */
export const wanCheck = z.enum(['inherit', 'always', 'never']);
export type WanCheck = z.infer<typeof wanCheck>;

/**
 * What the status alone would not tell. On its panel a config can be switched `off` by someone, left `on`
 * against the books, `cut` by the panel's own limit or expiry, `missing`, or `different` in its terms or usage.
 * A change to it can have been `refused`, and one that was taken over can have `no_plan` that fits it.
 */
export const configMark = z.enum(['missing', 'off', 'on', 'cut', 'different', 'refused', 'no_plan']);
export type ConfigMark = z.infer<typeof configMark>;

export const limits = z.object({
  /** Null is unlimited. */
  trafficBytes: z.int().nullable(),
  /** Null for a term that has not started, or that never ends. */
  expiresAt: z.string().nullable(),
  /** Set while the term has not started: it will last this long from the first connection. */
  firstUseDays: z.number().nullable(),
  /** How often the panel starts the usage again from zero. */
  resetEvery: resetPeriod.nullable(),
});
export type LimitsView = z.infer<typeof limits>;

export const comment = text(200);
export const serviceIds = z.array(text(200).min(1)).min(1).max(500);
/** The quoted price. If the price is now another, the purchase is refused. */
export const expectedPrice = price.optional();

export const config = z.object({
  id,
  username: z.string(),
  status: configStatus,
  /** Why it is off; empty while it is on. */
  reasons: z.array(offReason),
  /** A change is stored that the panel has not confirmed. */
  pending: z.boolean(),
  /** What the panel last said against a waiting or refused change. */
  ...wordedShape('lastError', 'nullable'),
  /** The last pass did not read its usage. */
  stale: z.boolean(),
  /** The panel's own limit or expiry stopped it. */
  cutByPanel: z.boolean(),
  marks: z.array(configMark),
  /** What its panel has, while that differs from the books. */
  onPanel: limits.nullable(),
  /** Null for the operator's own. */
  resellerId: id.nullable(),
  resellerName: z.string().nullable(),
  customerId: id.nullable(),
  customerName: z.string().nullable(),
  panelId: id.nullable(),
  panelName: z.string().nullable(),
  /** Null for a free-form config, and for one that fits no plan. */
  planId: id.nullable(),
  planName: z.string().nullable(),
  orderId: id.nullable(),
  trial: z.boolean(),
  comment: z.string(),
  ...limits.shape,
  /** Since the last renewal or reset, whoever made it. */
  usedBytes: z.int(),
  lifetimeBytes: z.int(),
  /** Null outside the caller's own subtree, as the link is a credential. */
  subscriptionUrl: z.string().nullable(),
  staticIp: z.string().nullable(),
  /** A line's password, shown under the same rule as the link. */
  password: secret(z.string()).nullable(),
  /** Whether a line was connected at the last reading. Null unless the config is on a router. */
  online: z.boolean().nullable(),
  /** The address of that connection. */
  address: z.string().nullable(),
  downloadKbps: z.int().nullable(),
  uploadKbps: z.int().nullable(),
  /** Null where its panel cannot ping. */
  wanCheck: wanCheck.nullable(),
  /** It is online, but did not answer its router's last ping. */
  unreachable: z.boolean(),
  /** What its panel is able to do, whoever asks. */
  canRename: z.boolean(),
  canReplaceLink: z.boolean(),
  createdAt: z.string(),
});
export type ConfigView = z.infer<typeof config>;

/** After the purchase the config would still be off, would have less than now, or would have nothing more. */
const quoteWarning = z.enum(['stays_off', 'loses_days', 'loses_traffic', 'loses_schedule', 'gains_nothing']);
export type QuoteWarning = z.infer<typeof quoteWarning>;

const leftAfter = z.object({
  expiresAt: z.string().nullable(),
  /** Traffic left afterwards; null is unlimited. */
  remainingBytes: z.int().nullable(),
  /** Only for a term that has not started. */
  firstUseDays: z.number().optional(),
  resetEvery: resetPeriod.optional(),
});
export type LeftAfter = z.infer<typeof leftAfter>;

/** What a purchase costs and leaves the config with, shown before paying. */
export const termsQuote = z.object({
  price: z.int(),
  ...leftAfter.shape,
  /** Only when the panel would be left with something else than the books. */
  onPanel: leftAfter.optional(),
  /** Left out when there is none. */
  warnings: z.array(quoteWarning).optional(),
});
export type TermsQuote = z.infer<typeof termsQuote>;

/** `price` is what is due: the plan's price plus the fee, less the credit. */
const planChangeQuote = termsQuote.extend({
  planPrice: z.int(),
  fee: z.int(),
  /** For the unused share of what was paid. */
  credit: z.int(),
  /** The credit that is left over, and the part of it that is paid back. */
  surplus: z.int(),
  refund: z.int(),
});

const reset = z.strictObject({
  id,
  /** The operator's only: charge the plan's reset price instead of resetting for free. */
  charge: z.boolean().optional(),
});
const extension = z.strictObject({ id, days: z.int().min(1).max(3660) });

export const configMethods = {
  'configs.create': command({
    summary: 'Sell a config on a plan, or make a free-form one from a quota; on a panel or on none.',
    access: 'configs.create',
    input: z.strictObject({
      resellerId: id.optional(),
      panelId: id.optional(),
      serviceIds: serviceIds.optional(),
      customerId: id.optional(),
      comment: comment.optional(),
      planId: id.optional(),
      expectedPrice,
      trafficBytes: positiveBytes.optional(),
      expiresAt: instant.optional(),
    }),
    output: config,
  }),
  'configs.get': query({ summary: 'Read a config.', access: 'anyone', input: byId, output: config }),
  'configs.list': query({
    summary:
      "List configs, newest first. `resellerId` covers that reseller's subtree. Deleted ones need `status`.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      orderId: id.optional(),
      customerId: id.optional(),
      panelId: id.optional(),
      planId: id.optional(),
      status: configStatus.optional(),
      mark: configMark.optional(),
      pending: z.boolean().optional(),
      unreachable: z.boolean().optional(),
      expiresWithinDays: z.int().min(1).max(3660).optional(),
      search,
      ...sorting('username', 'status', 'usedBytes', 'expiresAt', 'createdAt'),
      ...paging,
    }),
    output: pageOf(config),
  }),
  'configs.update': command({
    summary: "Change a config's comment or customer. The operator may also set its WAN check.",
    access: 'configs.edit',
    input: z.strictObject({
      id,
      comment: comment.optional(),
      customerId: id.nullable().optional(),
      wanCheck: wanCheck.optional(),
    }),
    output: config,
  }),
  'configs.quoteRenewal': query({
    summary: 'Say what a renewal costs and what it leaves.',
    access: 'anyone',
    input: byId,
    output: termsQuote,
  }),
  'configs.renew': command({
    summary: "Buy another term of the config's plan, from its owner's wallet.",
    access: 'configs.renew',
    input: z.strictObject({ id, expectedPrice }),
    output: config,
  }),
  'configs.quotePlanChange': query({
    summary: 'Say what a change of plan costs or pays back, and what it leaves.',
    access: 'anyone',
    input: z.strictObject({ id, planId: id }),
    output: planChangeQuote,
  }),
  'configs.changePlan': command({
    summary: 'Start another plan now, with credit for the unused share of the old one. Converts a trial.',
    access: 'configs.change_plan',
    input: z.strictObject({ id, planId: id, expectedPrice, expectedRefund: price.optional() }),
    output: config,
  }),
  'configs.trialsLeft': query({
    summary: 'Say how many more trials a reseller can give today. Null for the operator, who has no cap.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional() }),
    output: z.object({ left: z.int().nullable(), perDay: z.int() }),
  }),
  'configs.quoteReset': query({
    summary: 'Say what a usage reset costs and what it leaves.',
    access: 'anyone',
    input: reset,
    output: termsQuote,
  }),
  'configs.resetUsage': command({
    summary: "Start a config's usage again from zero. A reseller pays the plan's reset price.",
    access: 'configs.reset_usage',
    input: reset.extend({ expectedPrice }),
    output: config,
  }),
  'configs.quoteExtension': query({
    summary: 'Say when an extended config would expire.',
    access: 'anyone',
    input: extension,
    output: termsQuote,
  }),
  'configs.extend': command({
    summary: 'Add days for free. A reseller may do so only to a free-form config, inside its window.',
    access: 'configs.renew',
    input: extension,
    output: config,
  }),
  'configs.newLink': command({
    summary: 'Replace the subscription link, so that the old one stops working.',
    access: 'configs.new_link',
    input: byId,
    output: config,
  }),
  'configs.disable': command({
    summary: 'Switch a config off by hand.',
    access: 'configs.disable',
    input: byId,
    output: config,
  }),
  'configs.enable': command({
    summary: 'Lift a manual block. The config stays off while another reason holds.',
    access: 'configs.enable',
    input: byId,
    output: config,
  }),
  'configs.delete': command({
    summary: 'Delete a config, here and on its panel. Its usage and money stay in the books.',
    access: 'configs.delete',
    input: byId,
    output: config,
  }),
  'configs.release': command({
    summary: 'Take a config out of the books and leave its user on the panel as it is.',
    access: 'operator',
    input: byId,
    output: config,
  }),
  'configs.timeline': query({
    summary: 'List what happened to a config, newest first.',
    access: 'anyone',
    input: z.strictObject({ id, ...paging }),
    output: pageOf(
      z.object({
        id,
        at: z.string(),
        type: z.string(),
        reason: z.string().nullable(),
        actor: z.string(),
        ...wordedShape('sentence'),
        meta: z.record(z.string(), z.unknown()),
      }),
    ),
  }),
  'configs.usage': query({
    summary: "Give a config's traffic for each of the last days, oldest first.",
    access: 'anyone',
    input: z.strictObject({ id, days: z.int().min(1).max(366).default(30) }),
    output: z.object({ days: z.array(z.object({ day: z.string(), bytes: z.int() })) }),
  }),
};
