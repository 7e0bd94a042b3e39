// The JSON that a job carries. Any version may have stored it, so it is parsed each time it is read.
import { z } from 'zod';
import { auditAction } from '../../../contract/phrases/actions.ts';
import { phraseSchema } from '../../../contract/phrases/worded.ts';
import { termsSchema } from '../configs/config.ts';

/** An audit row that waits for the panel's answer, so that it can say how that went. */
export const announcementSchema = z.object({
  action: auditAction,
  sentence: phraseSchema,
  reason: z.string().nullish(),
  meta: z.record(z.string(), z.unknown()).optional(),
  by: z.object({ actor: z.string(), actedAs: z.string().nullable(), address: z.string().nullable() }),
});
export type Announcement = z.infer<typeof announcementSchema>;

const limits = termsSchema
  .pick({ expiresAt: true, firstUseMs: true, resetEvery: true })
  .extend({ limitBytes: z.number().nullable() });

/** What a change of terms comes to. It is worked out once and stored, so that a retry sends the same values. */
export const purchaseSchema = z.object({
  terms: termsSchema,
  /** Usage starts again from zero. */
  reset: z.boolean(),
  /** What the new terms cost, where they are new. Otherwise the payment adds to the old ones'. */
  cost: z.number().nullish(),
  /** The time that the new terms are counted from. */
  at: z.number(),
  /** What the panel had, and what it is to have. */
  before: limits,
  after: limits,
  nextPlan: z.string().optional(),
  /** The panel's usage and the config's lifetime meter then. */
  usedBytes: z.number(),
  lifetimeBytes: z.number(),
  /** What was left then, and went into the new terms or their price. */
  carriedBytes: z.number(),
  /** The home's `earlierBytes` after the reset. */
  earlierBytes: z.number(),
  /** `updated`: the panel has the new limits. `reset`: the usage has been dealt with too. */
  stage: z.enum(['sent', 'updated', 'reset']),
});
export type Purchase = z.infer<typeof purchaseSchema>;

/** Stands in for a column that does not parse. Throwing instead would fail every read that includes its job. */
export const DAMAGED = 'damaged';
export type Damaged = typeof DAMAGED;

export function readerOf<Value, Fallback>(schema: z.ZodType<Value>, fallback: (text: string) => Fallback) {
  return (text: string): Value | Fallback => {
    try {
      return schema.parse(JSON.parse(text));
    } catch {
      return fallback(text);
    }
  };
}
