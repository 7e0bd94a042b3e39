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

/** Why a request got no whole reply. A `cause` finishes the sentence "Could not reach it: ...". */
export type Problem =
  | { kind: 'closed' }
  | { kind: 'network'; cause: string }
  | { kind: 'proxy'; host: string; cause: string }
  /** `distrust` is Node's reason, or null when the certificate is not the pinned one. */
  | { kind: 'certificate'; fingerprint: string; distrust: string | null }
  | { kind: 'too_large'; status: number };

/** It holds nothing of the request, so no password or token can reach a log through it. */
export class HttpFailure extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.kind);
    this.name = 'HttpFailure';
    this.problem = problem;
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
