import { z } from 'zod';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import { quote } from '../../platform/http/failure.ts';
import type { PanelConnection } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { Pause } from '../pause.ts';
import { readRow } from '../rows.ts';
import { basePaths } from './address.ts';
import { strangeReply } from './failures.ts';
import { type LoginHeaders, Login } from './login.ts';
import { closedError, type Reply, type PanelRequest, Transport } from './transport.ts';

const DEFAULT_TIMEOUT_MS = 15_000;
const READ_ATTEMPTS = 3;
const namedRow = z.looseObject({ username: z.string() });

const DEFAULT_PAUSE_MS = 1000;
const LONGEST_SLEEP_MS = 5000;
const LONGEST_PAUSE_MS = 60 * 60_000;

/**
 * Sends nothing for as long as an HTTP 429 asks. A request waits out a short pause, and fails at once during
 * a long one.
 */
class Backoff {
  readonly #clock: Clock;
  readonly #silence: Pause;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#silence = new Pause(clock);
  }

  async send(exchange: () => Promise<Reply>, attempts: number): Promise<Reply> {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const pause = this.#silence.left();
      if (pause > LONGEST_SLEEP_MS) break;
      if (pause > 0) await this.#clock.sleep(pause);
      const reply = await exchange();
      if (reply.status !== 429) return reply;
      this.#silence.begin(this.#pauseAsked(reply.headers.retryAfter ?? ''));
    }
    const seconds = Math.max(1, Math.ceil(this.#silence.left() / 1000));
    throw new PanelError('faulted', phrase('panels.slowDown', { seconds }));
  }

  #pauseAsked(retryAfter: string): number {
    const now = this.#clock.now();
    const asked = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - now;
    return Number.isNaN(asked) ? DEFAULT_PAUSE_MS : Math.min(asked, LONGEST_PAUSE_MS);
  }
}

/** What differs between kinds of panel in how they log in and complain. */
export interface Dialect {
  /** A GET that needs no login, and how to tell that the API answered it. It finds the base path. */
  probe: { path: string; recognises(reply: Reply): boolean };
  /** Fails with `unauthorized` only when the panel itself rejected the login. */
  logIn(send: (request: PanelRequest) => Promise<Reply>, connection: PanelConnection): Promise<LoginHeaders>;
  /** The error in a reply that is surely the panel's own, else null. `unauthorized` renews the login. */
  complaint(reply: Reply): PanelError | null;
}

/** Logged-in, checked calls to one panel's API. Every failure is a `PanelError`. */
export class PanelClient {
  readonly #connection: PanelConnection;
  readonly #dialect: Dialect;
  readonly #timeoutMs: number;
  readonly #login: Login;
  readonly #backoff: Backoff;
  #transport: Transport | null = null;
  #basePath = '';
  #closed = false;

  constructor(connection: PanelConnection, dialect: Dialect, options: { clock: Clock; timeoutMs?: number }) {
    this.#connection = connection;
    this.#dialect = dialect;
    this.#timeoutMs = options.timeoutMs ?? DEFAULT_TIMEOUT_MS;
    this.#backoff = new Backoff(options.clock);
    this.#login = new Login(options.clock, async () => {
      this.#basePath = await this.#findBasePath();
      return dialect.logIn((request) => this.#send(request), connection);
    });
  }

  async call<T>(request: PanelRequest, schema: z.ZodType<T>): Promise<T> {
    const login = this.#login.current();
    let reply = await this.#send(request, await login);
    if (this.#dialect.complaint(reply)?.failure === 'unauthorized') {
      reply = await this.#send(request, await this.#login.renew(login));
    }
    const complaint = this.#dialect.complaint(reply);
    if (complaint) throw complaint;
    return parseReply(reply, schema);
  }

  /** For a reply that is one user. One that bears a name is the panel's own, even if it cannot be read. */
  async callForUser<T>(request: PanelRequest, schema: z.ZodType<T>): Promise<T> {
    return readRow(await this.call(request, namedRow), schema);
  }

  /** Makes a link from a reply absolute. The panel does not know the base path that it is served under. */
  absolute(link: string): string {
    if (/^https?:\/\//i.test(link)) return link;
    return `${this.#open().url.origin}${this.#basePath}/${link.replace(/^\/+/, '')}`;
  }

  close(): void {
    this.#closed = true;
    this.#transport?.close();
  }

  // Opened late, so that a mistyped address fails a call like any other fault.
  #open(): Transport {
    return (this.#transport ??= new Transport(this.#connection, this.#timeoutMs));
  }

  async #send(
    request: PanelRequest,
    credentials: LoginHeaders = {},
    basePath = this.#basePath,
  ): Promise<Reply> {
    if (this.#closed) throw closedError();
    const full = {
      ...request,
      path: basePath + request.path,
      headers: { ...request.headers, ...credentials },
    };
    return this.#backoff.send(() => this.#open().send(full), request.method === 'GET' ? READ_ATTEMPTS : 1);
  }

  async #findBasePath(): Promise<string> {
    const { probe } = this.#dialect;
    for (const basePath of basePaths(this.#open().url).slice(0, -1)) {
      const reply = await this.#send({ method: 'GET', path: probe.path }, {}, basePath);
      if (probe.recognises(reply)) return basePath;
      // Stop if the panel here seems to be down. Going on to a shorter path could reach another panel on the
      // same host.
      if (reply.status >= 400 && reply.status !== 404) throw strangeReply(reply);
    }
    return '';
  }
}

export function parseReply<T>(reply: Reply, schema: z.ZodType<T>): T {
  const parsed = reply.status >= 200 && reply.status < 300 ? schema.safeParse(reply.json) : null;
  if (parsed?.success) return parsed.data;
  const outOfRange = parsed?.error.issues.find(({ code }) => code === 'too_small' || code === 'too_big');
  if (!outOfRange) throw strangeReply(reply);
  const field = quote(outOfRange.path.join('.'));
  throw new PanelError('faulted', phrase('panels.impossibleNumber', { field }));
}
