import { ClientRequest, IncomingMessage } from 'node:http';
import { type AxiosInstance, create, isAxiosError } from 'axios';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { letCallsIn } from '../clock.ts';
import { type ConnectionOptions, HostAgent } from './agent.ts';
import { HttpFailure, networkCause } from './failure.ts';
import { parseJson } from './json.ts';

/** Parsing a reply longer than this takes a while, so waiting calls are answered first. */
const LONG_REPLY = 100_000;

export interface HttpRequest {
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Starts with a slash, and is already escaped. */
  path: string;
  query?: Record<string, string | number>;
  /** `URLSearchParams` goes as a form, a `Buffer` as it is, anything else as JSON. */
  body?: object;
  headers?: Record<string, string>;
}

export interface Reply {
  status: number;
  headers: { location?: string; retryAfter?: string; cookies: string[] };
  /** Undefined when the body is not JSON. */
  json: unknown;
}

/**
 * Carries requests to one host. Any complete reply is returned, whatever its status, and all else is an
 * `HttpFailure`. It follows no redirect, and takes no proxy from the environment.
 */
export class HttpClient {
  readonly #origin: string;
  readonly #agent: HostAgent;
  readonly #axios: AxiosInstance;
  readonly #inFlight = new Set<AbortController>();
  #closed = false;

  constructor(url: URL, options: ConnectionOptions = {}) {
    this.#origin = url.origin;
    this.#agent = new HostAgent(url, options);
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

  /** While this is false, the host has surely been sent nothing. */
  get hasConnected(): boolean {
    return this.#agent.hasConnected;
  }

  async send(request: HttpRequest, limits: { deadlineMs: number; maxBytes: number }): Promise<Reply> {
    if (this.#closed) throw new HttpFailure({ kind: 'closed' });
    // The timeout of axios measures silence, so a reply that trickles would never meet it.
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), limits.deadlineMs);
    this.#inFlight.add(abort);
    try {
      const { status, headers, data } = await this.#axios.request<string>({
        method: request.method,
        url: this.#origin + request.path,
        params: request.query,
        data: request.body,
        headers: request.headers,
        signal: abort.signal,
        maxContentLength: limits.maxBytes,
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
      if (this.#closed) throw new HttpFailure({ kind: 'closed' });
      if (abort.signal.aborted) {
        const cause = phrase('network.noAnswerWithin', { seconds: limits.deadlineMs / 1000 });
        throw new HttpFailure({ kind: 'network', cause });
      }
      // This cannot loop forever: each retry drops one kept connection, and a failure on a new one is not
      // retried.
      if (request.method === 'GET' && metStaleConnection(error)) return this.send(request, limits);
      throw failureOf(error);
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
}

/** The error of axios holds the password and the token, so it is never kept as a cause. */
function failureOf(error: unknown): HttpFailure {
  if (isAxiosError(error) && error.cause instanceof HttpFailure) return error.cause;
  if (isAxiosError(error) && error.message.includes('maxContentLength')) {
    // Axios drops a reply that is too large, but Node keeps its head on the request.
    const head: unknown = error.request?.res;
    return new HttpFailure({
      kind: 'too_large',
      status: (head instanceof IncomingMessage && head.statusCode) || 0,
    });
  }
  return new HttpFailure({ kind: 'network', cause: networkCause(error) });
}

/** A busy server can close an idle connection just as a request goes out on it. */
function metStaleConnection(error: unknown): boolean {
  if (!isAxiosError(error) || error.code !== 'ECONNRESET' || error.response) return false;
  return error.request instanceof ClientRequest && error.request.reusedSocket;
}

function textOf(header: unknown): string | undefined {
  return typeof header === 'string' ? header : undefined;
}
