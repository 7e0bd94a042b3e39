import { randomBytes, randomUUID } from 'node:crypto';
import { DAY } from '../../contract/dates.ts';
import type { ResetPeriod } from '../../contract/panel-kinds.ts';
import type { Answer } from './faults.ts';
import { StandIn, type StandInRequest } from './stand-in.ts';

type ResetStrategy = ResetPeriod | 'no_reset';

const PERIOD_DAYS = { no_reset: Infinity, day: 1, week: 7, month: 30, year: 365 };

export interface FastApiUser {
  username: string;
  /** Null for users made by an admin that is set in the environment. */
  admin: string | null;
  data_limit_reset_strategy: ResetStrategy;
  /** Epoch milliseconds of the last reset, or of the creation. A schedule counts from it. */
  resetAt: number;
}

/** What an admin fills in. What is left out is unlimited or endless. */
export interface Terms {
  limitBytes?: number | null;
  /** From now. */
  days?: number | null;
  firstUseDays?: number | null;
  resetEvery?: ResetPeriod | null;
}

export interface Backup<User> {
  users: User[];
  adminBytes: Map<string, number>;
}

export const ok = (body: unknown): Answer => ({ status: 200, body });
export const refuse = (status: number, detail: unknown): Answer => ({ status, body: { detail } });

/** What Marzban and the panels descended from it share: a token login, admins, and users kept by name. */
export abstract class FastApiStandIn<User extends FastApiUser> extends StandIn {
  /** Oldest first. Names that differ in case are different users. */
  readonly users = new Map<string, User>();
  /** Each admin's count of its users' traffic, which outlives their resets and deletions. */
  readonly adminBytes = new Map<string, number>();
  /** Without one, subscription links are relative. A `*` in it is new random digits in each reply. */
  subscriptionPrefix = '';

  abstract add(username: string, fields?: Partial<User>): User;

  abstract use(username: string, bytes: number): void;

  /** A reset by hand. */
  abstract resetUsage(username: string): void;

  /** Saves the dashboard's form, with its switch on. */
  abstract setTerms(username: string, terms: Terms): void;

  /** The traffic that moves from one admin's count to the other's when the user changes hands. */
  protected abstract bytesHandedOver(user: User): number;

  /** Whether the panel's job resets this user when its period is over. */
  protected abstract followsSchedule(user: User): boolean;

  /** The panel's limiter. */
  protected abstract review(user: User): void;

  /** The live row, as the limiter leaves it. */
  user(username: string): User {
    const user = this.users.get(username);
    if (!user) throw new Error(`The stand-in has no user named ${username}.`);
    this.review(user);
    return user;
  }

  /** Adds `seed_0`, `seed_1` and so on, unless `fields` names them. */
  seed(count: number, fields: (index: number) => Partial<User> = () => ({})): void {
    for (let index = 0; index < count; index++) {
      const given = fields(index);
      this.add(given.username ?? `seed_${index}`, given);
    }
  }

  /** An admin who is not sudo. */
  addAdmin(name: string): void {
    this.countFor(name, 0);
  }

  /** Makes a user now, as that admin would. An admin that the panel lacks is added. */
  addUser(username: string, { admin, ...terms }: Terms & { admin?: string } = {}): User {
    if (this.users.has(username)) throw new Error(`The stand-in already has a user named ${username}.`);
    const user = this.add(username, (admin === undefined ? {} : { admin }) as Partial<User>);
    this.setTerms(username, terms);
    return user;
  }

  /** As a reseller's bot renews: usage back to zero, then new terms. */
  renew(username: string, terms: Terms): void {
    this.resetUsage(username);
    this.setTerms(username, terms);
  }

  /** As a sudo admin would. */
  handOver(username: string, admin: string): void {
    const user = this.user(username);
    const bytes = user.admin === null ? 0 : this.bytesHandedOver(user);
    this.countFor(user.admin, -bytes);
    this.countFor(admin, bytes);
    user.admin = admin;
  }

  edit(username: string, fields: Partial<User>): void {
    Object.assign(this.user(username), fields);
  }

  delete(username: string): void {
    this.users.delete(username);
  }

  /** One pass of the panel's job. Gives the names that it reset. */
  runScheduledResets(): string[] {
    const due = [...this.users.keys()].filter((username) => {
      const user = this.user(username);
      const period = PERIOD_DAYS[user.data_limit_reset_strategy] * DAY;
      return this.followsSchedule(user) && this.clock.now() - user.resetAt >= period;
    });
    for (const username of due) this.resetUsage(username);
    return due;
  }

  snapshot(): Backup<User> {
    return structuredClone({ users: [...this.users.values()], adminBytes: this.adminBytes });
  }

  /** A new install at the same address: no users, traffic or logins. Gives a backup of the old one. */
  reinstall(): Backup<User> {
    const backup = this.snapshot();
    this.restore({
      users: [],
      adminBytes: new Map(this.adminBytes.has(this.username) ? [[this.username, 0]] : []),
    });
    return backup;
  }

  /** A list of users alone leaves the admins as they are. */
  restore(backup: Backup<User> | User[]): void {
    const { users, adminBytes } = structuredClone(
      Array.isArray(backup) ? { users: backup, adminBytes: this.adminBytes } : backup,
    );
    this.users.clear();
    this.adminBytes.clear();
    this.expireLogins();
    for (const user of users) this.users.set(user.username, user);
    for (const [name, bytes] of adminBytes) this.adminBytes.set(name, bytes);
  }

  protected countFor(admin: string | null, bytes: number): void {
    if (admin !== null) this.adminBytes.set(admin, (this.adminBytes.get(admin) ?? 0) + bytes);
  }

  /** The routes that add and delete an admin, below `root`. Null for any other. */
  protected manageAdmins(route: string, root: string, name = ''): Answer | null {
    if (route === `POST ${root}`) {
      if (this.adminBytes.has(name)) return refuse(409, 'Admin already exists');
      this.addAdmin(name);
      return ok({ username: name });
    }
    if (!route.startsWith(`DELETE ${root}/`)) return null;
    const deleted = route.slice(`DELETE ${root}/`.length);
    if (!this.adminBytes.delete(deleted)) return refuse(404, 'Admin not found');
    for (const user of this.users.values()) if (user.admin === deleted) user.admin = null;
    return ok({});
  }

  /** The route that hands a user over. Null once that is done. */
  protected setOwner({ username }: User, query: URLSearchParams): Answer | null {
    const admin = query.get('admin_username');
    if (admin === null) return refuse(422, { admin_username: 'Field required' });
    if (!this.adminBytes.has(admin)) return refuse(404, 'Admin not found');
    this.handOver(username, admin);
    return null;
  }

  protected link(path: string): string {
    return `${this.subscriptionPrefix.replaceAll('*', () => randomBytes(8).toString('hex'))}/sub/${path}`;
  }

  protected logIn(body: string): Answer {
    const form = new URLSearchParams(body);
    if (form.get('username') !== this.username || form.get('password') !== this.password) {
      return refuse(401, 'Incorrect username or password');
    }
    const token = randomUUID();
    this.logins.add(`Bearer ${token}`);
    return ok({ access_token: token, token_type: 'bearer' });
  }

  /** Null for a request that is logged in. */
  protected rejection({ authorization }: StandInRequest['headers']): Answer | null {
    if (!authorization) return refuse(401, 'Not authenticated');
    return this.logins.has(authorization) ? null : refuse(401, 'Could not validate credentials');
  }

  /** Unsorted, the real order is the database's whim; a different one each time shows up a client that relies on it. */
  protected inAnyOrder(users: User[]): User[] {
    return this.requests.length % 2 === 0 ? users.toReversed() : users;
  }
}
