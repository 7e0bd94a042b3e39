import { iso, MINUTE } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import type { MessageView } from '../../../contract/methods/notices.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import type { TaskContext } from '../../kernel/feature.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, contains, equals, orderBy, sql } from '../../platform/store/sql.ts';
import type { Rate } from '../../platform/throttle.ts';
import { TEST_TOPIC } from './attempt.ts';
import { LIFETIME, messages, queueMessage, type MessageDraft, type Message } from './message.ts';
import type { PostOffice } from './post-office.ts';

const TESTS: Rate = { of: phrase('messaging.testMessages'), max: 10, perMs: 10 * MINUTE };

function messageView(message: Message, showsError: boolean): MessageView {
  const { id, channel, topic, recipient, recipientName, subject, body, state, attempts } = message;
  const lastError = showsError ? message.lastError : message.lastError && phrase('messaging.operatorSeesWhy');
  const nextTryAt = state === 'waiting' && message.dueAt > 0 ? iso(message.dueAt) : null;
  const at = iso(message.createdAt);
  return {
    id,
    at,
    channel,
    topic,
    recipient,
    recipientName,
    subject,
    body,
    state,
    attempts,
    ...worded('lastError', lastError),
    nextTryAt,
  };
}

export async function listMessages(tx: Tx, input: Parsed<'notices.log'>) {
  const where = allOf(
    await ownedWithin(tx, sql`reseller_id`, input.resellerId),
    equals(sql`channel`, input.channel),
    equals(sql`state`, input.state),
    contains(input.search, sql`recipient`, sql`recipient_name`, sql`subject`),
  );
  const { items, total } = await tx.db.page(
    messages,
    where,
    orderBy([sql`id`], input.descending ?? true),
    input,
  );
  const own = await tx.db.all<{ id: number }>(sql`SELECT id FROM gateways
    WHERE id IN ${items.map(({ senderId }) => senderId)} AND reseller_id IS NOT NULL`);
  // Errors from the business's gateways can name its hosts and accounts, so resellers do not see them.
  const showsError = ({ senderId, dueAt, attempts }: Message) =>
    !tx.caller.reseller || (attempts === 0 && dueAt === 0) || own.some(({ id }) => id === senderId);
  return { items: items.map((message) => messageView(message, showsError(message))), total };
}

function whyNotAgain({ state, body, topic, recipient, attempts }: Message): Phrase | undefined {
  if (state !== 'failed' && state !== 'unknown') return phrase('messaging.onlyFailedResent');
  if (body === null || recipient === '') return phrase('messaging.erasedNotResent');
  if (topic === TEST_TOPIC) return phrase('messaging.testNotResent');
  return attempts === 0 ? phrase('messaging.neverTried') : undefined;
}

export async function resendMessage(tx: Tx, { id }: { id: number }) {
  const message = await tx.db.first(messages, sql`id = ${id}`);
  if (!message) throw new Refusal('not_found', phrase('messaging.missing', { id }));
  const problem = whyNotAgain(message);
  if (problem) throw new Refusal('conflict', problem);
  const afresh = { attempts: 0, inDoubt: false, lastError: null, dueAt: 0, expiresAt: tx.now + LIFETIME };
  await tx.db.update(messages, message, { ...afresh, state: 'waiting' });
  await audit(tx, {
    action: 'message_resent',
    target: { type: 'message', id, resellerId: message.resellerId },
    sentence: phrase('messaging.queuedAgain', { subject: message.subject }),
  });
  return {};
}

/** Sends one message once, while the caller waits. */
export async function sendTest(
  context: TaskContext,
  post: PostOffice,
  draftOf: (tx: Tx) => Promise<MessageDraft>,
): Promise<Output<'notices.sendTest'>> {
  const queued = await context.write(async (tx) => {
    const draft = await draftOf(tx);
    if (!tx.services.messaging) return null;
    tx.services.throttle.take(TESTS, tx.caller.reseller?.id ?? 0);
    const message = await queueMessage(tx, { ...draft, expiresAt: tx.now + 10 * MINUTE });
    await audit(tx, {
      action: 'test_message_sent',
      target: { type: 'message', id: message.id, resellerId: message.resellerId },
      sentence: phrase('messaging.testSent', { channel: message.channel }),
    });
    return message;
  });
  if (!queued) return { state: 'cancelled', ...worded('error', phrase('messaging.demoSendsNothing')) };
  await post.sendNow(queued.id);
  const { state, lastError } = await context.read((tx) => tx.db.get(messages, queued.id));
  return { state, ...worded('error', lastError) };
}
