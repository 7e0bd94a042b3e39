import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import type { PanelAdapter, PanelKind, RemoteAdmin, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { adminRow, adminsIn, setOwner } from '../http/admins.ts';
import { PanelClient } from '../http/client.ts';
import { pathSegment, panelTime, fastApiAbilities } from '../http/fastapi.ts';
import type { PanelRequest } from '../http/transport.ts';
import { changeFields, creationFields } from '../marzban/family-changes.ts';
import { termOf, familyUser, proxySecrets, toFamilyUser } from '../marzban/family.ts';
import { listByAge } from '../marzban/listing.ts';
import { chooseServices, numberedService } from '../numbered-services.ts';
import { nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { rowId } from '../quantities.ts';
import { newsIn, setsLimits, termIn } from '../terms.ts';
import { requireSendable } from '../wanted.ts';
import { dialect } from './dialect.ts';

const userReply = familyUser.extend({
  id: rowId,
  created_at: panelTime,
  expire: panelTime.nullable(),
  proxy_settings: proxySecrets,
});
type User = z.infer<typeof userReply>;

function toRemoteUser(user: User, client: PanelClient): RemoteUser {
  // On SQLite, the id of a deleted user can be given again.
  const origin = { identity: `${user.id}@${user.created_at}`, createdAt: user.created_at };
  return toFamilyUser(user, origin, user.proxy_settings, client);
}

function wordExpiry(time: number): string {
  return new Date(time).toISOString();
}

const system = z.object({ version: z.string() });
const adminList = z.object({ admins: z.array(adminRow) }).transform(({ admins }) => admins);
const groupList = z.object({ groups: z.array(numberedService) });

export const pasarguard: PanelKind = {
  kind: 'pasarguard',
  label: 'PasarGuard',
  abilities: fastApiAbilities,
  credentials: ['login', 'token'],
  handsDownCounters: true,
  handsOverTraffic: 'used',
  connect: (connection, options) =>
    new PasarGuardPanel(new PanelClient(connection, dialect, options), options.clock),
};

class PasarGuardPanel implements PanelAdapter {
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
    return listByAge(this.#client, userReply, (user) => this.#present(user), { load_sub: 'true' });
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = await this.#find(username).catch(nullIf('missing'));
    return user && this.#present(user);
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const groups = chooseServices(await this.services(), wanted.serviceIds, 'group');
    const body = { ...creationFields(wanted, wordExpiry), group_ids: groups };
    const user = await this.#client.callForUser({ method: 'POST', path: '/api/user', body }, userReply);
    // On SQLite a deleted user's next plan goes to whoever gets its id. A change that names none deletes it.
    const own = user.next_plan ? await this.#change(user, 'PUT', '', {}).catch(partlyDone) : user;
    // PasarGuard creates every user switched on.
    return this.#bringTo(own, wanted).catch(partlyDone);
  }

  async update(change: UserChange): Promise<RemoteUser> {
    requireSendable(change);
    return this.#bringTo(await this.#find(change.username), change);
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

  // With no limit, one reply holds them all. Resetting an admin's usage leaves its lifetime figure.
  admins(): Promise<RemoteAdmin[] | null> {
    const request = { method: 'GET', path: '/api/admins', bulky: true } as const;
    return adminsIn(this.#client.call(request, adminList), 'lifetime_used_traffic');
  }

  async handOver(username: string, admin: string): Promise<void> {
    const user = await this.#find(username);
    await setOwner(this.#client, this.#present(user), `/api/user/by-id/${user.id}/set_owner`, admin);
  }

  async close(): Promise<void> {
    this.#client.close();
  }

  async #delete(username: string): Promise<void> {
    const path = `/api/user/by-id/${(await this.#find(username)).id}`;
    await this.#client.call({ method: 'DELETE', path }, z.undefined());
    // The reply has no body, so a proxy's page would look like success. We read the user again to be sure.
    if (await this.get(username)) throw new PanelError('unreachable', phrase('panels.deleteLost'));
  }

  async #bringTo(found: User, change: UserChange): Promise<RemoteUser> {
    const term = termIn(change) ?? termOf(found);
    // A role's caps apply to every value that is sent, even one that the user has already.
    const user = await this.#apply(found, newsIn(change, this.#present(found)));
    // The panel works out a status from the old terms, and puts a user that was once on hold back on hold.
    const expired = user.expire !== null && user.expire <= this.#clock.now();
    const misjudged =
      user.status === 'on_hold' ? term.firstUseMs === null : user.status === 'active' && expired;
    if (!misjudged) return this.#present(user);
    const again = this.#modify(user, { username: user.username, enabled: true, ...term });
    return this.#present(await again.catch(partlyDone));
  }

  async #apply(user: User, change: UserChange): Promise<User> {
    if (setsLimits(change) || (change.nextPlan !== undefined && !user.next_plan))
      return this.#modify(user, change);
    if (change.enabled === (user.status !== 'disabled')) return user;
    // A role's caps do not apply to this request, as they do to a change of terms.
    const flip = () => this.#change(user, 'PUT', '/disabled', { disabled: !change.enabled });
    const plainlyUnstarted = user.expire === null && termOf(user).firstUseMs !== null;
    if (!user.on_hold_expire_duration || plainlyUnstarted) return flip();
    // What is left of an earlier term must be overwritten, but no cap may stand in the way of a cut-off.
    const modified = this.#modify(user, change);
    return change.enabled ? modified : ((await modified.catch(nullIf('refused'))) ?? flip());
  }

  #modify(user: User, change: UserChange): Promise<User> {
    return this.#change(user, 'PUT', '', changeFields(user, change, wordExpiry, this.#clock.now()));
  }

  async #find(username: string): Promise<User> {
    const path = `/api/user/by-username/${pathSegment(username)}`;
    return this.#client.callForUser({ method: 'GET', path }, userReply);
  }

  #change({ id }: User, method: PanelRequest['method'], action: string, body?: object): Promise<User> {
    return this.#client.callForUser({ method, path: `/api/user/by-id/${id}${action}`, body }, userReply);
  }

  #present(user: User): RemoteUser {
    return toRemoteUser(user, this.#client);
  }
}
