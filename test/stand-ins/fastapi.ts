import { randomBytes, randomUUID } from 'node:crypto';
import type { Answer } from './faults.ts';
import { StandIn, type StandInRequest } from './stand-in.ts';

export type ResetStrategy = 'no_reset' | 'day' | 'week' | 'month' | 'year';

export const ok = (body: unknown): Answer => ({ status: 200, body });
export const refuse = (status: number, detail: unknown): Answer => ({ status, body: { detail } });

/** What Marzban and the panels descended from it share: a token login, and users kept by name. */
export abstract class FastApiStandIn<User extends { username: string }> extends StandIn {
  /** Oldest first. Names that differ in case are different users. */
  readonly users = new Map<string, User>();
  /** Without one, subscription links are relative. A `*` in it is new random digits in each reply. */
  subscriptionPrefix = '';

  abstract add(username: string, fields?: Partial<User>): User;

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
