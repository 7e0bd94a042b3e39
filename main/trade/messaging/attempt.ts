import { DAY, MINUTE } from '../../../contract/dates.ts';
import type { GatewayKind, MessageState } from '../../../contract/methods/notices.ts';
import { phrase, type Phrase, type Value } from '../../../contract/phrases/phrase.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { quote } from '../../platform/http/failure.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { brandOf } from '../branding/brand.ts';
import type { Carrier, SendLimits, Parcel, Verdict } from './carriers/carrier.ts';
import { smtp } from './carriers/smtp.ts';
import { telegram } from './carriers/telegram.ts';
import { ultramsg } from './carriers/ultramsg.ts';
import { postEvent } from './carriers/webhook.ts';
import { zender } from './carriers/zender.ts';
import { gateways, isComplete, proxyOf } from './gateway.ts';
import { messages, type Message } from './message.ts';
import { webhooks } from './webhooks/webhook.ts';

const MAX_TRIES = 10;
const FIRST_BACKOFF = MINUTE;
export const TEST_TOPIC = 'test';

const carriers: Record<GatewayKind, Carrier> = { smtp, telegram, ultramsg, zender };

/** A condition: the message goes through this gateway or to this webhook. */
export function sentThrough({ channel, senderId }: Pick<Message, 'channel' | 'senderId'>): Sql {
  return sql`channel = ${channel} AND sender_id = ${senderId}`;
}

interface Sender extends Omit<Carrier, 'send'> {
  send(parcel: Parcel): Promise<Verdict>;
  sealedSecret: string | null;
  sealedProxyUrl?: string | null;
  enabled: boolean;
}

async function senderOf({ db }: Tx, { channel, senderId }: Message): Promise<Sender | undefined> {
  if (channel === 'webhook') {
    const hook = await db.first(webhooks, sql`id = ${senderId}`);
    return (
      hook && { ...hook, spacingMs: 0, resolvesDoubt: true, send: (parcel) => postEvent(hook.url, parcel) }
    );
  }
  const gateway = await db.first(gateways, sql`id = ${senderId}`);
  if (!gateway || !isComplete(gateway)) return undefined;
  const carrier = carriers[gateway.kind];
  return { ...gateway, ...carrier, send: (parcel) => carrier.send(gateway, parcel) };
}

async function end(tx: Tx, message: Message, state: MessageState, lastError: Phrase | null): Promise<null> {
  await tx.db.update(messages, message, { state, lastError, sealedBody: null });
  tx.effects.changed.add(message.resellerId);
  return null;
}

/** Prepares a try of the first matching message. Undefined if there is none, and null if it was ended instead. */
async function begin(tx: Tx, which: Sql, limits: SendLimits) {
  const message = await tx.db.first(messages, sql`state = 'waiting' AND ${which}`);
  if (!message) return undefined;
  const sender = await senderOf(tx, message);
  if (!sender || (!sender.enabled && message.topic !== TEST_TOPIC)) {
    return end(tx, message, 'cancelled', phrase('messaging.senderGone'));
  }
  if (message.inDoubt && !sender.resolvesDoubt) {
    return end(tx, message, 'unknown', phrase('messaging.stoppedWhileSending'));
  }
  const unseal = (sealed: string | null) => (sealed === null ? '' : tx.services.secrets.unseal(sealed));
  const secret = unseal(sender.sealedSecret);
  const text = message.body ?? unseal(message.sealedBody);
  if (secret === null || text === null) {
    return end(tx, message, 'failed', phrase('messaging.credentialsLocked'));
  }
  const proxy = proxyOf(tx, sender.sealedProxyUrl ?? null);
  if (proxy === undefined) {
    return end(tx, message, 'failed', phrase('messaging.proxyLocked'));
  }
  const { name: senderName } = message.customerId === null ? tx.book : await brandOf(tx, message.resellerId);
  const parcel: Parcel = { ...limits, proxy, message: { ...message }, text, secret, senderName, now: tx.now };
  await tx.db.update(messages, message, { inDoubt: true, attempts: message.attempts + 1 });
  return { sender, parcel };
}

/** Changes every text in a phrase, however deeply it is nested. */
function withTexts({ key, values }: Phrase, change: (text: string) => string): Phrase {
  const changed = (item: string | Phrase) =>
    typeof item === 'string' ? change(item) : withTexts(item, change);
  function changedValue(value: Value): Value {
    if (typeof value === 'number' || (typeof value === 'object' && 'amount' in value)) return value;
    return typeof value === 'string' || 'key' in value ? changed(value) : value.map(changed);
  }
  if (!values) return { key };
  return {
    key,
    values: Object.fromEntries(Object.entries(values).map(([name, value]) => [name, changedValue(value)])),
  };
}

/** A service may repeat the request in its complaint, so the secrets are taken out before it is stored. */
function withoutSecrets(error: Phrase, { secret, text, message }: Parcel): Phrase {
  const hidden = [
    secret,
    encodeURIComponent(secret),
    ...(message.body === null ? (text.match(/\S{16,}/g) ?? []) : []),
  ].filter(Boolean);
  const scrub = (said: string) =>
    quote(hidden.reduce((rest, each) => rest.replaceAll(each, '…'), said)).replace(/[.!]$/, '');
  return phrase('messaging.asSentence', { error: withTexts(error, scrub) });
}

async function followChat(tx: Tx, message: Message, chatId: string | null): Promise<void> {
  await tx.db.run(sql`UPDATE telegram_chats SET chat_id = ${chatId} WHERE chat_id = ${message.recipient}`);
  if (chatId !== null) await tx.db.update(messages, message, { recipient: chatId });
}

async function applyVerdict(tx: Tx, sender: Sender, parcel: Parcel, verdict: Verdict): Promise<unknown> {
  const message = await tx.db.first(messages, sql`id = ${parcel.message.id}`);
  if (!message) return;
  const inDoubt = verdict.result === 'doubt';
  const lastError = verdict.error === undefined ? null : withoutSecrets(verdict.error, parcel);
  await tx.db.update(messages, message, { inDoubt });
  if (verdict.result === 'sent') return end(tx, message, 'sent', null);
  if (message.state !== 'waiting') return;
  if (verdict.chatId !== undefined) await followChat(tx, message, verdict.chatId);

  const isLast = message.attempts >= MAX_TRIES || message.topic === TEST_TOPIC;
  if (inDoubt && (isLast || !sender.resolvesDoubt)) return end(tx, message, 'unknown', lastError);
  if (isLast || verdict.result === 'refused') return end(tx, message, 'failed', lastError);

  const backoff = FIRST_BACKOFF * 2 ** (message.attempts - 1);
  const dueAt = tx.now + Math.round(Math.min(Math.max(verdict.waitMs ?? backoff, 0), DAY));
  await tx.db.update(messages, message, { dueAt, lastError });
  tx.effects.changed.add(message.resellerId);
  if (verdict.result !== 'outage') return;
  // During an outage the sender's other messages wait too, but only for the shortest backoff:
  // one of them may be urgent, and trying it shows whether the service is back.
  const pausedUntil = verdict.waitMs === undefined ? tx.now + FIRST_BACKOFF : dueAt;
  return tx.db
    .run(sql`UPDATE messages SET due_at = ${pausedUntil}, last_error = ${lastError && JSON.stringify(lastError)}
    WHERE state = 'waiting' AND ${sentThrough(message)} AND due_at < ${pausedUntil}`);
}

/** Tries the first message that `which` selects. Gives the pause before the next, or undefined if there was none. */
export async function attempt(
  system: Transactor,
  which: Sql,
  limits: SendLimits,
): Promise<number | undefined> {
  const begun = await system.write((tx) => begin(tx, which, limits));
  if (!begun) return begun === null ? 0 : undefined;
  const { sender, parcel } = begun;
  const verdict = await sender.send(parcel);
  await system.write((tx) => applyVerdict(tx, sender, parcel, verdict));
  return verdict.result === 'sent' ? sender.spacingMs : 0;
}
