import { z } from 'zod';
import { id, nothing } from '../fields.ts';
import { query, task } from '../method.ts';

const pricedDay = z.object({
  day: z.string(),
  /** As the panels counted it. */
  bytes: z.int(),
  /** Times each panel's traffic factor. */
  billedBytes: z.int(),
  /** Posted or not. The days add up to the bill. */
  cost: z.int(),
});
export type PricedDay = z.infer<typeof pricedDay>;

export const meteringMethods = {
  'billing.run': task({
    summary: 'Post all that is due now: the traffic so far of every reseller that pays per GB.',
    access: 'operator',
    input: nothing,
    output: z.object({ entryIds: z.array(id) }),
  }),
  'resellers.meter': query({
    summary:
      'Give the traffic that a reseller pays for per GB on each of the last days, and when its credit runs out.',
    access: 'anyone',
    input: z.strictObject({ id, days: z.int().min(1).max(366).default(30) }),
    output: z.object({
      days: z.array(pricedDay),
      /** What a day costs at the pace of the last seven days and today's price. */
      costPerDay: z.int(),
      /** At that pace. Null if it is not metered, or its credit lasts for more than ten years. */
      runsOutOn: z.string().nullable(),
    }),
  }),
};
