import { z } from 'zod';
import { byId, created, done, id, nothing, pageOf, paging, search, sorting, text } from '../fields.ts';
import { command, query, task } from '../method.ts';
import { wordedShape, phraseSchema } from '../phrases/worded.ts';
import { secret } from '../secrets.ts';

export const noticeChannel = z.enum(['email', 'telegram', 'whatsapp']);
export type NoticeChannel = z.infer<typeof noticeChannel>;
export const messageChannel = z.enum([...noticeChannel.options, 'webhook']);
export type MessageChannel = z.infer<typeof messageChannel>;

/** `unknown`: it went out and no answer came, so sending it again might send it twice. */
export const messageState = z.enum(['waiting', 'sent', 'failed', 'unknown', 'cancelled']);
export type MessageState = z.infer<typeof messageState>;

const gatewayKind = z.enum(['smtp', 'telegram', 'ultramsg', 'zender']);
export type GatewayKind = z.infer<typeof gatewayKind>;

export const smtpOptions = z.strictObject({
  port: z.int().min(1).max(65_535),
  security: z.enum(['starttls', 'tls', 'none']),
  from: z.email().max(254),
});
export type SmtpOptions = z.infer<typeof smtpOptions>;

const gatewayView = z.object({
  id,
  resellerId: id.nullable(),
  channel: noticeChannel,
  kind: gatewayKind,
  enabled: z.boolean(),
  address: z.string(),
  account: z.string(),
  smtp: smtpOptions.nullable(),
  hasSecret: z.boolean(),
  hasProxy: z.boolean(),
  /** Switched on, with all that it needs. */
  ready: z.boolean(),
});
export type GatewayView = z.infer<typeof gatewayView>;

export const ruleKind = z.enum(['expiring', 'quota', 'low_balance', 'suspended', 'credit_received']);
export type RuleKind = z.infer<typeof ruleKind>;

const template = { subject: text(200).min(1), body: text(2000).min(1) };
const daysBefore = z.int().min(1).max(60);

const ruleView = z.object({
  kind: ruleKind,
  enabled: z.boolean(),
  channels: z.array(noticeChannel),
  toReseller: z.boolean(),
  toCustomer: z.boolean(),
  daysBefore,
  ...template,
  /** The wording that the notice came with, for the editor to translate. Null once it was changed. */
  subjectPhrase: phraseSchema.nullable(),
  bodyPhrase: phraseSchema.nullable(),
  placeholders: z.array(z.string()),
  reachesCustomers: z.boolean(),
});
export type RuleView = z.infer<typeof ruleView>;

const messageView = z.object({
  id,
  at: z.string(),
  channel: messageChannel,
  /** A rule, a webhook event, `account` or `test`. */
  topic: z.string(),
  recipient: z.string(),
  recipientName: z.string(),
  subject: z.string(),
  /** Null when it holds a secret. */
  body: z.string().nullable(),
  state: messageState,
  attempts: z.int(),
  ...wordedShape('lastError', 'nullable'),
  nextTryAt: z.string().nullable(),
});
export type MessageView = z.infer<typeof messageView>;

export const testResult = z.object({ state: messageState, ...wordedShape('error', 'nullable') });

/** A customer, or else a reseller, which is the caller by default. */
const person = { resellerId: id.optional(), customerId: id.optional() };

export const noticeMethods = {
  'notices.gateways': query({
    summary: "List the business's gateways, or a reseller's own.",
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional() }),
    output: z.object({ items: z.array(gatewayView) }),
  }),
  'notices.setGateway': command({
    summary: 'Set up a gateway. A reseller may only fill in or switch the one that the operator gave it.',
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      channel: noticeChannel,
      kind: gatewayKind.optional(),
      /** The mail server's host, or the service's base address. Empty is the service's public one. */
      address: text(500).optional(),
      smtp: smtpOptions.optional(),
      /** The mail user name, the bot's username, the Ultramsg instance or the Zender account. */
      account: text(200).optional(),
      secret: secret(text(500).min(1)).optional(),
      /** An HTTP or SOCKS proxy, for Telegram and WhatsApp. Only the operator sets it. Null clears it. */
      proxyUrl: secret(text(2000)).nullable().optional(),
      enabled: z.boolean().optional(),
    }),
    output: created,
  }),
  'notices.removeGateway': command({
    summary: 'Remove a gateway and its credentials.',
    access: 'operator',
    input: z.strictObject({ resellerId: id.optional(), channel: noticeChannel }),
    output: done,
  }),
  'notices.sendTest': task({
    summary: 'Send a test message through a gateway, once, and say how it went.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional(), channel: noticeChannel, to: text(254).min(1) }),
    output: testResult,
  }),
  'notices.rules': query({
    summary: 'List the notice rules with their templates.',
    access: 'operator',
    input: nothing,
    output: z.object({ items: z.array(ruleView) }),
  }),
  'notices.setRule': command({
    summary: 'Switch or edit a notice rule. What is already the case is not announced.',
    access: 'operator',
    input: z.strictObject({
      kind: ruleKind,
      enabled: z.boolean().optional(),
      channels: z.array(noticeChannel).min(1).max(3).optional(),
      toReseller: z.boolean().optional(),
      toCustomer: z.boolean().optional(),
      daysBefore: daysBefore.optional(),
      subject: template.subject.optional(),
      body: template.body.optional(),
    }),
    output: done,
  }),
  'notices.preview': query({
    summary: 'Fill a template with sample values.',
    access: 'operator',
    input: z.strictObject({ kind: ruleKind, ...template }),
    output: z.object({ subject: z.string(), body: z.string() }),
  }),
  'notices.log': query({
    summary: 'List notices and webhook deliveries, newest first.',
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      channel: messageChannel.optional(),
      state: messageState.optional(),
      search,
      ...sorting('at'),
      ...paging,
    }),
    output: pageOf(messageView),
  }),
  'notices.resend': command({
    summary: 'Queue a message again that failed or may not have arrived.',
    access: 'operator',
    input: byId,
    output: done,
  }),
  'notices.telegramChat': query({
    summary: "Show a reseller's or a customer's Telegram chat.",
    access: 'anyone',
    input: z.strictObject(person),
    output: z.object({ available: z.boolean(), chatId: z.string().nullable(), invited: z.boolean() }),
  }),
  'notices.inviteToTelegram': command({
    summary: "Make a one-time link to the business's bot. Whoever opens it gets that person's notices.",
    access: 'anyone',
    input: z.strictObject(person),
    output: z.object({ link: secret(z.string()) }),
  }),
  'notices.unlinkTelegram': command({
    summary: "Forget a reseller's or a customer's Telegram chat.",
    access: 'anyone',
    input: z.strictObject(person),
    output: done,
  }),
};
