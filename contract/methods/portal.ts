import { z } from 'zod';
import { done, id, instant } from '../fields.ts';
import { command, query } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';
import { secret } from '../secrets.ts';
import { brand } from './branding.ts';

/** What follows the `#` in a customer's link. */
const token = secret(z.string().max(200));
const ofConfig = z.strictObject({ configId: id });

const link = z.object({
  /** `locked` still works, but was sealed with another computer's key and cannot be shown. */
  state: z.enum(['none', 'ready', 'locked']),
  /** To follow the server's address. */
  path: secret(z.string()).nullable(),
  /** Null without the setting `sharing.public_url`. */
  url: secret(z.string()).nullable(),
});
export type PortalLink = z.infer<typeof link>;

/** All that a customer may know. */
const page = z.object({
  brand,
  username: z.string(),
  planName: z.string().nullable(),
  /** `paused` keeps quiet about why, which may be the seller's own affairs. */
  status: z.enum(['preparing', 'active', 'used_up', 'ended', 'paused']),
  /** A card was accepted, and its renewal is on its way. */
  renewing: z.boolean(),
  /** Null where nothing measures it. */
  usedBytes: z.int().nullable(),
  /** Null is unlimited. */
  trafficBytes: z.int().nullable(),
  expiresAt: instant.nullable(),
  /** Set while the term has not started. */
  firstUseDays: z.number().nullable(),
  resetEvery: resetPeriod.nullable(),
  subscriptionUrl: z.string().nullable(),
  /** In place of the link, for a line on a router. */
  line: z
    .object({ password: secret(z.string()).nullable(), address: z.string().nullable(), online: z.boolean() })
    .optional(),
  takesCards: z.boolean(),
});
export type PortalPage = z.infer<typeof page>;

export const portalMethods = {
  'portal.getLink': query({
    summary: "Get the link to a config's customer page.",
    access: 'anyone',
    input: ofConfig,
    output: link,
  }),
  'portal.newLink': command({
    summary: "Make a link to a config's customer page. Any earlier one stops working.",
    access: 'configs.new_link',
    input: ofConfig,
    output: link,
  }),
  'portal.revokeLink': command({
    summary: "End the link to a config's customer page.",
    access: 'configs.new_link',
    input: ofConfig,
    whileSuspended: true,
    output: done,
  }),
  'portal.get': query({
    summary: 'Get what a customer page shows.',
    access: 'public',
    input: z.strictObject({ token }),
    output: page,
  }),
  'portal.redeem': command({
    summary: 'Redeem a prepaid card from a customer page.',
    access: 'public',
    input: z.strictObject({ token, code: z.string().max(100) }),
    output: done,
  }),
};
