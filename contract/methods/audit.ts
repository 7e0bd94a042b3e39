import { z } from 'zod';
import { dayRange, id, nothing, pageOf, paging, search, sorting, text } from '../fields.ts';
import { inLanguage } from '../languages.ts';
import { query } from '../method.ts';
import { wordedShape } from '../phrases/worded.ts';

const auditRow = z.object({
  id,
  at: z.string(),
  /** A reseller's username, `operator` or `system`. */
  actor: z.string(),
  /** The username that the operator acted as. */
  actedAs: z.string().nullable(),
  address: z.string().nullable(),
  action: z.string(),
  targetType: z.string(),
  targetId: id.nullable(),
  reason: z.string().nullable(),
  ...wordedShape('sentence'),
  /** Details, with `before` and `after` for an edit. */
  meta: z.record(z.string(), z.unknown()),
});
export type AuditView = z.infer<typeof auditRow>;

const auditFilter = {
  action: text(100).optional(),
  targetType: text(100).optional(),
  targetId: id.optional(),
  actor: text(100).optional(),
  reason: text(100).optional(),
  /** Rows about this reseller's subtree. */
  resellerId: id.optional(),
  search,
  ...dayRange,
};

export const auditMethods = {
  'audit.list': query({
    summary:
      'List audit rows, newest first. A search also matches their sentences as they read in `language`.',
    access: 'anyone',
    input: z.strictObject({ ...auditFilter, ...inLanguage, ...sorting('at'), ...paging }),
    output: pageOf(auditRow),
  }),
  'audit.facets': query({
    summary: 'List the actions, target types and reasons to filter by.',
    access: 'anyone',
    input: nothing,
    output: z.object({
      actions: z.array(z.string()),
      targetTypes: z.array(z.string()),
      reasons: z.array(z.string()),
    }),
  }),
};
