import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import type { Clock } from '../../core/clock.ts';
import { PanelClient } from '../http/client.ts';
import { PanelCrash } from '../http/failures.ts';
import { fastApiDialect, pathSegment } from '../http/fastapi.ts';
import { failedAs, nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import type { Panel, PanelKind, RemoteUser, WantedUser } from '../panel.ts';
import { requireSendable } from '../wanted.ts';
import { listUsers } from './listing.ts';
import { type FullUser, fullUser, limitsOf, toRemoteUser } from './user.ts';

const dialect = fastApiDialect({ token: '/api/admin/token', currentAdmin: '/api/admin' });
const system = z.object({ version: z.string() });
const inbound = z.object({ tag: z.string(), protocol: z.string() });
const inboundsByProtocol = z.record(z.string(), z.array(inbound));
const deleted = z.object({ detail: z.string() });
type Inbound = z.infer<typeof inbound>;

export const marzban: PanelKind = {
  kind: 'marzban',
  label: 'Marzban',
  abilities: { enforcesLimit: true, enforcesExpiry: true, rename: false, newLink: true },
  connect: (connection, options) =>
    new MarzbanPanel(new PanelClient(connection, dialect, options), options.clock),
};

class MarzbanPanel implements Panel {
  readonly #client: PanelClient;
  readonly #clock: Clock;

  constructor(client: PanelClient, clock: Clock) {
    this.#client = client;
    this.#clock = clock;
  }

  check(): Promise<{ version: string }> {
    return this.#client.call({ method: 'GET', path: '/api/system' }, system);
  }

  async services(): Promise<PanelService[]> {
    return (await this.#inbounds()).map(({ tag }) => ({ id: tag, name: tag }));
  }

  list(): AsyncIterable<RemoteUser[]> {
    return listUsers(this.#client);
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = await this.#find(username).catch(nullIf('missing'));
    return user && this.#present(user);
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const body = {
      username: wanted.username,
      note: wanted.marker,
      ...limitsOf(wanted),
      ...accessThrough(await this.#inbounds(), wanted.serviceIds),
    };
    const user = await this.#client.call({ method: 'POST', path: '/api/user', body }, fullUser);
    const expired = wanted.expiresAt !== null && wanted.expiresAt <= this.#clock.now();
    if (wanted.enabled && !expired) return this.#present(user);
    // Marzban creates every user active.
    return this.update(wanted).catch(partlyDone);
  }

  async update(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    // With the limit and expiry beside it, Marzban works out the true status instead of taking ours.
    const status = wanted.enabled ? 'active' : 'disabled';
    const user = await this.#modify(wanted.username, { status, ...limitsOf(wanted) });
    if (!lostItsHold(user)) return this.#present(user);
    const hold = { status: 'on_hold', on_hold_expire_duration: user.on_hold_expire_duration, expire: 0 };
    return this.#present(await this.#modify(wanted.username, hold).catch(partlyDone));
  }

  async resetUsage(username: string): Promise<void> {
    await this.#client.call({ method: 'POST', path: `${userPath(username)}/reset` }, fullUser);
  }

  async revoke(username: string): Promise<void> {
    await this.#client.call({ method: 'POST', path: `${userPath(username)}/revoke_sub` }, fullUser);
  }

  // Deleting a user that no admin owns answers 500 after the row is gone, and leaves the user
  // connected in Xray. So it is switched off first, and a 500 is checked by reading.
  async remove(username: string): Promise<void> {
    try {
      await this.#modify(username, { status: 'disabled' });
      await this.#client.call({ method: 'DELETE', path: userPath(username) }, deleted);
    } catch (error) {
      const gone =
        failedAs(error, 'missing') || (error instanceof PanelCrash && (await this.get(username)) === null);
      if (!gone) throw error;
    }
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #inbounds(): Promise<Inbound[]> {
    return Object.values(
      await this.#client.call({ method: 'GET', path: '/api/inbounds' }, inboundsByProtocol),
    ).flat();
  }

  async #find(username: string): Promise<FullUser> {
    return this.#client.call({ method: 'GET', path: userPath(username) }, fullUser);
  }

  #modify(username: string, body: object): Promise<FullUser> {
    return this.#client.call({ method: 'PUT', path: userPath(username), body }, fullUser);
  }

  #present(user: FullUser): RemoteUser {
    return toRemoteUser(user, user.subscription_url ? this.#client.absolute(user.subscription_url) : null);
  }
}

function userPath(username: string): string {
  return `/api/user/${pathSegment(username)}`;
}

/** Both fields are always sent: without `inbounds` a user gets none, and without `proxies` a broken row. */
function accessThrough(all: Inbound[], serviceIds: string[] | null): { proxies: object; inbounds: object } {
  const unknown = serviceIds?.find((id) => !all.some(({ tag }) => tag === id));
  if (unknown !== undefined) throw new PanelError('refused', `The panel has no inbound named "${unknown}".`);
  const chosen = all.filter(({ tag }) => serviceIds?.includes(tag) ?? true);
  if (chosen.length === 0)
    throw new PanelError('refused', 'The user would have no inbound to connect through.');
  const proxies: Record<string, object> = {};
  const inbounds: Record<string, string[]> = {};
  for (const { protocol, tag } of chosen) {
    proxies[protocol] = {};
    (inbounds[protocol] ??= []).push(tag);
  }
  return { proxies, inbounds };
}

/** Switching on a user whose time starts at first use would otherwise leave it with no expiry at all. */
function lostItsHold(user: FullUser): boolean {
  return user.status === 'active' && !user.expire && !user.online_at && Boolean(user.on_hold_expire_duration);
}
