import { randomBytes } from 'node:crypto';
import { DAY } from '../../contract/dates.ts';
import { FastApiStandIn, type FastApiUser, ok, refuse, type Terms } from './fastapi.ts';
import { type Answer, crash } from './faults.ts';
import { timestamp } from './marzban-user.ts';
import type { StandInOptions, StandInRequest } from './stand-in.ts';

export interface MarzneshinOptions extends StandInOptions {
  /** `limited` is not sudo: it sees only its own users, and only service 1. */
  admin?: 'sudo' | 'limited';
}

export interface MarzneshinUser extends FastApiUser {
  id: number;
  key: string;
  enabled: boolean;
  /** The nodes carry it. */
  activated: boolean;
  note: string | null;
  data_limit: number | null;
  expire_strategy: 'never' | 'fixed_date' | 'start_on_first_use';
  /** UTC, with no zone. */
  expire_date: string | null;
  usage_duration: number | null;
  /** When an unstarted term starts even if nobody has connected. */
  activation_deadline: string | null;
  used_traffic: number;
  lifetime_used_traffic: number;
  service_ids: number[];
  created_at: string;
}
type Body = Partial<MarzneshinUser>;

const newKey = () => randomBytes(16).toString('hex');
const notAllowed = refuse(403, "You're not allowed");

export function startMarzneshin(options?: MarzneshinOptions): Promise<MarzneshinStandIn> {
  return new MarzneshinStandIn(options).start();
}

/** Marzneshin 0.7.4 and its nightly as their API shows them, quirks included. */
export class MarzneshinStandIn extends FastApiStandIn<MarzneshinUser> {
  services = [
    { id: 1, name: 'Standard' },
    { id: 2, name: 'Premium' },
  ];
  /** Without it, an admin who is not sudo can only read and create. */
  mayModify = true;
  readonly #sudo: boolean;
  #lastId = 0;

  constructor(options: MarzneshinOptions = {}) {
    super(options);
    this.#sudo = options.admin !== 'limited';
    this.addAdmin(this.username);
  }

  add(username: string, fields: Body = {}): MarzneshinUser {
    const user: MarzneshinUser = {
      id: ++this.#lastId,
      username,
      key: newKey(),
      enabled: true,
      activated: true,
      note: null,
      data_limit: null,
      expire_strategy: 'never',
      expire_date: null,
      usage_duration: null,
      activation_deadline: null,
      data_limit_reset_strategy: 'no_reset',
      resetAt: this.clock.now(),
      used_traffic: 0,
      lifetime_used_traffic: 0,
      service_ids: [1],
      admin: this.username,
      created_at: timestamp(this.clock.now()),
      ...fields,
    };
    this.users.set(username, user);
    this.countFor(user.admin, user.lifetime_used_traffic);
    return user;
  }

  use(username: string, bytes: number): void {
    const user = this.user(username);
    user.used_traffic += bytes;
    user.lifetime_used_traffic += bytes;
    this.countFor(user.admin, bytes);
    if (user.expire_strategy !== 'start_on_first_use') return;
    user.expire_strategy = 'fixed_date';
    user.expire_date = timestamp(this.clock.now() + (user.usage_duration ?? 0) * 1000 + 123, 456);
  }

  resetUsage(username: string): void {
    const user = this.user(username);
    const wasActive = this.#isActive(user);
    Object.assign(user, { used_traffic: 0, resetAt: this.clock.now() });
    if (!wasActive && this.#isActive(user)) user.activated = true;
  }

  setTerms(username: string, { limitBytes, days, firstUseDays, resetEvery }: Terms): void {
    const user = this.user(username);
    const dated = days ? 'fixed_date' : 'never';
    modify(user, {
      data_limit: limitBytes ?? 0,
      expire_strategy: firstUseDays ? 'start_on_first_use' : dated,
      expire_date: days ? timestamp(this.clock.now() + days * DAY).slice(0, 19) : null,
      usage_duration: firstUseDays ? (firstUseDays * DAY) / 1000 : null,
      data_limit_reset_strategy: resetEvery ?? 'no_reset',
    });
    user.enabled = true;
    user.activated = this.#isActive(user);
  }

  /** An admin's count is the sum of its users' lifetime traffic, deleted users included. */
  protected bytesHandedOver(user: MarzneshinUser): number {
    return user.lifetime_used_traffic;
  }

  protected followsSchedule(): boolean {
    return true;
  }

  protected review(user: MarzneshinUser): void {
    user.activated &&= this.#isActive(user);
  }

  protected answer({ method, path, query, headers, body }: StandInRequest): Answer {
    const route = `${method} ${path}`;
    const [, , first = '', name = '', action = ''] = path.split('/');
    if (route === 'POST /api/admins/token') return this.logIn(body);
    if (route.startsWith('GET /sub/'))
      return this.users.get(first)?.key === name ? ok('sample links') : refuse(404, 'Not Found');
    if (!/^\/api\/(admins(\/.+)?|services|users(\/.+)?)$/.test(path)) return refuse(404, 'Not Found');
    const rejection = this.rejection(headers);
    if (rejection) return rejection;
    const json: Body = body ? JSON.parse(body) : {};
    const needsSudo = first === 'admins' ? name !== 'current' : action === 'set-owner';
    if (needsSudo && !this.#sudo) return refuse(403, 'Access Denied');
    const managed = this.manageAdmins(route, '/api/admins', json.username);
    if (managed) return managed;
    switch (route) {
      case 'GET /api/admins':
        return pageOf([...this.adminBytes], query, ([username, bytes]) => ({
          username,
          users_data_usage: bytes,
        }));
      case 'GET /api/admins/current':
        return ok({ username: this.username, is_sudo: this.#sudo });
      case 'GET /api/services':
        return pageOf(this.#usableServices(), query, (service) => service);
      case 'GET /api/users':
        return this.#list(query);
      case 'POST /api/users':
        return this.#create(json);
      default:
        return this.#onUser(name, `${method} ${action}`.trim(), json, query);
    }
  }

  #list(query: URLSearchParams): Answer {
    const names = query.getAll('username');
    const matches = (name: string) =>
      names.length > 1 ? names.includes(name) : name.includes(names[0] ?? '');
    const found = [...this.users.values()].filter((user) => this.#sees(user) && matches(user.username));
    const ordered =
      query.get('order_by') === 'username'
        ? found.toSorted((a, b) => (a.username < b.username ? -1 : 1))
        : this.inAnyOrder(found);
    return pageOf(ordered, query, (user) => this.#show(user));
  }

  #create(body: Body): Answer {
    const invalid =
      invalidFields(body) ?? (body.expire_strategy ? null : { expire_strategy: 'Field required' });
    if (invalid) return refuse(422, invalid);
    const username = (body.username ?? '').toLowerCase();
    if (this.users.has(username)) return refuse(409, 'User already exists');
    const usable = this.#usableServices().map(({ id }) => id);
    const user = this.add(username, { service_ids: usable.filter((id) => body.service_ids?.includes(id)) });
    modify(user, body);
    return ok(this.#show(user));
  }

  #onUser(username: string, action: string, body: Body, query: URLSearchParams): Answer {
    const user = this.users.has(username) ? this.user(username) : null;
    if (!user || !this.#sees(user)) return this.#sudo ? refuse(404, 'User not found') : notAllowed;
    if (action !== 'GET' && !this.#sudo && !this.mayModify) return notAllowed;
    const wasActive = this.#isActive(user);
    switch (action) {
      case 'GET':
        break;
      case 'PUT':
        if (invalidFields(body)) return refuse(422, invalidFields(body));
        if (!body.expire_strategy && body.usage_duration === undefined) return crash;
        modify(user, body);
        break;
      case 'PUT set-owner':
        return this.setOwner(user, query) ?? ok(this.#show(user));
      case 'POST enable':
        if (user.enabled) return refuse(409, 'User is already enabled');
        user.enabled = true;
        break;
      case 'POST disable':
        if (!user.enabled) return refuse(409, 'User is not enabled');
        user.enabled = false;
        break;
      case 'POST reset':
        this.resetUsage(username);
        break;
      case 'POST revoke_sub':
        user.key = newKey();
        break;
      case 'DELETE':
        this.delete(username);
        return ok({});
      default:
        return refuse(404, 'Not Found');
    }
    // The nodes hear only of a request that changes this.
    if (wasActive !== this.#isActive(user)) user.activated = !wasActive;
    return ok(this.#show(user));
  }

  #usableServices() {
    return this.services.filter(({ id }) => this.#sudo || id === 1);
  }

  #sees(user: MarzneshinUser): boolean {
    return this.#sudo || user.admin === this.username;
  }

  #isActive(user: MarzneshinUser): boolean {
    const expired =
      user.expire_strategy === 'fixed_date' && Date.parse(`${user.expire_date}Z`) < this.clock.now();
    return user.enabled && !expired && user.used_traffic < (user.data_limit ?? Infinity);
  }

  #show(user: MarzneshinUser): object {
    const { resetAt: _, admin, ...fields } = user;
    const unstarted = user.expire_strategy === 'start_on_first_use';
    return {
      ...fields,
      owner_username: admin,
      usage_duration: unstarted ? user.usage_duration : null,
      activation_deadline: unstarted ? user.activation_deadline : null,
      expire_date: user.expire_strategy === 'fixed_date' ? user.expire_date : null,
      is_active: this.#isActive(user),
      subscription_url: this.link(`${user.username}/${user.key}`),
    };
  }
}

function pageOf<T>(rows: T[], query: URLSearchParams, show: (row: T) => object): Answer {
  const page = Number(query.get('page') ?? 1);
  const size = Number(query.get('size') ?? 50);
  if (page < 1 || size > 100) return refuse(422, { size: 'Pages start at 1 and hold 100 at most' });
  return ok({ items: rows.slice((page - 1) * size, page * size).map(show), total: rows.length, page, size });
}

function invalidFields(body: Body): object | null {
  if (!/^\w{3,32}$/.test(body.username ?? '')) return { username: 'String should match pattern' };
  if ((body.data_limit ?? 0) < 0) return { data_limit: 'Input should be 0 or more' };
  if (body.expire_strategy === 'fixed_date' && !body.expire_date)
    return { body: 'Value error, A date is needed.' };
  if (body.expire_strategy === 'start_on_first_use' && !body.usage_duration)
    return { body: 'Value error, A duration is needed.' };
  return null;
}

/** Null leaves a field alone, a limit of zero is unlimited, and a date's zone is dropped unread. */
function modify(user: MarzneshinUser, body: Body): void {
  if (body.data_limit != null) user.data_limit = body.data_limit || null;
  if (body.note != null) user.note = body.note || null;
  if (body.expire_strategy) {
    user.expire_strategy = body.expire_strategy;
    user.expire_date = null;
    if (body.expire_strategy !== 'start_on_first_use') user.usage_duration = user.activation_deadline = null;
  }
  user.usage_duration = body.usage_duration ?? user.usage_duration;
  user.activation_deadline = body.activation_deadline ?? user.activation_deadline;
  user.data_limit_reset_strategy = body.data_limit_reset_strategy ?? user.data_limit_reset_strategy;
  user.expire_date = body.expire_date?.replace(/(Z|[+-]\d\d:\d\d)$/, '') ?? user.expire_date;
}
