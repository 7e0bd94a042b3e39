import { PanelError } from '../panel-error.ts';
import type { Reply } from './transport.ts';

const MAX_QUOTED = 200;

const CAUSES: Record<string, string> = {
  ENOTFOUND: 'that name was not found',
  EAI_AGAIN: 'that name could not be looked up',
  ECONNREFUSED: 'the connection was refused',
  ECONNRESET: 'the connection was closed before a full reply',
  EPIPE: 'the connection was closed before a full reply',
  ERR_BAD_RESPONSE: 'the connection was closed before a full reply',
  EHOSTUNREACH: 'there is no route to it',
  ENETUNREACH: 'there is no route to it',
  ETIMEDOUT: 'it did not answer in time',
  ABORT_ERR: 'it did not answer in time',
  ERR_SSL_WRONG_VERSION_NUMBER: 'it does not speak HTTPS on that port',
  ERR_SSL_PACKET_LENGTH_TOO_LONG: 'it does not speak HTTPS on that port',
};

/** An HTTP 500: the panel is up, and broke on this request. */
export class PanelCrash extends PanelError {
  constructor() {
    super('faulted', 'The panel had an internal error (HTTP 500). Its log has the cause.');
  }
}

/** Finishes the sentence "Could not reach it: ...". */
export function networkCause(error: unknown): string {
  if (!(error instanceof Error)) return 'the cause is unknown';
  const code = 'code' in error ? String(error.code) : '';
  if (code.startsWith('HPE_')) return 'its reply is not HTTP';
  return CAUSES[code] ?? quote(error.message || code);
}

/** Someone else's words, made fit for one line of a message. */
export function quote(text: string): string {
  const line = text
    .slice(0, MAX_QUOTED)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.length > MAX_QUOTED ? `${line}…` : line.replace(/\.$/, '');
}

/**
 * For a reply that is neither the expected one nor a complaint in the panel's own form. A reverse
 * proxy or a firewall may have written it, so its status proves nothing about what the panel did.
 */
export function strangeReply({ status, headers, json }: Reply): PanelError {
  if (status === 500) return new PanelCrash();
  if (status >= 300 && status < 400 && headers.location) {
    const target = quote(headers.location.replace(/[?#].*/, ''));
    return new PanelError(
      'unreachable',
      `The address redirects to ${target}. If the panel moved, change its address.`,
    );
  }
  if (status > 500) {
    return new PanelError(
      'unreachable',
      `The server in front of the panel cannot reach it (HTTP ${status}).`,
    );
  }
  const what =
    json === undefined ? 'a page that is not from the panel' : 'data that this kind of panel does not send';
  return new PanelError(
    'unreachable',
    `The address answered with ${what} (HTTP ${status}). Check the address, the panel kind and any firewall.`,
  );
}
