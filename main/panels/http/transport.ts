import { ClientRequest } from 'node:http';
import { type AxiosInstance, create, isAxiosError } from 'axios';
import { MB } from '../../../contract/bytes.ts';
import { letCallsIn } from '../../platform/clock.ts';
import { PanelError } from '../panel-error.ts';
import type { PanelConnection } from '../adapter.ts';
import { parseAddress } from './address.ts';
import { PanelAgent } from './agent.ts';
import { networkCause } from './failures.ts';
import { parseJson } from './json.ts';

/** A reply of more characters takes a while to parse. */
const LONG_REPLY = 100_000;
const ORDINARY = { timeoutFactor: 1, maxBytes: 4 * MB };
const BULKY = { timeoutFactor: 8, maxBytes: 64 * MB };

export interface Request {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Starts with a slash, and is already escaped. */
  path: string;
  query?: Record<string, string | number>;
  /** `URLSearchParams` goes as a form, anything else as JSON. */
  body?: object;
  headers?: Record<string, string>;
  /** A page of a list, which gets more time and more room. */
  bulky?: boolean;
}

export interface Reply {
  status: number;
  headers: { location?: string; retryAfter?: string; cookies: string[] };
  /** Undefined when the body is not JSON. */
  json: unknown;
}

/** Carries one request to one host within a deadline. Any complete reply is returned, whatever its status. */
export class Transport {
  readonly url: URL;
  readonly #agent: PanelAgent;
  readonly #axios: AxiosInstance;
  readonly #timeoutMs: number;
  readonly #inFlight = new Set<AbortController>();
  #closed = false;

  constructor(connection: PanelConnection, timeoutMs: number) {
    this.url = parseAddress(connection.url);
    this.#timeoutMs = timeoutMs;
    this.#agent = new PanelAgent(this.url, connection, timeoutMs);
    this.#axios = create({
      adapter: 'http',
      httpAgent: this.#agent,
      httpsAgent: this.#agent,
      proxy: false,
      // A redirect would carry the password or the token to wherever it points.
      maxRedirects: 0,
      responseType: 'text',
      validateStatus: null,
      headers: { Accept: 'application/json', 'User-Agent': 'Tallywire' },
    });
  }

  async send(request: Request): Promise<Reply> {
    if (this.#closed) throw closedError();
    const { timeoutFactor, maxBytes } = request.bulky ? BULKY : ORDINARY;
    const deadlineMs = this.#timeoutMs * timeoutFactor;
    // The timeout of axios measures silence, so a reply that trickles would never meet it.
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), deadlineMs);
    this.#inFlight.add(abort);
    try {
      const { status, headers, data } = await this.#axios.request<string>({
        method: request.method,
        url: this.url.origin + request.path,
        params: request.query,
        data: request.body,
        headers: request.headers,
        signal: abort.signal,
        maxContentLength: maxBytes,
      });
      if (data.length > LONG_REPLY) await letCallsIn();
      return {
        status,
        headers: {
          location: textOf(headers.location),
          retryAfter: textOf(headers['retry-after']),
          cookies: headers['set-cookie'] ?? [],
        },
        json: parseJson(data),
      };
    } catch (error) {
      if (this.#closed) throw closedError();
      if (abort.signal.aborted)
        throw this.#unreachable(`it did not answer within ${deadlineMs / 1000} seconds`);
      // Each repeat uses up one kept connection, and a failure on a new one is final.
      if (request.method === 'GET' && metStaleConnection(error)) return this.send(request);
      throw this.#explain(error, maxBytes);
    } finally {
      clearTimeout(timer);
      this.#inFlight.delete(abort);
    }
  }

  close(): void {
    this.#closed = true;
    for (const abort of this.#inFlight) abort.abort();
    this.#agent.destroy();
  }

  // The error of axios holds the password and the token, so it is never kept as a cause.
  #explain(error: unknown, maxBytes: number): PanelError {
    if (isAxiosError(error) && error.cause instanceof PanelError) return error.cause;
    if (isAxiosError(error) && error.message.includes('maxContentLength')) {
      return new PanelError('unreachable', `The panel's reply is larger than ${maxBytes / MB} MB.`);
    }
    return this.#unreachable(networkCause(error));
  }

  #unreachable(cause: string): PanelError {
    return new PanelError('unreachable', `Could not reach the panel at ${this.url.host}: ${cause}.`);
  }
}

export function closedError(): PanelError {
  return new PanelError('unreachable', 'The connection to the panel was closed.');
}

/** A busy panel can close an idle connection just as a request goes out on it. */
function metStaleConnection(error: unknown): boolean {
  if (!isAxiosError(error) || error.code !== 'ECONNRESET' || error.response) return false;
  return error.request instanceof ClientRequest && error.request.reusedSocket;
}

function textOf(header: unknown): string | undefined {
  return typeof header === 'string' ? header : undefined;
}
