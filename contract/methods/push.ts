import { z } from 'zod';
import { done, instant, nothing, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { wordedShape } from '../phrases/worded.ts';

const url = text(2000).min(1);
/** 0 exports only when asked. */
const everyMinutes = z.int().min(0).max(10_080);
const count = z.int().min(0);

/** Changed rows are counted no further than this. */
export const MAX_COUNTED_CHANGES = 10_000;

const pushTarget = z.object({
  /** Host, database and schema. Never the login. */
  label: z.string(),
  everyMinutes,
  /** `changedRows` is null until the copy has had every reseller, config and day of usage once. */
  behind: z.object({ entries: count, auditRows: count, changedRows: count.nullable() }),
  /** When the copy last equalled the books. */
  exportedAt: instant.nullable(),
  triedAt: instant.nullable(),
  ...wordedShape('lastError', 'nullable'),
  /** The copy holds a history that the books do not. Only `replace` goes on from here. */
  disagrees: z.boolean(),
});
export type PushTarget = z.infer<typeof pushTarget>;

export const pushMethods = {
  'push.status': query({
    summary: 'Where the books are exported to, and how far behind that copy is.',
    access: 'operator',
    input: nothing,
    output: z.object({ available: z.boolean(), target: pushTarget.nullable() }),
  }),
  'push.configure': command({
    summary: 'Save the PostgreSQL address to export to, and how often. Without `url` the saved one stays.',
    access: 'operator',
    input: z.strictObject({ url: url.optional(), everyMinutes: everyMinutes.optional() }),
    output: done,
  }),
  'push.remove': task({
    summary: 'Stop exporting and forget the address. The copy stays as it is.',
    access: 'operator',
    input: nothing,
    output: done,
  }),
  'push.test': task({
    summary: 'Check that an address, or the saved one, can take the copy. Nothing is kept there.',
    access: 'operator',
    input: z.strictObject({ url: url.optional() }),
    output: z.object({ label: z.string(), holds: z.enum(['nothing', 'copy', 'disagreeing_copy']) }),
  }),
  'push.run': task({
    summary: 'Send what changed to an address, or to the saved one. `replace` empties the copy first.',
    access: 'operator',
    input: z.strictObject({ url: url.optional(), replace: z.boolean().default(false) }),
    output: z.object({ label: z.string(), entries: count, auditRows: count, otherRows: count }),
  }),
};
