import { phrase, type Phrase } from '../../../../contract/phrases/phrase.ts';
import type { Gateway } from '../gateway.ts';
import type { Message } from '../message.ts';

export interface SendLimits {
  timeoutMs: number;
  /** Aborted when the books close. */
  closing: AbortSignal;
}

/** How a request gets to its service. */
export interface Passage extends SendLimits {
  proxy?: URL | null;
}

/** One try of one message, with its secrets unsealed. */
export interface Parcel extends Passage {
  message: Message;
  text: string;
  secret: string;
  senderName: string;
  now: number;
}

export interface Verdict {
  /**
   * - `refused`: the service will never take the message.
   * - `retry`: it did not take it this time.
   * - `outage`: it did not take it, and would not take the other waiting messages either.
   * - `doubt`: it may have been taken.
   */
  result: 'sent' | 'refused' | 'retry' | 'outage' | 'doubt';
  error?: Phrase;
  /** The wait that the service asked for. */
  waitMs?: number;
  /** Telegram only: the chat's new id, or null if the chat takes no more messages. */
  chatId?: string | null;
}

export interface Carrier {
  send(gateway: Gateway, parcel: Parcel): Promise<Verdict>;
  /** Before it sends again, this carrier can check whether an unconfirmed try got through. */
  resolvesDoubt?: true;
  /** The pause between two messages. */
  spacingMs: number;
}

export const SENT: Verdict = { result: 'sent' };
export const MAX_REPLY_BYTES = 256 * 1024;
export const CLOSING = phrase('messaging.closing');
