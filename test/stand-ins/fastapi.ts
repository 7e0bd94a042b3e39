import { randomBytes, randomUUID } from 'node:crypto';
import { DAY } from '../../contract/dates.ts';
import type { Answer } from './faults.ts';
import { StandIn, type StandInRequest } from './stand-in.ts';

type ResetStrategy = 'no_reset' | 'day' | 'week' | 'month' | 'year';

const PERIOD_DAYS = { no_reset: Infinity, day: 1, week: 7, month: 30, year: 365 };

export interface FastApiUser {
  username: string;
  data_limit_reset_strategy: ResetStrategy;
  /** Epoch milliseconds of the last reset, or of the creation. A schedule counts from it. */
  resetAt: number;
}

export const ok = (body: unknown): Answer => ({ status: 200, body });
export const refuse = (status: number, detail: unknown): Answer => ({ status, body: { detail } });

/** What Marzban and the panels descended from it share: a token login, and users kept by name. */
export abstract class FastApiStandIn<User extends FastApiUser> extends StandIn {
  /** Oldest first. Names that differ in case are different users. */
  readonly users = new Map<string, User>();
  /** Without one, subscription links are relative. A `*` in it is new random digits in each reply. */
  subscriptionPrefix = '';

  abstract add(username: string, fields?: Partial<User>): User;

  /** A reset by hand. */
  abstract resetUsage(username: string): void;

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

  /** A new install at the same address: no users and no logins. Gives a backup of the old one. */
  reinstall(): User[] {
    const backup = structuredClone([...this.users.values()]);
    this.restore([]);
    return backup;
  }

  restore(backup: User[]): void {
    this.users.clear();
    this.expireLogins();
    for (const user of structuredClone(backup)) this.users.set(user.username, user);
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
