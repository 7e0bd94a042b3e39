import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import type { PanelAdapter, PanelKind, RemoteAdmin, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { adminRow, adminsIn, setOwner } from '../http/admins.ts';
import { PanelClient } from '../http/client.ts';
import { PanelCrash } from '../http/failures.ts';
import { fastApiDialect, pathSegment, fastApiAbilities, parsePanelTime } from '../http/fastapi.ts';
import type { PanelRequest } from '../http/transport.ts';
import { failedAs, nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { requireSendable } from '../wanted.ts';
import { changeFields, creationFields } from './family-changes.ts';
import { familyUser, proxySecrets, toFamilyUser } from './family.ts';
import { listByAge } from './listing.ts';

const userReply = familyUser.extend({
  created_at: z.string(),
  expire: z
    .number()
    .transform((seconds) => seconds * SECOND)
    .nullable(),
  proxies: proxySecrets,
});
type User = z.infer<typeof userReply>;

function toRemoteUser(user: User, client: Pick<PanelClient, 'absolute'>): RemoteUser {
  const origin = { identity: user.created_at, createdAt: parsePanelTime(user.created_at) };
  return toFamilyUser(user, origin, user.proxies, client);
}

function wordExpiry(time: number): number {
  return Math.floor(time / SECOND);
}

const dialect = fastApiDialect({ token: '/api/admin/token', currentAdmin: '/api/admin' });
const system = z.object({ version: z.string() });
const inbound = z.object({ tag: z.string(), protocol: z.string() });
const inboundsByProtocol = z.record(z.string(), z.array(inbound));
const deleted = z.object({ detail: z.string() });
type Inbound = z.infer<typeof inbound>;

export const marzban: PanelKind = {
  kind: 'marzban',
  label: 'Marzban',
  abilities: fastApiAbilities,
  credentials: ['login'],
  connect: (connection, options) =>
    new MarzbanPanel(new PanelClient(connection, dialect, options), options.clock),
};

class MarzbanPanel implements PanelAdapter {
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
    return listByAge(this.#client, userReply, (user) => this.#present(user));
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = await this.#onUser(username, 'GET').catch(nullIf('missing'));
    return user && this.#present(user);
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const body = {
      ...creationFields(wanted, wordExpiry),
      ...accessThrough(await this.#inbounds(), wanted.serviceIds),
    };
    const user = await this.#client.callForUser({ method: 'POST', path: '/api/user', body }, userReply);
    const expired = wanted.expiresAt !== null && wanted.expiresAt <= this.#clock.now();
    if (wanted.enabled && !expired) return this.#present(user);
    // Marzban creates every user switched on.
    return this.#change(user, wanted).catch(partlyDone);
  }

  async update(change: UserChange): Promise<RemoteUser> {
    requireSendable(change);
    return this.#change(await this.#onUser(change.username, 'GET'), change);
  }

  async resetUsage(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/reset');
  }

  async revoke(username: string): Promise<void> {
    await this.#onUser(username, 'POST', '/revoke_sub');
  }

  // Deleting a user that no admin owns answers 500 after the row is gone, and leaves the user
  // connected in Xray. So it is switched off first, and a 500 is checked by reading.
  async remove(username: string): Promise<void> {
    try {
      await this.#onUser(username, 'PUT', '', { status: 'disabled' });
      await this.#client.call({ method: 'DELETE', path: userPath(username) }, deleted);
    } catch (error) {
      const gone =
        failedAs(error, 'missing') || (error instanceof PanelCrash && (await this.get(username)) === null);
      if (!gone) throw error;
    }
  }

  // With no limit, one reply holds them all.
  admins(): Promise<RemoteAdmin[] | null> {
    const request = { method: 'GET', path: '/api/admins', bulky: true } as const;
    return adminsIn(this.#client.call(request, z.array(adminRow)), 'users_usage');
  }

  async handOver(username: string, admin: string): Promise<void> {
    const user = this.#present(await this.#onUser(username, 'GET'));
    await setOwner(this.#client, user, `${userPath(username)}/set-owner`, admin);
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #inbounds(): Promise<Inbound[]> {
    return Object.values(
      await this.#client.call({ method: 'GET', path: '/api/inbounds' }, inboundsByProtocol),
    ).flat();
  }

  // Sent even when nothing differs: a scheduled reset revives a user without telling Xray, and any change does.
  async #change(user: User, change: UserChange): Promise<RemoteUser> {
    const body = changeFields(user, change, wordExpiry, this.#clock.now());
    return this.#present(await this.#onUser(user.username, 'PUT', '', body));
  }

  async #onUser(username: string, method: PanelRequest['method'], action = '', body?: object): Promise<User> {
    return this.#client.callForUser({ method, path: userPath(username) + action, body }, userReply);
  }

  #present(user: User): RemoteUser {
    return toRemoteUser(user, this.#client);
  }
}

function userPath(username: string): string {
  return `/api/user/${pathSegment(username)}`;
}

/** Both fields are always sent: without `inbounds` a user gets none, and without `proxies` a broken row. */
function accessThrough(all: Inbound[], serviceIds: string[] | null): { proxies: object; inbounds: object } {
  const unknown = serviceIds?.find((id) => !all.some(({ tag }) => tag === id));
  if (unknown !== undefined)
    throw new PanelError('refused', phrase('panels.noInboundNamed', { inbound: unknown }));
  const chosen = all.filter(({ tag }) => serviceIds?.includes(tag) ?? true);
  if (chosen.length === 0) throw new PanelError('refused', phrase('panels.userWithoutInbound'));
  const proxies: Record<string, object> = {};
  const inbounds: Record<string, string[]> = {};
  for (const { protocol, tag } of chosen) {
    proxies[protocol] = {};
    (inbounds[protocol] ??= []).push(tag);
  }
  return { proxies, inbounds };
}
