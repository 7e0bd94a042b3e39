import { z } from 'zod';
import { MAX_BYTES } from '../bytes.ts';
import { id, instant, positiveBytes, price } from '../fields.ts';
import { command, query } from '../method.ts';
import { config } from './configs.ts';
import { reseller } from './resellers.ts';

const allowance = {
  id,
  quotaBytes: z.int().min(0).max(MAX_BYTES),
  windowEndsAt: instant,
  /** Paid from the reseller's wallet: to the operator as income, or to its parent as a transfer. */
  price: price.optional(),
};

export const quotaMethods = {
  'resellers.setQuota': command({
    summary:
      "Set or add to a traffic reseller's quota, and set its window's end. Usage and the window's start stay.",
    access: 'resellers.edit',
    /** Give the new total in `quotaBytes`, or what to add to the present one in `addBytes`. */
    input: z.strictObject({
      ...allowance,
      quotaBytes: allowance.quotaBytes.optional(),
      addBytes: positiveBytes.optional(),
    }),
    output: reseller,
  }),
  'resellers.startWindow': command({
    summary: 'Start a new window now, with usage at zero. History keeps the old usage.',
    access: 'operator',
    input: z.strictObject(allowance),
    output: reseller,
  }),
  'resellers.forgiveUsage': command({
    summary: "Stop counting some or, by default, all of a reseller's usage. Its parent's usage stays.",
    access: 'operator',
    input: z.strictObject({ id, bytes: positiveBytes.optional() }),
    output: reseller,
  }),
  'resellers.setOverselling': command({
    summary: "Allow or forbid a reseller's limits to add up to more than its quota has left.",
    access: 'operator',
    input: z.strictObject({ id, allowed: z.boolean() }),
    output: reseller,
  }),
  'resellers.usage': query({
    summary: "Give a subtree's traffic for each of the last days, its exposure, and when its quota runs out.",
    access: 'anyone',
    input: z.strictObject({ id, days: z.int().min(1).max(366).default(30) }),
    output: z.object({
      /** Of every config, on a plan or free-form. */
      days: z.array(z.object({ day: z.string(), bytes: z.int() })),
      /** All that ever counted against its quota, forgiven usage and earlier windows included. */
      lifetimeBytes: z.int(),
      /** What the panels would still let its free-form configs use while the app is closed. */
      exposureBytes: z.int(),
      /** Free-form configs with no limit. With any, the exposure has none, and reads as the most, 4 PB. */
      unlimitedConfigs: z.int(),
      /** The sum of its children's quotas. */
      allottedBytes: z.int(),
      mayOversell: z.boolean(),
      /** At the pace of the last seven days. Null if the quota outlasts the window, or is not being used. */
      runsOutOn: z.string().nullable(),
    }),
  }),
  'configs.setLimits': command({
    summary: "Change a free-form config's traffic limit or expiry.",
    access: 'configs.add_traffic',
    input: z.strictObject({ id, trafficBytes: positiveBytes.optional(), expiresAt: instant.optional() }),
    output: config,
  }),
};
