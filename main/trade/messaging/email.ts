import { HOUR } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { gatewayFor } from './gateway.ts';
import { queueMessage } from './message.ts';

export interface Email {
  to: string;
  subject: string;
  /** It may hold a secret: it is sealed while it waits, erased afterwards and never shown in the log. */
  text: string;
  /** When it is no longer worth sending. By default, in an hour. */
  expiresAt?: number;
}

export async function canSendEmail(tx: Tx): Promise<boolean> {
  return tx.services.messaging !== undefined && (await gatewayFor(tx, 'email')) !== undefined;
}

/** Sent after the commit. Ask `canSendEmail` first. */
export async function queueEmail(tx: Tx, { to, subject, text, expiresAt }: Email): Promise<void> {
  const gateway = await gatewayFor(tx, 'email');
  if (!gateway) throw new Refusal('conflict', phrase('messaging.emailNotSetUp'));
  await queueMessage(tx, {
    channel: 'email',
    senderId: gateway.id,
    topic: 'account',
    recipient: to,
    subject,
    sealedBody: tx.services.secrets.seal(text),
    expiresAt: expiresAt ?? tx.now + HOUR,
  });
}
