import { z } from 'zod';
import { byId, created, done, id, ids, name, nothing, pageOf, paging, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { credential, panelAbilities, panelService } from '../panel-kinds.ts';
import { phrase } from '../phrases/phrase.ts';
import { saying, wordedShape } from '../phrases/worded.ts';
import { secret } from '../secrets.ts';
import { serviceIds } from './configs.ts';

/** `needs_credentials`: the key that sealed the password is gone, so it must be typed again. */
const panelHealth = z.enum(['unknown', 'ok', 'unreachable', 'unauthorized', 'needs_credentials']);
export type PanelHealth = z.infer<typeof panelHealth>;

const jobKind = z.enum([
  'create',
  'terms',
  'align',
  'new_link',
  'rename',
  'static_ip',
  'hand_over',
  'delete',
]);
export type JobKind = z.infer<typeof jobKind>;

const connection = z.strictObject({
  url: text(2000).min(1),
  username: text(200).min(1).optional(),
  password: secret(z.string().min(1).max(1000)).optional(),
  /** In place of the username and password, for a kind whose credentials say so. */
  token: secret(
    z
      .string()
      .trim()
      .max(2000)
      .regex(/^[!-~]+$/, saying(phrase('input.asciiWord'))),
  ).optional(),
  fingerprint: text(200).nullable().optional(),
  proxyUrl: secret(text(2000)).nullable().optional(),
});
const kind = text(40).min(1);
/** Give the panel each config's limit and expiry, so that it cuts them while the app is closed. */
const enforcesLimits = z.boolean().optional();
/** A metered reseller pays for this panel's traffic times this. It is 1 unless set. */
const trafficFactor = z.number().min(0.01).max(100).multipleOf(0.01).optional();

const panel = z.object({
  id,
  kind: z.string(),
  name: z.string(),
  url: z.string(),
  credential,
  /** Empty with a token. */
  username: z.string(),
  fingerprint: z.string().nullable(),
  /** Without its login. */
  proxy: z.string().nullable(),
  enforcesLimits: z.boolean(),
  trafficFactor: z.number(),
  health: panelHealth,
  ...wordedShape('lastError', 'nullable'),
  downSince: z.string().nullable(),
  version: z.string().nullable(),
  lastSyncAt: z.string().nullable(),
  services: z.array(panelService),
  configCount: z.int(),
  waitingCount: z.int(),
  failedCount: z.int(),
  differenceCount: z.int(),
  /** Its users that no config stands for, without those that are ignored. */
  unknownCount: z.int(),
});
export type PanelView = z.infer<typeof panel>;

const job = z.object({
  id,
  kind: jobKind,
  state: z.enum(['waiting', 'failed']),
  panelId: id,
  configId: id,
  username: z.string(),
  /** The price held for it, if it is a purchase. */
  held: z.int().nullable(),
  cancellable: z.boolean(),
  /** False for a refused plan change, whose quote has lapsed. */
  retryable: z.boolean(),
  /** Cancelled after a request went out: it ends once the panel is read. */
  cancelling: z.boolean(),
  attempts: z.int(),
  ...wordedShape('lastError', 'nullable'),
  dueAt: z.string(),
  createdAt: z.string(),
});
export type JobView = z.infer<typeof job>;

/** How far a change has come. It keeps its id from the request to the end. */
const jobOutcome = z.object({
  id,
  state: z.enum(['waiting', 'done', 'refused', 'cancelled']),
  /** It was cancelled, but the panel already had it. So it is done and charged. */
  cancelledTooLate: z.boolean(),
  /** Why it was refused, or why it still waits. */
  ...wordedShape('message', 'nullable'),
});
export type JobOutcome = z.infer<typeof jobOutcome>;

export const panelMethods = {
  'panels.kinds': query({
    summary: 'List the kinds of panel and what each can do.',
    access: 'operator',
    input: nothing,
    output: z.object({
      items: z.array(
        z.object({
          kind: z.string(),
          label: z.string(),
          abilities: panelAbilities,
          credentials: z.array(credential),
        }),
      ),
    }),
  }),
  'panels.test': task({
    summary: 'Try a connection and store nothing. With `id`, fields left out come from that panel.',
    access: 'operator',
    input: z.strictObject({ id: id.optional(), kind: kind.optional(), ...connection.partial().shape }),
    output: z.object({ version: z.string().nullable(), services: z.array(panelService) }),
  }),
  'panels.add': command({
    summary: 'Add a panel. It need not be reachable now.',
    access: 'operator',
    input: z.strictObject({ kind, name, ...connection.shape, enforcesLimits, trafficFactor }),
    output: created,
  }),
  'panels.update': command({
    summary: "Change a panel's name, connection, enforcement or traffic factor.",
    access: 'operator',
    input: z.strictObject({
      id,
      name: name.optional(),
      ...connection.partial().shape,
      enforcesLimits,
      trafficFactor,
    }),
    output: done,
  }),
  'panels.remove': command({
    summary: 'Remove a panel that holds no configs.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'panels.list': query({
    summary: 'List panels with their health and queues.',
    access: 'operator',
    input: z.strictObject(paging),
    output: pageOf(panel),
  }),
  'panels.usable': query({
    summary: 'List the panels and services that a reseller (by default the caller) may sell on.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional() }),
    output: z.object({
      items: z.array(
        z.object({
          id,
          name: z.string(),
          abilities: panelAbilities,
          services: z.array(panelService),
          /** False when it was narrowed to the services listed. */
          allServices: z.boolean(),
        }),
      ),
    }),
  }),
  'panels.assign': command({
    summary: 'Let a reseller sell on a panel: on all the services its parent has, unless narrowed.',
    access: 'resellers.edit',
    input: z.strictObject({ panelId: id, resellerId: id, serviceIds: serviceIds.nullable().optional() }),
    output: done,
  }),
  'panels.unassign': command({
    summary: 'Stop a reseller and its subtree from creating configs on a panel.',
    access: 'resellers.edit',
    input: z.strictObject({ panelId: id, resellerId: id }),
    output: done,
  }),
  'jobs.list': query({
    summary: 'List the changes that wait for a panel or that it refused.',
    access: 'anyone',
    input: z.strictObject({ panelId: id.optional(), configId: id.optional(), ...paging }),
    output: pageOf(job),
  }),
  'jobs.outcomes': query({
    summary: 'Say of each of these changes whether it waits, is done, was refused or was cancelled.',
    access: 'anyone',
    input: z.strictObject({ ids }),
    output: z.object({ items: z.array(jobOutcome) }),
  }),
  'jobs.retry': command({
    summary: 'Try a change again now. A refused purchase holds its price again.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'jobs.cancel': command({
    summary: 'Cancel a waiting purchase and those that were priced on it, or dismiss a refused change.',
    access: 'configs.create',
    input: byId,
    output: done,
  }),
  'sync.own': task({
    summary:
      "Sync the panels that hold the caller's configs. A config that could not be read shows as stale.",
    access: 'anyone',
    input: nothing,
    output: done,
  }),
  'sync.run': task({
    summary: 'Try every waiting change, read usage, and try what that enforces.',
    access: 'operator',
    input: z.strictObject({ panelId: id.optional() }),
    output: z.object({
      panels: z.array(z.object({ id, name: z.string(), read: z.int(), ...wordedShape('error', 'nullable') })),
    }),
  }),
};
