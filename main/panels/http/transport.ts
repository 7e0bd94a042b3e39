import { MB } from '../../../contract/bytes.ts';
import { HttpClient, type HttpRequest, type Reply } from '../../platform/http/client.ts';
import { HttpFailure, type Problem } from '../../platform/http/failure.ts';
import { parseProxy, PROXY_ADVICE } from '../../platform/http/proxy.ts';
import { PanelError } from '../panel-error.ts';
import type { PanelConnection } from '../adapter.ts';
import { parseAddress } from './address.ts';

export type { Reply };

const ORDINARY = { timeoutFactor: 1, maxBytes: 4 * MB };
const BULKY = { timeoutFactor: 8, maxBytes: 64 * MB };

export interface Request extends HttpRequest {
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

  async send(request: Request): Promise<Reply> {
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
      return unreachable(`The panel's reply is larger than ${maxBytes / MB} MB.`);
    if (problem.kind === 'proxy')
      return unreachable(`Could not connect through the proxy at ${problem.host}: ${problem.cause}.`);
    if (problem.kind === 'network')
      return unreachable(`Could not reach the panel at ${this.url.host}: ${problem.cause}.`);
    const fault =
      problem.distrust === null ? 'is not the pinned one' : `is not trusted (${problem.distrust})`;
    return unreachable(
      `The panel's certificate ${fault}. Its SHA-256 fingerprint is ${problem.fingerprint}. ` +
        'Save that fingerprint only if it matches the certificate on your server.',
    );
  }
}

const unreachable = (message: string) => new PanelError('unreachable', message);

export const closedError = () => unreachable('The connection to the panel was closed.');

function parsePin(fingerprint: string, url: URL): string {
  // Also takes the whole line that `openssl x509 -fingerprint` prints.
  const pin = fingerprint.replace(/^[^=]*=|[\s:]/g, '').toUpperCase();
  if (!/^[\dA-F]{64}$/.test(pin)) {
    throw new PanelError('unreachable', 'A SHA-256 fingerprint has 64 hexadecimal digits.', 'fingerprint');
  }
  if (url.protocol !== 'https:') {
    throw new PanelError(
      'unreachable',
      'A certificate fingerprint needs an address that starts with https://.',
      'fingerprint',
    );
  }
  return pin;
}
