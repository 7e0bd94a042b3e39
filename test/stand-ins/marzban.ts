import { DAY } from '../../contract/dates.ts';
import { FastApiStandIn, ok, refuse, type Terms } from './fastapi.ts';
import { type Answer, crash } from './faults.ts';
import {
  formOf,
  invalidFields,
  isBroken,
  type MarzbanUser,
  modify,
  reset,
  review,
  startTerm,
  timestamp,
  type UserBody,
} from './marzban-user.ts';
import type { StandInOptions, StandInRequest } from './stand-in.ts';

export interface MarzbanOptions extends StandInOptions {
  /** `environment` owns no users, so its deletes answer 500. `limited` is not sudo and sees only its own. */
  admin?: 'environment' | 'sudo' | 'limited';
  subscriptionPrefix?: string;
}

const notAllowed = refuse(403, "You're not allowed");

export function startMarzban(options?: MarzbanOptions): Promise<MarzbanStandIn> {
  return new MarzbanStandIn(options).start();
}

/** Marzban 0.8.4 as its API shows it, quirks included. */
export class MarzbanStandIn extends FastApiStandIn<MarzbanUser> {
  inbounds: Record<string, string[]> = { vless: ['VLESS TCP', 'VLESS WS'], shadowsocks: ['Shadowsocks TCP'] };
  /** Users deleted while switched on by a delete that crashed: Xray still serves them. */
  readonly strandedInXray = new Set<string>();
  readonly #admin: NonNullable<MarzbanOptions['admin']>;
  #serial = 0;

  constructor(options: MarzbanOptions = {}) {
    super(options);
    this.#admin = options.admin ?? 'environment';
    this.subscriptionPrefix = options.subscriptionPrefix ?? '';
    if (this.#admin !== 'environment') this.addAdmin(this.username);
  }

  protected review(user: MarzbanUser): void {
    review(user, this.clock.now());
  }

  add(username: string, fields: Partial<MarzbanUser> = {}): MarzbanUser {
    const user: MarzbanUser = {
      username,
      status: 'active',
      note: null,
      data_limit: null,
      expire: null,
      used_traffic: 0,
      reset_traffic: 0,
      data_limit_reset_strategy: 'no_reset',
      resetAt: this.clock.now(),
      on_hold_expire_duration: null,
      on_hold_timeout: null,
      next_plan: null,
      online_at: null,
      created_at: timestamp(this.clock.now(), ++this.#serial),
      admin: this.#admin === 'environment' ? null : this.username,
      inbounds: this.inbounds,
      linksFrom: this.#serial,
      ...fields,
    };
    this.users.set(username, user);
    this.countFor(user.admin, user.used_traffic + user.reset_traffic);
    return user;
  }

  use(username: string, bytes: number): void {
    const user = this.user(username);
    user.used_traffic += bytes;
    this.countFor(user.admin, bytes);
    user.online_at = timestamp(this.clock.now());
    startTerm(user, this.clock.now());
  }

  /** A connection with no traffic to speak of, which starts a term that is on hold. */
  connect(username: string): void {
    this.use(username, 0);
  }

  resetUsage(username: string): void {
    reset(this.user(username), this.clock.now());
  }

  /** An edit in the dashboard. Unlike `edit`, it corrects the status as the panel does. */
  modify(username: string, body: UserBody): void {
    const user = this.user(username);
    modify(user, { next_plan: user.next_plan, ...body }, this.clock.now());
  }

  setTerms(username: string, terms: Terms): void {
    this.modify(
      username,
      formOf(terms, this.clock.now(), (ms) => Math.floor(ms / 1000)),
    );
  }

  /** Adds to the limit, and to the term from the later of now and its end. What is endless stays so. */
  extend(username: string, { days = 0, bytes = 0 }): void {
    const { status, expire, data_limit: limit, on_hold_expire_duration: duration } = this.user(username);
    const seconds = (days * DAY) / 1000;
    const now = Math.floor(this.clock.now() / 1000);
    this.modify(username, {
      ...((status === 'limited' || status === 'expired') && { status: 'active' }),
      data_limit: limit && limit + bytes,
      expire: expire && days ? Math.max(expire, now) + seconds : expire,
      on_hold_expire_duration: expire ? null : duration && duration + seconds,
    });
  }

  disable(username: string): void {
    this.modify(username, { status: 'disabled' });
  }

  /** As the dashboard's switch does it: a user that was on hold is left with no end. */
  enable(username: string): void {
    this.modify(username, { status: 'active' });
  }

  revoke(username: string): void {
    this.user(username).linksFrom = ++this.#serial;
  }

  protected bytesHandedOver(): number {
    return 0;
  }

  protected followsSchedule({ status }: MarzbanUser): boolean {
    return status === 'active' || status === 'limited';
  }

  protected answer({ method, path, query, headers, body }: StandInRequest): Answer {
    const route = `${method} ${path}`;
    if (route === 'POST /api/admin/token') return this.logIn(body);
    if (route.startsWith('GET /sub/')) return this.#subscription(path.slice('/sub/'.length));
    if (route.startsWith('GET /dashboard/'))
      return { status: 404, body: '<!doctype html><title>Marzban</title>' };
    if (!/^\/api\/(admins?|admin\/.+|system|inbounds|users?|user\/.+)$/.test(path))
      return refuse(404, 'Not Found');
    const rejection = this.rejection(headers);
    if (rejection) return rejection;
    const json: UserBody = body ? JSON.parse(body) : {};
    const needsSudo = /^(GET \/api\/admins|(POST|DELETE) \/api\/admin(\/.+)?|PUT .*\/set-owner)$/.test(route);
    if (needsSudo && this.#admin === 'limited') return notAllowed;
    const managed = this.manageAdmins(route, '/api/admin', json.username);
    if (managed) return managed;
    switch (route) {
      case 'GET /api/admins':
        return ok([...this.adminBytes].map(([username, bytes]) => ({ username, users_usage: bytes })));
      case 'GET /api/admin':
        return ok({ username: this.username, is_sudo: this.#admin !== 'limited' });
      case 'GET /api/system':
        return ok({ version: '0.8.4', total_user: this.users.size });
      case 'GET /api/inbounds':
        return ok(
          mapValues(this.inbounds, (tags, protocol) =>
            tags.map((tag) => ({ tag, protocol, network: 'tcp' })),
          ),
        );
      case 'GET /api/users':
        return this.#list(query);
      case 'POST /api/user':
        return this.#create(json);
      default: {
        const [username = '', action = ''] = path.split('/').slice(3);
        return this.#onUser(username, `${method} ${action}`.trim(), json, query);
      }
    }
  }

  #subscription(token: string): Answer {
    const [username = '', serial] = Buffer.from(token, 'base64url').toString().split(',');
    const user = this.users.get(username);
    return user && Number(serial) > user.linksFrom
      ? ok(btoa(this.#links(user).join('\n')))
      : refuse(404, 'Not Found');
  }

  #list(query: URLSearchParams): Answer {
    const own = [...this.users.values()].filter((user) => this.#mayTouch(user));
    const visible = query.has('sort') ? own : this.inAnyOrder(own);
    const offset = Number(query.get('offset'));
    const page = visible.slice(offset, offset + (Number(query.get('limit')) || Infinity));
    if (page.some(isBroken)) return crash;
    for (const user of page) review(user, this.clock.now());
    return ok({ users: page.map((user) => this.#show(user)), total: visible.length });
  }

  #create(body: UserBody): Answer {
    const { username = '', proxies, inbounds } = body;
    const invalid = invalidFields(
      { ...body, username },
      ['active', 'on_hold'],
      Object.values(this.inbounds).flat(),
    );
    if (invalid) return refuse(422, invalid);
    if (proxies && Object.keys(proxies).length === 0) {
      return refuse(422, { proxies: 'Value error, Each user needs at least one proxy' });
    }
    const disabled = Object.keys(proxies ?? {}).find((protocol) => !this.inbounds[protocol]);
    if (disabled) return refuse(400, `Protocol ${disabled} is disabled on your server`);
    if (this.users.has(username)) return refuse(409, 'User already exists');
    const tagsOf = (protocol: string) =>
      (inbounds?.[protocol]?.length ? inbounds : this.inbounds)[protocol] ?? [];
    return this.#reply(
      this.add(username, {
        status: body.status ?? 'active',
        note: body.note ?? null,
        data_limit: body.data_limit || null,
        expire: body.expire || null,
        on_hold_expire_duration: body.on_hold_expire_duration || null,
        on_hold_timeout: body.on_hold_timeout ?? null,
        data_limit_reset_strategy: body.data_limit_reset_strategy ?? 'no_reset',
        next_plan: body.next_plan ?? null,
        inbounds: mapValues(proxies ?? {}, (_, protocol) => (inbounds ? tagsOf(protocol) : [])),
      }),
    );
  }

  #onUser(username: string, action: string, body: UserBody, query: URLSearchParams): Answer {
    if (!this.users.has(username)) return refuse(404, 'User not found');
    const user = this.user(username);
    if (!this.#mayTouch(user)) return notAllowed;
    switch (action) {
      case 'GET':
        return this.#reply(user);
      case 'PUT': {
        const invalid = invalidFields(
          body,
          ['active', 'disabled', 'on_hold'],
          Object.values(this.inbounds).flat(),
        );
        if (invalid) return refuse(422, invalid);
        modify(user, body, this.clock.now());
        return this.#reply(user);
      }
      case 'PUT set-owner':
        return this.setOwner(user, query) ?? this.#reply(user);
      case 'POST reset':
        this.resetUsage(username);
        return this.#reply(user);
      case 'POST revoke_sub':
        this.revoke(username);
        return this.#reply(user);
      case 'DELETE':
        this.delete(username);
        if (user.admin !== null) return ok({ detail: 'User successfully deleted' });
        if (user.status === 'active' || user.status === 'on_hold') this.strandedInXray.add(user.username);
        return crash;
      default:
        return refuse(404, 'Not Found');
    }
  }

  #mayTouch(user: MarzbanUser): boolean {
    return this.#admin !== 'limited' || user.admin === this.username;
  }

  #reply(user: MarzbanUser): Answer {
    return isBroken(user) ? crash : ok(this.#show(user));
  }

  #show(user: MarzbanUser): object {
    const { reset_traffic: resetTraffic, resetAt: _resetAt, linksFrom, admin, ...fields } = user;
    const token = Buffer.from(`${user.username},${++this.#serial}`).toString('base64url');
    return {
      ...fields,
      lifetime_used_traffic: user.used_traffic + resetTraffic,
      proxies: mapValues(user.inbounds, (_, protocol) => ({
        [protocol.startsWith('v') ? 'id' : 'password']: `secret-${linksFrom}`,
      })),
      links: this.#links(user),
      subscription_url: this.link(token),
      admin:
        admin === null
          ? null
          : { username: admin, is_sudo: admin === this.username && this.#admin === 'sudo' },
    };
  }

  #links({ inbounds, linksFrom }: MarzbanUser): string[] {
    return Object.entries(inbounds).flatMap(([protocol, tags]) =>
      tags.map((tag) => `${protocol}://secret-${linksFrom}@vpn.example:443#${encodeURIComponent(tag)}`),
    );
  }
}

function mapValues<T, U>(record: Record<string, T>, map: (value: T, key: string) => U): Record<string, U> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, map(value, key)]));
}
