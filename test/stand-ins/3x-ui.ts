import { randomUUID } from 'node:crypto';
import type { Answer } from './faults.ts';
import { StandIn, type StandInOptions, type StandInRequest } from './stand-in.ts';

export interface XuiClient {
  email: string;
  enable?: boolean;
  totalGB?: number;
  expiryTime?: number;
  subId?: string;
  [field: string]: unknown;
}

export interface Counter {
  id: number;
  enable: boolean;
  up: number;
  down: number;
  allTime: number;
}

export const ok = (obj: unknown = null): Answer => ({ status: 200, body: { success: true, msg: '', obj } });
export const failed = (cause: string): Answer => ({
  status: 200,
  body: { success: false, msg: `Something went wrong (${cause}\n)`, obj: null },
});
export const notFound: Answer = { status: 404 };

/** What both versions of 3x-ui share: the session, the inbounds, the counters and the limiter. */
export abstract class XuiStandIn extends StandIn {
  inbounds = ['vless', 'vmess', 'trojan', 'mixed'].map((protocol, index) => ({
    id: index + 1,
    remark: `Sample ${protocol}`,
    protocol,
    port: 20_001 + index,
    enable: true,
    trafficReset: 'never',
  }));
  twoFactor = false;
  /** Version 2 has none. */
  apiToken = 'sample-api-token';
  subEnable = true;
  readonly counters = new Map<string, Counter>();
  protected abstract readonly version: 2 | 3;
  readonly #basePath: string;
  #serial = 0;

  constructor(options: StandInOptions = {}) {
    super(options);
    this.#basePath = options.basePath ?? '';
  }

  /** The live clients, once for each inbound that they are on. */
  abstract clients(): { inboundId: number; client: XuiClient }[];
  /** Adds a client as its owner would by hand. */
  abstract add(client: XuiClient, inboundId?: number): void;
  protected abstract api(route: string, body: string): Answer;

  use(email: string, bytes: number): void {
    const counter = this.counters.get(email);
    if (!counter) throw new Error(`The stand-in has no client named ${email}.`);
    counter.down += bytes;
    counter.allTime += bytes;
    for (const { client } of this.clients()) {
      const { expiryTime = 0 } = client;
      if (client.email === email && expiryTime < 0) client.expiryTime = this.clock.now() - expiryTime;
    }
  }

  /** The job of each inbound that has a schedule. It leaves off the clients that the limiter stopped. */
  runScheduledResets(): void {
    this.#stopSpentClients();
    for (const { inboundId, client } of this.clients()) {
      if (this.inbounds.find(({ id }) => id === inboundId)?.trafficReset === 'never') continue;
      Object.assign(this.counters.get(client.email) ?? {}, { up: 0, down: 0, enable: true });
    }
  }

  protected openCounter({ email, enable = false }: XuiClient): void {
    this.counters.set(email, { id: ++this.#serial, enable, up: 0, down: 0, allTime: 0 });
  }

  protected moveCounter(from: string, { email, enable = false }: XuiClient): void {
    const counter = this.counters.get(from);
    this.counters.delete(from);
    if (counter) this.counters.set(email, { ...counter, enable });
  }

  protected isTaken(email: string): boolean {
    return [...this.counters.keys()].some((name) => name.toLowerCase() === email.toLowerCase());
  }

  protected answer({ method, path, headers, body }: StandInRequest): Answer {
    this.#stopSpentClients();
    const route = `${method} ${path}`;
    const v3 = this.version === 3;
    if (route.startsWith('GET /sub/')) {
      const known = this.clients().some(({ client }) => path === `/sub/${client.subId}`);
      return known ? { status: 200, body: btoa('vless://sample') } : { status: v3 ? 404 : 400 };
    }
    if (route === 'GET /') return { status: 200, body: '<!doctype html><title>Sign in</title>' };
    if (v3 && route === 'GET /csrf-token') return { ...ok('sample-token'), headers: cookie('anonymous') };
    const byToken =
      v3 && path.startsWith('/panel/api/') && headers.authorization === `Bearer ${this.apiToken}`;
    if (
      v3 &&
      method === 'POST' &&
      !byToken &&
      !(headers.cookie && headers['x-csrf-token'] === 'sample-token')
    ) {
      return { status: 403 };
    }
    if (route === 'POST /getTwoFactorEnable') return ok(this.twoFactor);
    if (route === 'POST /login') return this.#logIn(JSON.parse(body));
    if (!path.startsWith('/panel/')) return notFound;
    if (!byToken && !this.logins.has(headers.cookie ?? '')) {
      if (!v3 && path.startsWith('/panel/api/')) return notFound;
      return headers['x-requested-with']
        ? { status: 401 }
        : { status: 307, headers: { location: `${this.#basePath}/` } };
    }
    if (route === 'GET /panel/api/server/status') return ok(v3 ? { panelVersion: '3.6.0' } : {});
    if (route === `POST /panel${v3 ? '/api' : ''}/setting/defaultSettings`) {
      return ok({ subEnable: this.subEnable, subURI: this.subEnable ? `${this.url}/sub/` : '' });
    }
    return this.api(route.replace(' /panel/api/', ' /'), body);
  }

  #logIn({ username, password }: { username: string; password: string }): Answer {
    if (username !== this.username || password !== this.password || this.twoFactor) {
      return { status: 200, body: { success: false, msg: 'Invalid username or password.', obj: null } };
    }
    const session = randomUUID();
    this.logins.add(`3x-ui=${session}`);
    return { ...ok(), headers: cookie(session) };
  }

  /** The limiter uses the same switch as a person does. */
  #stopSpentClients(): void {
    for (const { client } of this.clients()) {
      const { email, totalGB = 0, expiryTime = 0 } = client;
      const counter = this.counters.get(email);
      if (!counter?.enable) continue;
      const full = totalGB > 0 && counter.up + counter.down >= totalGB;
      if (full || (expiryTime > 0 && expiryTime <= this.clock.now())) client.enable = counter.enable = false;
    }
  }
}

function cookie(value: string): Record<string, string> {
  return { 'set-cookie': `3x-ui=${value}; Path=/; HttpOnly` };
}
