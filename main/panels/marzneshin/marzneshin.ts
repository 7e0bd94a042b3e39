import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { PanelAdapter, PanelKind, RemoteAdmin, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { adminRow, adminsIn, setOwner } from '../http/admins.ts';
import { PanelClient } from '../http/client.ts';
import { fastApiDialect, noSuchUser, pathSegment, fastApiAbilities } from '../http/fastapi.ts';
import { listUsers } from '../http/listing.ts';
import { readPages } from '../http/pages.ts';
import type { PanelRequest } from '../http/transport.ts';
import { chooseServices, numberedService } from '../numbered-services.ts';
import { failedAs, nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { parseListed } from '../rows.ts';
import { newsIn, setsLimits } from '../terms.ts';
import { requireSendable } from '../wanted.ts';
import { limitFields, toRemoteUser, type User, userReply } from './user.ts';

// The panel's largest page. Pages are read one at a time, so a user added meanwhile can make another appear
// twice, but cannot hide one.
const PAGING = { pageSize: 100, concurrency: 1 };
/** The route that would delete a user of this name is the one that deletes every expired user. */
const BULK_ROUTE = 'expired';
const CURRENT_ADMIN = '/api/admins/current';

const dialect = fastApiDialect({ token: '/api/admins/token', currentAdmin: CURRENT_ADMIN });
const currentAdmin = z.object({ is_sudo: z.boolean() });
const counted = z.object({ total: z.number() });

export const marzneshin: PanelKind = {
  kind: 'marzneshin',
  label: 'Marzneshin',
  abilities: fastApiAbilities,
  credentials: ['login'],
  handsOverTraffic: 'lifetime',
  connect: (connection, options) => new MarzneshinPanel(new PanelClient(connection, dialect, options)),
};

class MarzneshinPanel implements PanelAdapter {
  readonly #client: PanelClient;

  constructor(client: PanelClient) {
    this.#client = client;
  }

  async check(): Promise<{ version: null }> {
    await this.#client.call({ method: 'GET', path: CURRENT_ADMIN }, currentAdmin);
    return { version: null };
  }

  services(): Promise<PanelService[]> {
    return this.#everyPage('/api/services', numberedService);
  }

  list(): AsyncIterable<RemoteUser[]> {
    return listUsers(async (offset, limit) => {
      // The name is the only order without ties.
      const { items, total } = await this.#page('/api/users', offset, limit, z.unknown(), {
        order_by: 'username',
      });
      return { items: parseListed(items, userReply).map((user) => user && this.#present(user)), total };
    }, PAGING);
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
    const body = { ...limitFields(wanted), note: wanted.marker, service_ids: services };
    const user = await this.#client.callForUser({ method: 'POST', path: '/api/users', body }, userReply);
    // Marzneshin creates every user switched on.
    return this.#present(wanted.enabled ? user : await this.#switch(user, false).catch(partlyDone));
  }

  // The terms go last: after a lost reply, the core takes them as the sign that all of it was done.
  async update(change: UserChange): Promise<RemoteUser> {
    requireSendable(change);
    const found = await this.#onUser(change.username, 'GET');
    const user = await this.#bringTo(found, change.enabled);
    const news = newsIn(change, this.#present(user));
    if (!setsLimits(news)) return this.#present(user);
    const changed = this.#onUser(change.username, 'PUT', '', limitFields(news));
    return this.#present(await (user === found ? changed : changed.catch(partlyDone)));
  }

  async resetUsage(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/reset');
  }

  async revoke(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/revoke_sub');
  }

  async remove(username: string): Promise<void> {
    if (username === BULK_ROUTE) {
      if (await this.get(username)) throw new PanelError('refused', phrase('panels.marzneshinExpired'));
      return;
    }
    const remove = (path: string) => this.#client.call({ method: 'DELETE', path }, z.strictObject({}));
    await this.#callOn(username, remove).catch(nullIf('missing'));
  }

  admins(): Promise<RemoteAdmin[] | null> {
    return adminsIn(this.#everyPage('/api/admins', adminRow), 'users_data_usage');
  }

  async handOver(username: string, admin: string): Promise<void> {
    const user = this.#present(await this.#onUser(username, 'GET'));
    await setOwner(this.#client, user, `/api/users/${pathSegment(username)}/set-owner`, admin);
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #everyPage<T>(path: string, item: z.ZodType<T>): Promise<T[]> {
    const items: T[] = [];
    const read = (offset: number) => this.#page(path, offset, PAGING.pageSize, item);
    for await (const page of readPages(read, PAGING)) items.push(...page);
    return items;
  }

  #page<T>(path: string, offset: number, size: number, item: z.ZodType<T>, order?: PanelRequest['query']) {
    const query = { ...order, page: offset / size + 1, size };
    return this.#client.call(
      { method: 'GET', path, query, bulky: true },
      counted.extend({ items: z.array(item) }),
    );
  }

  async #bringTo(user: User, enabled: boolean): Promise<User> {
    if (user.enabled !== enabled) return this.#switch(user, enabled);
    if (!user.is_active || user.activated) return user;
    // The panel's "reset all" leaves the users that it revives off the nodes, until they are switched off and on.
    return this.#switch(await this.#switch(user, false), true).catch(partlyDone);
  }

  async #switch({ username }: User, enabled: boolean): Promise<User> {
    // A 409 here means that the user is already in that state.
    const user = await this.#onUser(username, 'POST', enabled ? '/enable' : '/disable').catch(
      nullIf('exists'),
    );
    return user ?? this.#onUser(username, 'GET');
  }

  #onUser(username: string, method: PanelRequest['method'], action = '', body?: object): Promise<User> {
    return this.#callOn(username, (path) =>
      this.#client.callForUser({ method, path: path + action, body }, userReply),
    );
  }

  /**
   * For a deleted user, an admin who is not sudo gets "not allowed", so we check the admin's list to see
   * whether the user exists.
   */
  async #callOn<T>(username: string, call: (path: string) => Promise<T>): Promise<T> {
    const name = pathSegment(username);
    try {
      return await call(`/api/users/${name}`);
    } catch (error) {
      if (!failedAs(error, 'refused')) throw error;
      // The name is sent twice, because the panel matches a single name as a substring.
      const path = `/api/users?username=${name}&username=${name}`;
      const { total } = await this.#client.call({ method: 'GET', path }, counted);
      throw total === 0 ? noSuchUser() : error;
    }
  }

  #present(user: User): RemoteUser {
    return toRemoteUser(user, this.#client);
  }
}

/** The panel would store capitals as small letters, and the path of `expired` is another route's. */
function requireKeptName(username: string): void {
  if (/^[a-z0-9_]{3,32}$/.test(username) && username !== BULK_ROUTE) return;
  throw new PanelError('refused', phrase('panels.marzneshinName'));
}
