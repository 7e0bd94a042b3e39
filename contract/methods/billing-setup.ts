import { z } from 'zod';
import { id, name, positiveBytes, price } from '../fields.ts';
import { command, task } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';
import { linkedBy, whenUnpaid } from './links.ts';
import { resellerKind, resellerMethods } from './resellers.ts';

export const MAX_GROUPS = 200;
export const MAX_PREFIXES = 20;
export const MAX_NEW_PLANS = 20;
export const MAX_PLAN_DAYS = 3660;

const terms = {
  days: z.int().min(1).max(MAX_PLAN_DAYS),
  /** Null is unlimited. */
  trafficBytes: positiveBytes.nullable(),
  resetEvery: resetPeriod.nullable().default(null),
  startsOnFirstUse: z.boolean().default(false),
};

const commonTerms = z.object({ ...terms, users: z.int() });
export type CommonTerms = z.infer<typeof commonTerms>;

/** Terms that differ only in when they start price a sale alike, so they are one plan. */
export const termsKey = (each: Pick<CommonTerms, 'days' | 'trafficBytes' | 'resetEvery'>) =>
  `${each.days} ${each.trafficBytes} ${each.resetEvery}`;

const tie = z.enum(['admin', 'serviceId', 'prefix']);
export type Tie = z.infer<typeof tie>;

/** The users that one link would cover. */
const group = z.object({
  tie,
  /** What `panels.link` takes under that name. */
  value: z.string(),
  label: z.string(),
  users: z.int(),
  activeUsers: z.int(),
  /** All that the panel has counted for it. */
  usedBytes: z.int(),
  /** The admin that Tallywire logs in as. Its users are taken to be the operator's. */
  isOwn: z.boolean(),
  linkId: id.nullable(),
  /** Who has those of its users that are configs already. Null is the operator. */
  owners: z.array(z.object({ resellerId: id.nullable(), users: z.int() })),
  /** The linked reseller, or else the one proposed, if there is such a one already. */
  reseller: z.object({ id, name: z.string(), kind: resellerKind }).nullable(),
  /** What to add otherwise. The username is free. */
  newReseller: z.object({ username: z.string(), name: z.string(), kind: z.enum(['plan', 'metered']) }),
  /** The commonest terms among its users that no plan for resellers has yet. */
  terms: z.array(commonTerms),
});
export type SurveyGroup = z.infer<typeof group>;

const survey = z.object({
  users: z.int(),
  /** Those of the users that are configs already. */
  configs: z.int(),
  /** The panel has admins, and this login may not list them. */
  hidesAdmins: z.boolean(),
  /** How many plans resellers are offered already. */
  offeredPlans: z.int(),
  /** Admins or inbounds, and then prefixes, each with the largest first. A user can be in several. */
  groups: z.array(group),
});
export type Survey = z.infer<typeof survey>;

const newReseller = resellerMethods['resellers.create'].input.pick({
  username: true,
  name: true,
  kind: true,
  pricePerGb: true,
  pricePerAllottedGb: true,
  creditLimit: true,
});

export const billingSetupMethods = {
  'billing.survey': task({
    summary: `Read a panel afresh, and propose resellers and plans for its ${MAX_GROUPS} largest admins or inbounds and its ${MAX_PREFIXES} commonest name prefixes. Nothing is changed.`,
    access: 'operator',
    input: z.strictObject({ panelId: id }),
    output: survey,
  }),
  'billing.setUp': command({
    summary: `Add up to ${MAX_NEW_PLANS} plans and ${MAX_GROUPS} links with their resellers, all or nothing, and read the panel. The users there now are taken over free.`,
    access: 'operator',
    input: z.strictObject({
      panelId: id,
      /** Each is offered to resellers at `price`, which is its retail price too. */
      plans: z
        .array(z.strictObject({ name, price, ...terms }))
        .max(MAX_NEW_PLANS)
        .default([]),
      /** Each has a `resellerId`, or a `reseller` to add. */
      links: z
        .array(z.strictObject({ ...linkedBy, resellerId: id.optional(), reseller: newReseller.optional() }))
        .min(1)
        .max(MAX_GROUPS),
      whenUnpaid: whenUnpaid.optional(),
      /** Also take over the users that no link covers, as the operator's own. The panel must answer. */
      takeOverRest: z.boolean().default(false),
    }),
    output: z.object({
      planIds: z.array(id),
      links: z.array(z.object({ id, resellerId: id })),
      /** How many `takeOverRest` took. */
      ownUsers: z.int(),
    }),
  }),
};
