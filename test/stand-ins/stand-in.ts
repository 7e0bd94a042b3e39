import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type IncomingMessage, type ServerResponse } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { type Answer, type Fault, injectFault, respond } from './faults.ts';

export interface StandInRequest {
  method: string;
  /** Unescaped, and without the base path. */
  path: string;
  query: URLSearchParams;
  headers: IncomingHttpHeaders;
  body: string;
}

/** Tested against "METHOD /path": a string must be its start. */
export type Match = string | RegExp;

export interface StandInOptions {
  /** The panel's own time. */
  clock?: { now(): number };
  /** Serves under this path, as behind a reverse proxy. */
  basePath?: string;
  tls?: { key: string; cert: string };
}

/** A panel's HTTP server on loopback, with every way for it to go wrong. A kind supplies `answer`. */
export abstract class StandIn {
  readonly username = 'admin';
  password = 'sample pass&word';
  /** Every request that arrived, in order. */
  readonly requests: StandInRequest[] = [];
  connections = 0;
  latencyMs = 0;
  /** Runs before each request is handled, to change the panel between two of them. */
  beforeRequest: ((request: StandInRequest) => unknown) | null = null;
  protected readonly clock: { now(): number };
  protected readonly logins = new Set<string>();
  readonly #options: StandInOptions;
  readonly #server;
  #faults: { match: Match; fault: Fault; times: number }[] = [];
  readonly #crashedSockets = new WeakSet();
  #port = 0;

  constructor(options: StandInOptions = {}) {
    this.#options = options;
    this.clock = options.clock ?? Date;
    this.#server = options.tls ? createTlsServer(options.tls) : createServer();
    this.#server.on('connection', () => this.connections++);
    this.#server.on('request', (incoming, response) => void this.#serve(incoming, response));
  }

  protected abstract answer(request: StandInRequest): Answer;

  get url(): string {
    return `${this.#options.tls ? 'https' : 'http'}://127.0.0.1:${this.#port}${this.#options.basePath ?? ''}`;
  }

  get connection() {
    return { url: this.url, username: this.username, password: this.password };
  }

  /** After `stop`, it comes back on the same port with its users and logins. */
  async start(): Promise<this> {
    await once(this.#server.listen(this.#port, '127.0.0.1'), 'listening');
    this.#port = (this.#server.address() as AddressInfo).port;
    return this;
  }

  async stop(): Promise<void> {
    if (!this.#server.listening) return;
    const closed = once(this.#server.close(), 'close');
    this.#server.closeAllConnections();
    await closed;
    // Lets a client in this process see its idle sockets close before it reuses one.
    await setTimeout(5);
  }

  /** Spoils the next `times` matching requests. `Infinity` lasts until `heal`. */
  fail(match: Match, fault: Fault, times = 1): void {
    this.#faults.push({ match, fault, times });
  }

  heal(): void {
    this.#faults = [];
  }

  expireLogins(): void {
    this.logins.clear();
  }

  count(match: Match): number {
    return this.requests.filter((request) => matches(match, request)).length;
  }

  async #serve(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await text(incoming).catch(() => null);
    if (body === null) return;
    // A real panel hangs up after a 500 with no warning, so a request that follows on that socket is lost.
    const { socket } = incoming;
    if (this.#crashedSockets.has(socket)) return void socket.destroy();
    response.on('finish', () => {
      if (response.statusCode !== 500) return;
      this.#crashedSockets.add(socket);
      void setTimeout(50).then(() => socket.destroy());
    });
    const { basePath = '' } = this.#options;
    const { pathname, searchParams: query } = new URL(incoming.url ?? '/', this.url);
    if (!pathname.startsWith(`${basePath}/`))
      return injectFault({ html: 404 }, response, () => ({ status: 404 }));
    const path = decodeURIComponent(pathname.slice(basePath.length));
    const request = { method: incoming.method ?? 'GET', path, query, headers: incoming.headers, body };
    this.requests.push(request);
    await this.beforeRequest?.(request);
    if (this.latencyMs > 0) await setTimeout(this.latencyMs);
    const planned = this.#faults.find(({ match, times }) => times > 0 && matches(match, request));
    if (!planned) return respond(response, this.answer(request));
    planned.times--;
    injectFault(planned.fault, response, () => this.answer(request));
  }
}

function matches(match: Match, { method, path }: StandInRequest): boolean {
  const line = `${method} ${path}`;
  return typeof match === 'string' ? line.startsWith(match) : match.test(line);
}
