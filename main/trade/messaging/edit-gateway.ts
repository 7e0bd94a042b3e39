import { Refusal, invalidField } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { GatewayKind, GatewayView, NoticeChannel } from '../../../contract/methods/notices.ts';
import { phrase, verbatim } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { operatorOnlyFields } from '../../kernel/access/authorize.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { parseProxy, PROXY_ADVICE } from '../../platform/http/proxy.ts';
import { sql } from '../../platform/store/sql.ts';
import { sentThrough, TEST_TOPIC } from './attempt.ts';
import { checkWebAddress } from './carriers/http.ts';
import { gateways, isComplete, isReady, ownGateway, type Gateway } from './gateway.ts';
import { endWaiting, type MessageDraft } from './message.ts';
import { readRecipient } from './recipient.ts';

const kinds: Record<NoticeChannel, [GatewayKind, ...GatewayKind[]]> = {
  email: ['smtp'],
  telegram: ['telegram'],
  whatsapp: ['ultramsg', 'zender'],
};
const channelNames = { email: 'email', telegram: 'Telegram', whatsapp: 'WhatsApp' };

function readAddress(kind: GatewayKind, typed: string): string {
  if (kind === 'smtp') {
    if (!/^[\w.:-]+$/.test(typed)) throw invalidField('address', phrase('messaging.mustBeHost'));
    return typed;
  }
  if (typed === '' && kind !== 'zender') return '';
  const url = checkWebAddress(typed, 'address');
  return url.origin + url.pathname.replace(/\/+$/, '');
}

/** Ultramsg's instance and Telegram's bot name become part of an address, so their form is strict. */
function readAccount(kind: GatewayKind, typed: string): string {
  if (kind === 'telegram') {
    if (!/^@?\w{3,64}$/.test(typed)) throw invalidField('account', phrase('messaging.mustBeBotName'));
    return typed.replace('@', '');
  }
  if (kind !== 'ultramsg' || typed === '') return typed;
  if (!/^(instance)?\d{1,12}$/.test(typed)) throw invalidField('account', phrase('messaging.mustBeInstance'));
  return typed.replace(/^(instance)?/, 'instance');
}

function gatewayView(gateway: Gateway): GatewayView {
  const { sealedSecret, sealedProxyUrl, nextUpdateId: _, ...shown } = gateway;
  return {
    ...shown,
    hasSecret: sealedSecret !== null,
    hasProxy: sealedProxyUrl !== null,
    ready: isReady(gateway),
  };
}

export async function listGateways(tx: Tx, { resellerId }: Parsed<'notices.gateways'>) {
  const owner = await resellerOrCaller(tx, resellerId);
  const found = await tx.db.select(gateways, sql`COALESCE(reseller_id, 0) = ${owner?.id ?? 0} ORDER BY id`);
  return { items: found.map(gatewayView) };
}

async function locate(tx: Tx, { resellerId, channel }: { resellerId?: number; channel: NoticeChannel }) {
  const owner = await resellerOrCaller(tx, resellerId);
  if (owner && channel !== 'whatsapp') throw invalidField('channel', phrase('messaging.mustBeWhatsApp'));
  const title = owner
    ? phrase('messaging.gatewayOf', { channel: channelNames[channel], name: owner.name })
    : phrase('messaging.gateway', { channel: channelNames[channel] });
  return { ownerId: owner?.id ?? null, title, stored: await ownGateway(tx, channel, owner?.id ?? null) };
}

function nextSecret(
  tx: Tx,
  kind: GatewayKind,
  typed: string | undefined,
  kept: string | null,
): string | null {
  if (typed === undefined) return kept;
  if (kind === 'telegram' && !/^\d+:[\w-]+$/.test(typed)) {
    throw invalidField('secret', phrase('messaging.mustBeBotToken'));
  }
  return tx.services.secrets.seal(typed);
}

function nextProxy(tx: Tx, kind: GatewayKind, typed: string | null | undefined, kept: string | null) {
  if (typed === undefined) return kept;
  if (!typed) return null;
  if (kind === 'smtp') throw invalidField('proxyUrl', phrase('messaging.proxyNotForEmail'));
  const proxy = parseProxy(typed);
  if (!proxy) throw new Refusal('invalid_input', PROXY_ADVICE, 'proxyUrl');
  return tx.services.secrets.seal(proxy.href);
}

export async function setGateway(tx: Tx, input: Parsed<'notices.setGateway'>) {
  const { channel } = input;
  const { ownerId, title, stored } = await locate(tx, input);
  operatorOnlyFields(tx, input, 'kind', 'address', 'smtp', 'proxyUrl');
  if (tx.caller.reseller && !stored) {
    throw new Refusal('forbidden', phrase('messaging.whatsAppNotEnabled'));
  }
  const kind = input.kind ?? stored?.kind ?? kinds[channel][0];
  if (!kinds[channel].includes(kind)) {
    const choices = kinds[channel]
      .map(verbatim)
      .reduce((one, other) => phrase('messaging.either', { one, other }));
    throw invalidField('kind', phrase('messaging.mustBeKind', { kinds: choices }));
  }
  const earlier = stored?.kind === kind ? stored : undefined;
  const address = readAddress(kind, input.address ?? earlier?.address ?? '');
  const smtp = kind === 'smtp' ? (input.smtp ?? earlier?.smtp) : null;
  if (smtp === undefined) throw invalidField('smtp', phrase('messaging.needsSmtpOptions'));
  // A changed address drops the stored secret, so that it is never sent to another server.
  const kept = earlier?.address === address ? earlier.sealedSecret : null;
  const fields = {
    kind,
    address,
    smtp,
    account: readAccount(kind, input.account ?? earlier?.account ?? ''),
    sealedSecret: nextSecret(tx, kind, input.secret, kept),
    sealedProxyUrl: nextProxy(tx, kind, input.proxyUrl, stored?.sealedProxyUrl ?? null),
    enabled: input.enabled ?? stored?.enabled ?? true,
    nextUpdateId: input.secret === undefined ? (earlier?.nextUpdateId ?? 0) : 0,
  };
  const gateway = stored ?? (await tx.db.insert(gateways, { ...fields, channel, resellerId: ownerId }));
  await tx.db.update(gateways, gateway, fields);
  if (ownerId === null && !isComplete(gateway)) {
    const field = gateway.sealedSecret === null ? 'secret' : 'account';
    throw invalidField(
      field,
      earlier && field === 'secret' ? phrase('messaging.mustBeEnteredAgain') : phrase('messaging.isNeeded'),
    );
  }
  // Messages that were backing off are due at once, as the new details may work.
  const throughIt = sentThrough({ channel, senderId: gateway.id });
  await tx.db.run(sql`UPDATE messages SET due_at = ${tx.now} WHERE state = 'waiting' AND ${throughIt}`);
  await audit(tx, {
    action: stored ? 'gateway_updated' : 'gateway_added',
    target: { type: 'gateway', id: gateway.id, resellerId: ownerId },
    sentence: stored
      ? phrase('messaging.gatewayChanged', { gateway: title })
      : phrase('messaging.gatewaySetUp', { gateway: title }),
    meta: {
      kind,
      address,
      enabled: gateway.enabled,
      credentialsChanged: input.secret !== undefined,
      ...(input.proxyUrl !== undefined && { proxyChanged: true }),
    },
  });
  return { id: gateway.id };
}

export async function removeGateway(tx: Tx, input: Parsed<'notices.removeGateway'>) {
  const { ownerId, title, stored } = await locate(tx, input);
  if (!stored) return {};
  await endWaiting(
    tx,
    sentThrough({ ...input, senderId: stored.id }),
    'cancelled',
    phrase('messaging.itsGatewayRemoved'),
  );
  await tx.db.delete(gateways, stored);
  await audit(tx, {
    action: 'gateway_removed',
    target: { type: 'gateway', id: stored.id, resellerId: ownerId },
    sentence: phrase('messaging.gatewayRemoved', { gateway: title }),
  });
  return {};
}

/** A reseller tests only its own gateway, never the business's. */
export async function testOfGateway(tx: Tx, input: Parsed<'notices.sendTest'>): Promise<MessageDraft> {
  const { channel } = input;
  const { ownerId, title, stored } = await locate(tx, input);
  if (!stored || !isComplete(stored))
    throw new Refusal('conflict', phrase('messaging.gatewayIncomplete', { gateway: title }));
  const { recipient, problem } = readRecipient(channel, input.to);
  if (problem) throw new Refusal('invalid_input', problem, 'to');
  return {
    channel,
    senderId: stored.id,
    topic: TEST_TOPIC,
    resellerId: ownerId,
    recipient,
    subject: 'Test from Tallywire',
    body: `This is a test of ${inEnglish(title)}. It works.`,
  };
}
