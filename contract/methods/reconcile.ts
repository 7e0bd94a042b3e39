import { z } from 'zod';
import { id, ids, pageOf, paging, search, text } from '../fields.ts';
import { command, query } from '../method.ts';
import { bulkResult } from './bulk.ts';
import { limits } from './configs.ts';

const side = limits.extend({ enabled: z.boolean() });
const usedSide = side.extend({ usedBytes: z.int() });

/** A config whose user was changed or removed directly on its panel. `id` is the config's. */
const difference = z.object({
  id,
  username: z.string(),
  panelId: id,
  resellerName: z.string().nullable(),
  /** `usage` is a reset by hand. `counter` is a rise too high to believe, which is held back. */
  kinds: z.array(z.enum(['missing', 'status', 'limit', 'expiry', 'schedule', 'usage', 'counter'])),
  /** It was switched off as used up, although its panel shows traffic left. Adopting brings it back. */
  wronglyCut: z.boolean(),
  books: usedSide,
  /** Null when the user is missing. */
  panel: usedSide.nullable(),
});
export type DifferenceView = z.infer<typeof difference>;

/** A user on a panel that no config stands for. */
const unknownUser = z.object({
  id,
  username: z.string(),
  panelId: id,
  admin: z.string().nullable(),
  note: z.string(),
  ignored: z.boolean(),
  /** It bears the marker of these books, which never made it: they were restored, or have a second copy. */
  fromOtherCopy: z.boolean(),
  ...side.shape,
});
export type UnknownUserView = z.infer<typeof unknownUser>;

/** Takes the users that match all of its `admin`, `prefix` and `ids`. With none of them, all that are left. */
const adoptionRule = z.strictObject({
  admin: text(200).optional(),
  prefix: text(200).optional(),
  ids: ids.optional(),
  /** By default the operator. */
  resellerId: id.optional(),
  /** The plan that renewals use, for each user who would lose nothing by it. The rest are matched to a plan. */
  planId: id.optional(),
  /** Match a plan to each user. A plan reseller's always are; anyone else's become free-form without it. */
  matchPlans: z.boolean().optional(),
});
export type AdoptionRule = z.infer<typeof adoptionRule>;

const adoption = z.strictObject({ panelId: id, rules: z.array(adoptionRule).min(1).max(200) });
const adopted = z.object({
  /** One for each rule. A user goes to the first rule that it matches. */
  rules: z.array(
    z.object({
      count: z.int(),
      /** Those that are off or expired, and stay so. */
      inactive: z.int(),
      examples: z.array(z.string()),
      /** The plans that its users renew on, the commonest first. */
      plans: z.array(z.object({ id, name: z.string(), count: z.int() })),
      /** Those that fit no plan. They keep their terms, and need a plan change before a renewal. */
      withoutPlan: z.object({ count: z.int(), examples: z.array(z.string()) }),
    }),
  ),
  total: z.int(),
  unmatched: z.int(),
});
const group = z.object({ value: z.string(), count: z.int() });
/** `resellerId` is proposed where a reseller has the admin's username. */
const adminGroup = group.extend({ resellerId: id.optional() });

export const reconcileMethods = {
  'differences.list': query({
    summary: 'List the configs whose user was changed or removed directly on its panel.',
    access: 'operator',
    input: z.strictObject({ panelId: id.optional(), search, ...paging }),
    output: pageOf(difference),
  }),
  'differences.adopt': command({
    summary: "Take the panel's side into the books. A missing user's config is deleted.",
    access: 'operator',
    input: z.strictObject({ ids }),
    output: bulkResult,
  }),
  'differences.overwrite': command({
    summary: 'Give the panel what the books have left. A missing user is created again, with a new link.',
    access: 'operator',
    input: z.strictObject({ ids }),
    output: bulkResult,
  }),
  'unknownUsers.list': query({
    summary: "List the panels' users that no config stands for, as of the last sync.",
    access: 'operator',
    input: z.strictObject({ panelId: id.optional(), ignored: z.boolean().default(false), search, ...paging }),
    output: pageOf(unknownUser),
  }),
  'unknownUsers.groups': query({
    summary: "Count a panel's unknown users by admin and by name prefix, largest first.",
    access: 'operator',
    input: z.strictObject({ panelId: id }),
    output: z.object({ total: z.int(), admins: z.array(adminGroup), prefixes: z.array(group) }),
  }),
  'unknownUsers.ignore': command({
    summary: 'Stop listing these users, or list them again. They are never touched either way.',
    access: 'operator',
    input: z.strictObject({ ids, ignored: z.boolean().default(true) }),
    output: z.object({ count: z.int() }),
  }),
  'unknownUsers.preview': query({
    summary: 'Say what adopting by these rules would take.',
    access: 'operator',
    input: adoption,
    output: adopted,
  }),
  'unknownUsers.adopt': command({
    summary:
      'Make configs of unknown users, as they are, and assign the panel. Nothing is charged or counted.',
    access: 'operator',
    input: adoption,
    output: adopted,
  }),
};
