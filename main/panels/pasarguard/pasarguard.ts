import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import type { Clock } from '../../core/clock.ts';
import { PanelClient } from '../http/client.ts';
import { fastApiDialect, pathSegment } from '../http/fastapi.ts';
import { readPages } from '../http/pages.ts';
import type { Request } from '../http/transport.ts';
import { chooseServices, numberedService } from '../numbered-services.ts';
import { nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import type { Panel, PanelKind, RemoteUser, WantedUser } from '../panel.ts';
import { requireSendable } from '../wanted.ts';
import { termsOf, toRemoteUser, type User, userReply } from './user.ts';

const PAGE_SIZE = 1000;

const dialect = fastApiDialect({ token: '/api/admin/token', currentAdmin: '/api/admin' });
const system = z.object({ version: z.string() });
const groupList = z.object({ groups: z.array(numberedService) });
const userPage = z.object({ users: z.array(userReply), total: z.number() });

export const pasarguard: PanelKind = {
  kind: 'pasarguard',
  label: 'PasarGuard',
  abilities: { enforcesLimit: true, enforcesExpiry: true, rename: false, newLink: true },
  handsDownCounters: true,
  connect: (connection, options) =>
    new PasarGuardPanel(new PanelClient(connection, dialect, options), options.clock),
};

class PasarGuardPanel implements Panel {
  readonly #client: PanelClient;
  readonly #clock: Clock;

  constructor(client: PanelClient, clock: Clock) {
    this.#client = client;
    this.#clock = clock;
  }

  async check(): Promise<{ version: string | null }> {
    // A role may manage users without the right to read the system's state.
    const read = this.#client.call({ method: 'GET', path: '/api/system' }, system);
    return (await read.catch(nullIf('refused'))) ?? { version: null };
  }

  async services(): Promise<PanelService[]> {
    const query = { all: 'true' };
    return (await this.#client.call({ method: 'GET', path: '/api/groups/simple', query }, groupList)).groups;
  }

  list(): AsyncIterable<RemoteUser[]> {
    const read = async (offset: number) => {
      // This order is total and puts new users last, so a sale during a sync shifts no page.
      const query = { offset, limit: PAGE_SIZE, sort: 'created_at,username' };
      const page = await this.#client.call(
        { method: 'GET', path: '/api/users', query, bulky: true },
        userPage,
      );
      return { items: page.users.map((user) => toRemoteUser(user, null)), total: page.total };
    };
    return readPages(read, { pageSize: PAGE_SIZE, concurrency: 2 });
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = await this.#find(username).catch(nullIf('missing'));
    return user && this.#present(user);
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const groups = chooseServices(await this.services(), wanted.serviceIds, 'group');
    const body = { username: wanted.username, note: wanted.marker, group_ids: groups, ...termsOf(wanted) };
    const user = await this.#client.call({ method: 'POST', path: '/api/user', body }, userReply);
    // PasarGuard creates every user active.
    return this.#bringTo(user, wanted).catch(partlyDone);
  }

  async update(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    return this.#bringTo(await this.#find(wanted.username), wanted);
  }

  async resetUsage(username: string): Promise<void> {
    await this.#change(await this.#find(username), 'POST', '/reset');
  }

  async revoke(username: string): Promise<void> {
    await this.#change(await this.#find(username), 'POST', '/revoke_sub');
  }

  async remove(username: string): Promise<void> {
    await this.#delete(username).catch(nullIf('missing'));
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #delete(username: string): Promise<void> {
    const path = `/api/user/by-id/${(await this.#find(username)).id}`;
    await this.#client.call({ method: 'DELETE', path }, z.undefined());
    // The reply has no body, so a proxy's page would pass for it.
    if (await this.get(username)) throw new PanelError('unreachable', 'The delete did not reach the panel.');
  }

  async #bringTo(found: User, wanted: WantedUser): Promise<RemoteUser> {
    const user = await this.#apply(found, wanted);
    // The panel works out a status from the old terms. A hold would replace our expiry at first use.
    const expired = user.expire !== null && user.expire <= this.#clock.now();
    const misjudged = user.status === 'on_hold' ? user.expire !== null : user.status === 'active' && expired;
    if (!misjudged) return this.#present(user);
    const body = { status: 'active', ...termsOf(wanted) };
    return this.#present(await this.#change(user, 'PUT', '', body).catch(partlyDone));
  }

  async #apply(user: User, wanted: WantedUser): Promise<User> {
    if (user.data_limit === wanted.limitBytes && user.expire === wanted.expiresAt) {
      if (wanted.enabled === (user.status !== 'disabled')) return user;
      // Unlike a change of terms, this passes a role's caps and keeps the user's next plan.
      return this.#change(user, 'PUT', '/disabled', { disabled: !wanted.enabled });
    }
    // Told to be active, a user on hold would be left with no expiry at all.
    const on = user.status === 'on_hold' && wanted.expiresAt === null ? undefined : 'active';
    return this.#change(user, 'PUT', '', { status: wanted.enabled ? on : 'disabled', ...termsOf(wanted) });
  }

  async #find(username: string): Promise<User> {
    const path = `/api/user/by-username/${pathSegment(username)}`;
    return this.#client.call({ method: 'GET', path }, userReply);
  }

  #change({ id }: User, method: Request['method'], action: string, body?: object): Promise<User> {
    return this.#client.call({ method, path: `/api/user/by-id/${id}${action}`, body }, userReply);
  }

  #present(user: User): RemoteUser {
    return toRemoteUser(user, user.subscription_url ? this.#client.absolute(user.subscription_url) : null);
  }
}
