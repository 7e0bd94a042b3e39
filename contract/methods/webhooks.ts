import { z } from 'zod';
import { byId, done, id, name, pageOf, paging, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { secret } from '../secrets.ts';
import { testResult } from './notices.ts';

export const webhookEvent = z.enum([
  'config.provisioned',
  'config.failed',
  'config.renewed',
  'config.disabled',
  'config.enabled',
  'config.deleted',
  'reseller.suspended',
  'reseller.activated',
  'credit.received',
  'credit.sent',
]);
export type WebhookEvent = z.infer<typeof webhookEvent>;

const url = text(1000).min(1);
const events = z.array(webhookEvent).min(1).max(webhookEvent.options.length);
const withSecret = z.object({ id, secret: secret(z.string()) });

const webhookView = z.object({
  id,
  name: z.string(),
  url: z.string(),
  resellerId: id.nullable(),
  resellerName: z.string().nullable(),
  events,
  enabled: z.boolean(),
});
export type WebhookView = z.infer<typeof webhookView>;

export const webhookMethods = {
  'webhooks.list': query({
    summary: 'List the webhooks.',
    access: 'operator',
    input: z.strictObject(paging),
    output: pageOf(webhookView),
  }),
  'webhooks.create': command({
    summary: "Add a webhook for the whole book or for one reseller's subtree. Its secret is shown only now.",
    access: 'operator',
    input: z.strictObject({
      name,
      url,
      events: events.default(webhookEvent.options),
      resellerId: id.optional(),
    }),
    output: withSecret,
  }),
  'webhooks.update': command({
    summary: 'Edit or pause a webhook.',
    access: 'operator',
    input: z.strictObject({
      id,
      name: name.optional(),
      url: url.optional(),
      events: events.optional(),
      enabled: z.boolean().optional(),
    }),
    output: done,
  }),
  'webhooks.replaceSecret': command({
    summary: 'Give a webhook a new secret, which signs every try from now on.',
    access: 'operator',
    input: byId,
    output: withSecret,
  }),
  'webhooks.delete': command({
    summary: 'Delete a webhook, and cancel what waits for it.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'webhooks.sendTest': task({
    summary: 'Send a signed test event, once, and say how it went.',
    access: 'operator',
    input: byId,
    output: testResult,
  }),
};
