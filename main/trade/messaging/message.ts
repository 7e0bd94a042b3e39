import { DAY } from '../../../contract/dates.ts';
import type { MessageChannel, MessageState } from '../../../contract/methods/notices.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/**
 * A notice or webhook event.
 * It is stored in the transaction that causes it, sent afterwards, and kept as the delivery log.
 */
export interface Message {
  id: number;
  /** The same for every try: the event id, the Message-ID or Ultramsg's reference. */
  reference: string;
  channel: MessageChannel;
  /** The webhook on that channel, and otherwise the gateway. */
  senderId: number;
  topic: string;
  /** This reseller and those above it may read the message. With null, only the operator may. */
  resellerId: number | null;
  customerId: number | null;
  /** What the notice is about. If that ends first, the message is cancelled. */
  occasionId: number | null;
  recipient: string;
  recipientName: string;
  subject: string;
  /** Null when the text holds a secret. It is then sealed until the message ends. */
  body: string | null;
  sealedBody: string | null;
  state: MessageState;
  /** A try may have got through. Set before each one, so that a crash counts as a timeout. */
  inDoubt: boolean;
  attempts: number;
  lastError: Phrase | null;
  dueAt: number;
  expiresAt: number;
  createdAt: number;
}

export const messages = new Table<Message>(
  'messages',
  {
    id: column.id(),
    reference: column.text(),
    channel: column.text(),
    senderId: column.integer(),
    topic: column.text(),
    resellerId: column.reference('resellers').nullable(),
    customerId: column.reference('customers').nullable(),
    occasionId: column.integer().nullable(),
    recipient: column.text(),
    recipientName: column.text(),
    subject: column.text(),
    body: column.text().nullable(),
    sealedBody: column.text().nullable(),
    state: column.text(),
    inDoubt: column.flag(),
    attempts: column.integer(),
    lastError: column.json().nullable(),
    dueAt: column.bigint(),
    expiresAt: column.bigint(),
    createdAt: column.bigint(),
  },
  {
    indices: [
      { name: 'messages_due', columns: ['state', 'channel', 'senderId', 'dueAt'] },
      { name: 'messages_reseller', columns: ['resellerId'] },
      { name: 'messages_created', columns: ['createdAt'] },
    ],
  },
);

export const LIFETIME = 3 * DAY;

type Needed = 'channel' | 'senderId' | 'topic' | 'recipient';
export type MessageDraft = Pick<Message, Needed> & Partial<Omit<Message, 'id'>>;

export const newReference = (tx: Tx) => tx.services.random(16).toString('hex');

/** Removes line breaks and direction overrides, which a name could use to fake other parts of a message. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Surrogate}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

export async function queueMessage(tx: Tx, draft: MessageDraft): Promise<Message> {
  tx.effects.changed.add(draft.resellerId ?? null);
  return tx.db.insert(messages, {
    reference: newReference(tx),
    resellerId: null,
    customerId: null,
    occasionId: null,
    recipientName: '',
    body: null,
    sealedBody: null,
    state: 'waiting',
    inDoubt: false,
    attempts: 0,
    lastError: null,
    dueAt: 0,
    expiresAt: tx.now + LIFETIME,
    createdAt: tx.now,
    ...draft,
    subject: oneLine(draft.subject ?? ''),
  });
}

/** Ends the matching messages that still wait. */
export async function endWaiting(tx: Tx, which: Sql, state: MessageState, why: Phrase): Promise<void> {
  const waiting = sql`state = 'waiting' AND (${which})`;
  const owners = await tx.db.all<Pick<Message, 'resellerId'>>(
    sql`SELECT DISTINCT reseller_id FROM messages WHERE ${waiting}`,
  );
  if (owners.length === 0) return;
  for (const { resellerId } of owners) tx.effects.changed.add(resellerId);
  await tx.db.run(
    sql`UPDATE messages SET state = ${state}, last_error = ${JSON.stringify(why)}, sealed_body = NULL WHERE ${waiting}`,
  );
}
