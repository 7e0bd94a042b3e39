import { phrase, verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { WordedError } from '../worded-error.ts';

const MAX_QUOTED = 200;

const CAUSES: Record<string, Phrase> = {
  ENOTFOUND: phrase('network.nameNotFound'),
  EAI_AGAIN: phrase('network.lookupFailed'),
  ECONNREFUSED: phrase('network.refused'),
  ECONNRESET: phrase('network.closedEarly'),
  EPIPE: phrase('network.closedEarly'),
  ERR_BAD_RESPONSE: phrase('network.closedEarly'),
  EHOSTUNREACH: phrase('network.noRoute'),
  ENETUNREACH: phrase('network.noRoute'),
  ETIMEDOUT: phrase('network.timedOut'),
  ABORT_ERR: phrase('network.timedOut'),
  ERR_SSL_WRONG_VERSION_NUMBER: phrase('network.notHttps'),
  ERR_SSL_PACKET_LENGTH_TOO_LONG: phrase('network.notHttps'),
};

/** Why a request got no whole reply. A `cause` finishes the sentence "Could not reach it: ...". */
export type Problem =
  | { kind: 'closed' }
  | { kind: 'network'; cause: Phrase }
  | { kind: 'proxy'; host: string; cause: Phrase }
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
export function networkCause(error: unknown): Phrase {
  if (error instanceof WordedError) return error.phrase;
  if (!(error instanceof Error)) return phrase('network.unknownCause');
  const code = 'code' in error ? String(error.code) : '';
  if (code.startsWith('HPE_')) return phrase('network.notHttp');
  return CAUSES[code] ?? verbatim(quote(error.message || code));
}

/** Someone else's words, made fit for one line of a message. */
export function quote(text: string): string {
  const line = text
    .slice(0, MAX_QUOTED)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return text.length > MAX_QUOTED ? `${line}…` : line.replace(/\.$/, '');
}
