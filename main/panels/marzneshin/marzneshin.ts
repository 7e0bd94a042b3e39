import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { PanelClient } from '../http/client.ts';
import { fastApiDialect, noSuchUser, pathSegment } from '../http/fastapi.ts';
import { readPages } from '../http/pages.ts';
import type { Request } from '../http/transport.ts';
import { chooseServices, numberedService } from '../numbered-services.ts';
import { failedAs, nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import type { Panel, PanelKind, RemoteUser, WantedUser } from '../panel.ts';
import { requireSendable } from '../wanted.ts';
import { termsOf, toRemoteUser, type User, userReply } from './user.ts';

/** The most that the panel gives. */
const PAGE_SIZE = 100;
const CURRENT_ADMIN = '/api/admins/current';

const dialect = fastApiDialect({ token: '/api/admins/token', currentAdmin: CURRENT_ADMIN });
const admin = z.object({ is_sudo: z.boolean() });
const counted = z.object({ total: z.number() });

export const marzneshin: PanelKind = {
  kind: 'marzneshin',
  label: 'Marzneshin',
  abilities: { enforcesLimit: true, enforcesExpiry: true, rename: false, newLink: true },
  connect: (connection, options) => new MarzneshinPanel(new PanelClient(connection, dialect, options)),
};

class MarzneshinPanel implements Panel {
  readonly #client: PanelClient;

  constructor(client: PanelClient) {
    this.#client = client;
  }

  async check(): Promise<{ version: null }> {
    await this.#client.call({ method: 'GET', path: CURRENT_ADMIN }, admin);
    return { version: null };
  }

  async services(): Promise<PanelService[]> {
    const services: PanelService[] = [];
    for await (const page of this.#pages('/api/services', {}, numberedService)) services.push(...page);
    return services;
  }

  list(): AsyncIterable<RemoteUser[]> {
    // A link can have a random host in each reply, so a listed one would look changed at every sync.
    const listed = userReply.transform((user) => toRemoteUser(user, null));
    // The name is the only order without ties.
    return this.#pages('/api/users', { order_by: 'username' }, listed);
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = await this.#onUser(username, 'GET').catch(nullIf('missing'));
    return user && this.#present(user);
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    requireKeptName(wanted.username);
    // The panel drops a service that it does not know without a word, so they are checked first.
    const services = chooseServices(await this.services(), wanted.serviceIds, 'service');
    const body = { ...termsOf(wanted), note: wanted.marker, service_ids: services };
    const user = await this.#client.call({ method: 'POST', path: '/api/users', body }, userReply);
    // Marzneshin creates every user switched on.
    return this.#present(wanted.enabled ? user : await this.#switch(user, false).catch(partlyDone));
  }

  // The terms go last: after a lost reply, the core takes them as the sign that all of it was done.
  async update(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const found = await this.#onUser(wanted.username, 'GET');
    const user = await this.#bringTo(found, wanted.enabled);
    if ((user.data_limit || null) === wanted.limitBytes && user.expire_date === wanted.expiresAt) {
      return this.#present(user);
    }
    const change = this.#onUser(wanted.username, 'PUT', '', termsOf(wanted, user));
    return this.#present(await (user === found ? change : change.catch(partlyDone)));
  }

  async resetUsage(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/reset');
  }

  async revoke(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/revoke_sub');
  }

  async remove(username: string): Promise<void> {
    await this.#callOn(username, { method: 'DELETE', path: '' }, z.strictObject({})).catch(nullIf('missing'));
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  // One page at a time: a user made meanwhile can then repeat another, but not hide one.
  #pages<T>(path: string, order: Request['query'], item: z.ZodType<T>): AsyncIterable<T[]> {
    const page = counted.extend({ items: z.array(item) });
    const read = (offset: number) => {
      const query = { ...order, page: offset / PAGE_SIZE + 1, size: PAGE_SIZE };
      return this.#client.call({ method: 'GET', path, query, bulky: true }, page);
    };
    return readPages(read, { pageSize: PAGE_SIZE, concurrency: 1 });
  }

  async #bringTo(user: User, enabled: boolean): Promise<User> {
    if (user.enabled !== enabled) return this.#switch(user, enabled);
    if (!user.is_active || user.activated) return user;
    // The panel's "reset all" leaves the users that it revives off the nodes, until they are switched off and on.
    return this.#switch(await this.#switch(user, false), true).catch(partlyDone);
  }

  async #switch({ username }: User, enabled: boolean): Promise<User> {
    // A 409 here means that it is so already.
    const user = await this.#onUser(username, 'POST', enabled ? '/enable' : '/disable').catch(
      nullIf('exists'),
    );
    return user ?? this.#onUser(username, 'GET');
  }

  #onUser(username: string, method: Request['method'], path = '', body?: object): Promise<User> {
    return this.#callOn(username, { method, path, body }, userReply);
  }

  /** An admin who is not sudo is told "not allowed" about a user that is gone, so its list decides. */
  async #callOn<T>(username: string, request: Request, schema: z.ZodType<T>): Promise<T> {
    const name = pathSegment(username);
    try {
      return await this.#client.call({ ...request, path: `/api/users/${name}${request.path}` }, schema);
    } catch (error) {
      if (!failedAs(error, 'refused')) throw error;
      // Given once, the name would match as a substring.
      const path = `/api/users?username=${name}&username=${name}`;
      const { total } = await this.#client.call({ method: 'GET', path }, counted);
      throw total === 0 ? noSuchUser() : error;
    }
  }

  #present(user: User): RemoteUser {
    return toRemoteUser(user, this.#client.absolute(user.subscription_url));
  }
}

/** The panel would store capitals as small letters, and the path of `expired` is another route's. */
function requireKeptName(username: string): void {
  if (/^[a-z0-9_]{3,32}$/.test(username) && username !== 'expired') return;
  throw new PanelError(
    'refused',
    'A name on Marzneshin has 3 to 32 small letters, digits or underscores, and is not "expired".',
  );
}
