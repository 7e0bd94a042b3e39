import { FastApiStandIn, type FastApiUser, ok, refuse, type Terms } from './fastapi.ts';
import type { Answer } from './faults.ts';
import { formOf } from './marzban-user.ts';
import type { StandInOptions, StandInRequest } from './stand-in.ts';

export interface PasarGuardOptions extends StandInOptions {
  /** An `operator` sees only its own users, and may neither list admins nor hand a user over. */
  admin?: 'owner' | 'operator';
}

export interface PasarGuardUser extends FastApiUser {
  id: number;
  status: 'active' | 'on_hold' | 'disabled' | 'limited' | 'expired';
  note: string | null;
  data_limit: number | null;
  /** ISO, with a zone. */
  expire: string | null;
  /** No request can clear it. */
  on_hold_expire_duration: number | null;
  on_hold_timeout: string | null;
  hwid_limit: number | null;
  used_traffic: number;
  /** What resets have taken out of `used_traffic`. */
  reset_traffic: number;
  group_ids: number[];
  next_plan: object | null;
  created_at: string;
  /** Every reply has a new link, with a rising serial. Those up to this one are void. */
  linksFrom: number;
}
type Body = Partial<Omit<PasarGuardUser, 'expire'>> & { expire?: string | 0; disabled?: boolean };

const KEPT_UNLESS_SENT = [
  'note',
  'group_ids',
  'hwid_limit',
  'data_limit_reset_strategy',
  'on_hold_expire_duration',
  'on_hold_timeout',
] as const;

export function startPasarGuard(options?: PasarGuardOptions): Promise<PasarGuardStandIn> {
  return new PasarGuardStandIn(options).start();
}

/** PasarGuard 5.2.1 on SQLite as its API shows it, quirks included. */
export class PasarGuardStandIn extends FastApiStandIn<PasarGuardUser> {
  groups = [
    { id: 1, name: 'Standard' },
    { id: 2, name: 'Premium' },
  ];
  apiKey = 'pg_key_sample';
  /** The cap of the admin's role. It applies to any limit that is sent. */
  maxDataLimit = Infinity;
  /** What `resetAdminUsage` has taken out of each admin's `used_traffic`. */
  readonly #adminResets = new Map<string, number>();
  readonly #isOwner: boolean;
  #serial = 0;
  #newest: PasarGuardUser | null = null;

  constructor(options: PasarGuardOptions = {}) {
    super(options);
    this.#isOwner = options.admin !== 'operator';
    this.addAdmin(this.username);
  }

  add(username: string, fields: Partial<PasarGuardUser> = {}): PasarGuardUser {
    // SQLite gives the id of the newest user again once that user is deleted, with its past resets and next plan.
    const {
      id = 0,
      username: newest = '',
      reset_traffic: resets = 0,
      next_plan: plan = null,
    } = this.#newest ?? {};
    const reused = id > 0 && !this.users.has(newest);
    this.#newest = {
      id: reused ? id : id + 1,
      username,
      admin: this.username,
      status: 'active',
      note: null,
      data_limit: null,
      expire: null,
      on_hold_expire_duration: null,
      on_hold_timeout: null,
      hwid_limit: null,
      data_limit_reset_strategy: 'no_reset',
      resetAt: this.clock.now(),
      used_traffic: 0,
      reset_traffic: reused ? resets : 0,
      group_ids: [1],
      next_plan: reused ? plan : null,
      created_at: new Date(this.clock.now() + ++this.#serial).toISOString(),
      linksFrom: this.#serial,
      ...fields,
    };
    this.users.set(username, this.#newest);
    this.countFor(this.#newest.admin, this.#newest.used_traffic);
    return this.#newest;
  }

  use(username: string, bytes: number): void {
    const user = this.user(username);
    user.used_traffic += bytes;
    this.countFor(user.admin, bytes);
    if (user.status !== 'on_hold') return;
    const expire = new Date(
      this.clock.now() + (user.on_hold_expire_duration ?? 0) * 1000 + 123,
    ).toISOString();
    this.edit(username, { status: 'active', expire, on_hold_expire_duration: null, on_hold_timeout: null });
  }

  resetUsage(username: string): void {
    const user = this.user(username);
    user.reset_traffic += user.used_traffic;
    Object.assign(user, { used_traffic: 0, next_plan: null, resetAt: this.clock.now() });
    if (user.status === 'limited') user.status = 'active';
  }

  /** The admin's lifetime figure stays. */
  resetAdminUsage(admin: string): void {
    this.#adminResets.set(admin, this.adminBytes.get(admin) ?? 0);
  }

  setTerms(username: string, terms: Terms): void {
    const user = this.user(username);
    const form = formOf(terms, this.clock.now(), (ms) => new Date(ms - (ms % 1000)).toISOString());
    this.#modify(user, { ...form, next_plan: user.next_plan });
  }

  protected bytesHandedOver(user: PasarGuardUser): number {
    return user.used_traffic;
  }

  protected followsSchedule({ status }: PasarGuardUser): boolean {
    return status === 'active' || status === 'limited';
  }

  protected review(user: PasarGuardUser): void {
    if (user.status === 'active') user.status = this.#cutAs(user) ?? 'active';
  }

  protected answer({ method, path, query, headers, body }: StandInRequest): Answer {
    const route = `${method} ${path}`;
    if (route === 'POST /api/admin/token') return this.logIn(body);
    if (route.startsWith('GET /sub/')) {
      const [id, serial = 0] = path.slice('/sub/'.length).split('.').map(Number);
      const valid = [...this.users.values()].some((user) => user.id === id && serial > user.linksFrom);
      return valid ? ok('sample links') : refuse(404, 'Not Found');
    }
    if (!/^\/api\/(admins?|admin\/.+|system|groups\/simple|users?|user\/.+)$/.test(path))
      return refuse(404, 'Not Found');
    const rejection = headers['x-api-key'] === this.apiKey ? null : this.rejection(headers);
    if (rejection) return rejection;
    const json: Body = body ? JSON.parse(body) : {};
    if (json.status === 'on_hold' && (json.expire || !json.on_hold_expire_duration))
      return refuse(422, { status: 'Value error, An on-hold user needs a duration and no expiry.' });
    if ((json.data_limit ?? 0) > this.maxDataLimit) return refuse(400, 'Data limit cannot exceed the cap');
    const needsRight = /^(GET \/api\/admins|(POST|DELETE) \/api\/admin(\/.+)?|PUT .*\/set_owner)$/.test(
      route,
    );
    if (needsRight && !this.#isOwner) return refuse(403, 'Permission denied');
    const managed = this.manageAdmins(route, '/api/admin', json.username);
    if (managed) return managed;
    switch (route) {
      case 'GET /api/admins':
        return this.#listAdmins();
      case 'GET /api/admin':
        return ok({ username: this.username });
      case 'GET /api/system':
        return ok({ version: '5.2.1' });
      case 'GET /api/groups/simple':
        return ok({ groups: this.groups, total: this.groups.length });
      case 'GET /api/users':
        return this.#list(query);
      case 'POST /api/user':
        return this.#create(json);
      default: {
        const [by, key, action = ''] = path.split('/').slice(3);
        const user = [...this.users.values()].find(
          ({ id, username }) => key === (by === 'by-id' ? String(id) : username),
        );
        if (!user || !this.#sees(user)) return refuse(404, 'User not found');
        return this.#onUser(this.user(user.username), `${method} ${action}`.trim(), json, query);
      }
    }
  }

  #listAdmins(): Answer {
    const admins = [...this.adminBytes].map(([username, bytes]) => ({
      username,
      used_traffic: bytes - (this.#adminResets.get(username) ?? 0),
      lifetime_used_traffic: bytes,
    }));
    return ok({ admins, total: admins.length });
  }

  #sees(user: PasarGuardUser): boolean {
    return this.#isOwner || user.admin === this.username;
  }

  #list(query: URLSearchParams): Answer {
    const all = [...this.users.values()].filter((user) => this.#sees(user));
    const offset = Number(query.get('offset'));
    const end = offset + (Number(query.get('limit')) || Infinity);
    const page = (query.has('sort') ? all : this.inAnyOrder(all)).slice(offset, end);
    const users = page.map(({ username }) => ({
      ...this.#show(this.user(username)),
      ...(query.get('load_sub') !== 'true' && { subscription_url: '' }),
    }));
    return ok({ users, total: all.length });
  }

  #create({ username = '', expire, ...body }: Body): Answer {
    const { status, group_ids } = body;
    if (!/^[\w@.-]{3,128}$/.test(username) || /[_@.-]{2}/.test(username))
      return refuse(422, { username: 'Value error, Username is not valid.' });
    if (status === 'disabled')
      return refuse(422, { status: 'Value error, A new user is active or on hold.' });
    if (group_ids?.length === 0) return refuse(422, { group_ids: 'Value error, A group is needed.' });
    if (group_ids?.some((id) => !this.groups.some((group) => group.id === id)))
      return refuse(404, 'Group not found');
    if (this.users.has(username)) return refuse(409, 'User already exists');
    const user = this.add(username, { group_ids: [], ...body, expire: expire || null });
    return { status: 201, body: this.#show(user) };
  }

  #onUser(user: PasarGuardUser, action: string, body: Body, query: URLSearchParams): Answer {
    switch (action) {
      case 'GET':
        break;
      case 'PUT':
        this.#modify(user, body);
        break;
      case 'PUT set_owner':
        return this.setOwner(user, query) ?? ok(this.#show(user));
      case 'PUT disabled':
        user.status = body.disabled ? 'disabled' : this.#enabledStatus(user);
        break;
      case 'POST reset':
        this.resetUsage(user.username);
        break;
      case 'POST revoke_sub':
        user.linksFrom = ++this.#serial;
        break;
      case 'DELETE':
        this.delete(user.username);
        return { status: 204 };
      default:
        return refuse(404, 'Not Found');
    }
    return ok(this.#show(user));
  }

  /** The status, the expiry and the limit in turn, each seeing only what came before it. */
  #modify(user: PasarGuardUser, body: Body): void {
    const switchedOn = body.status === 'active' && user.status === 'disabled';
    user.status = switchedOn ? this.#enabledStatus(user) : (body.status ?? user.status);
    if (body.status === 'on_hold') user.expire = null;
    else if (body.expire != null) {
      user.expire = body.expire || null;
      if (['active', 'expired'].includes(user.status))
        user.status = this.#cutAs(user) === 'expired' ? 'expired' : 'active';
    }
    if (body.data_limit != null) {
      user.data_limit = body.data_limit || null;
      if (!['expired', 'disabled'].includes(user.status) && isSpent(user)) user.status = 'limited';
      else if (user.status === 'limited') user.status = 'active';
    }
    for (const field of KEPT_UNLESS_SENT) Object.assign(user, { [field]: body[field] ?? user[field] });
    user.next_plan = body.next_plan ?? null;
  }

  #cutAs(user: PasarGuardUser): 'expired' | 'limited' | null {
    if (user.expire !== null && Date.parse(user.expire) <= this.clock.now()) return 'expired';
    return isSpent(user) ? 'limited' : null;
  }

  #enabledStatus(user: PasarGuardUser): PasarGuardUser['status'] {
    return this.#cutAs(user) ?? (user.on_hold_expire_duration === null ? 'active' : 'on_hold');
  }

  #show(row: PasarGuardUser): object {
    const { reset_traffic: resetTraffic, resetAt: _, linksFrom, admin, ...user } = row;
    return {
      ...user,
      lifetime_used_traffic: user.used_traffic + resetTraffic,
      proxy_settings: { vless: { id: `secret-${linksFrom}` } },
      subscription_url: this.link(`${user.id}.${++this.#serial}`),
      admin: admin === null ? null : { username: admin },
    };
  }
}

function isSpent(user: PasarGuardUser): boolean {
  return user.used_traffic >= (user.data_limit || Infinity);
}
