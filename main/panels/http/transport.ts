import { MB } from '../../../contract/bytes.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { HttpClient, type HttpRequest, type Reply } from '../../platform/http/client.ts';
import { HttpFailure, type Problem } from '../../platform/http/failure.ts';
import { parseProxy, PROXY_ADVICE } from '../../platform/http/proxy.ts';
import type { PanelConnection } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { parseAddress } from './address.ts';

export type { Reply };

const ORDINARY = { timeoutFactor: 1, maxBytes: 4 * MB };
const BULKY = { timeoutFactor: 8, maxBytes: 64 * MB };

export interface PanelRequest extends HttpRequest {
  /** A page of a list, which gets more time and more room. */
  bulky?: boolean;
}

/** The HTTP client as a panel uses it: connections are kept, and every failure is a `PanelError`. */
export class Transport {
  readonly url: URL;
  readonly #client: HttpClient;
  readonly #timeoutMs: number;

  constructor({ url, proxyUrl, fingerprint }: PanelConnection, timeoutMs: number) {
    this.url = parseAddress(url);
    this.#timeoutMs = timeoutMs;
    const proxy = proxyUrl ? parseProxy(proxyUrl) : null;
    if (proxyUrl && !proxy) throw new PanelError('unreachable', PROXY_ADVICE, 'proxyUrl');
    const pinning = { pin: fingerprint ? parsePin(fingerprint, this.url) : null };
    this.#client = new HttpClient(this.url, { proxy, pinning, keepAlive: true, connectMs: timeoutMs });
  }

  async send(request: PanelRequest): Promise<Reply> {
    const { timeoutFactor, maxBytes } = request.bulky ? BULKY : ORDINARY;
    try {
      return await this.#client.send(request, { deadlineMs: this.#timeoutMs * timeoutFactor, maxBytes });
    } catch (error) {
      throw error instanceof HttpFailure ? this.#explain(error.problem, maxBytes) : error;
    }
  }

  close(): void {
    this.#client.close();
  }

  #explain(problem: Problem, maxBytes: number): PanelError {
    if (problem.kind === 'closed') return closedError();
    if (problem.kind === 'too_large')
      return unreachable(phrase('panels.replyTooLarge', { megabytes: maxBytes / MB }));
    if (problem.kind === 'proxy')
      return unreachable(phrase('panels.proxyUnreachable', { host: problem.host, cause: problem.cause }));
    if (problem.kind === 'network')
      return unreachable(phrase('panels.unreachable', { host: this.url.host, cause: problem.cause }));
    return unreachable(
      problem.distrust === null
        ? phrase('panels.certificateNotPinned', { fingerprint: problem.fingerprint })
        : phrase('panels.certificateNotTrusted', {
            distrust: problem.distrust,
            fingerprint: problem.fingerprint,
          }),
    );
  }
}

const unreachable = (reason: Phrase) => new PanelError('unreachable', reason);

export const closedError = () => unreachable(phrase('panels.closed'));

function parsePin(fingerprint: string, url: URL): string {
  // Also takes the whole line that `openssl x509 -fingerprint` prints.
  const pin = fingerprint.replace(/^[^=]*=|[\s:]/g, '').toUpperCase();
  if (!/^[\dA-F]{64}$/.test(pin)) {
    throw new PanelError('unreachable', phrase('panels.fingerprintLength'), 'fingerprint');
  }
  if (url.protocol !== 'https:') {
    throw new PanelError('unreachable', phrase('panels.fingerprintNeedsHttps'), 'fingerprint');
  }
  return pin;
}
