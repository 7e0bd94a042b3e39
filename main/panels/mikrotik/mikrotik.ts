import { isIPv4 } from 'node:net';
import { z } from 'zod';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import type { Line, PanelAdapter, PanelKind, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { nullIf, partlyDone } from '../outcomes.ts';
import { PanelError } from '../panel-error.ts';
import { metersFrom } from '../quantities.ts';
import { readRow, parseListed } from '../rows.ts';
import { requireAble } from '../terms.ts';
import { Profiles } from './profiles.ts';
import { nameTaken, noSuchSubscriber, Rest } from './rest.ts';
import { counterRow, interfaceName, type Secret, secretRow, sessionRow, toRemoteUser } from './subscriber.ts';

const SECRETS = 'ppp/secret';
const SESSIONS = 'ppp/active';
const PAGE_SIZE = 1000;

const maybeSession = sessionRow.optional();
const maybeCounter = counterRow.optional();
const pingReply = z.array(z.object({ received: z.string().optional() }));

export const mikrotik: PanelKind = {
  kind: 'mikrotik',
  label: 'MikroTik RouterOS 7',
  abilities: {
    enforcesLimit: false,
    enforcesExpiry: false,
    rename: true,
    newLink: false,
    lines: true,
    wanCheck: true,
  },
  credentials: ['login'],
  numbersUsers: true,
  connect: (connection, options) => new MikroTikPanel(new Rest(connection, options)),
};

class MikroTikPanel implements PanelAdapter {
  readonly #rest: Rest;
  readonly #profiles: Profiles;
  /**
   * Secrets that were changed but not yet disconnected. A retry would see nothing left to change, so we
   * remember that they still need it.
   */
  readonly #awaitingKick = new Set<string>();

  constructor(rest: Rest) {
    this.#rest = rest;
    this.#profiles = new Profiles(rest);
  }

  async check(): Promise<{ version: string }> {
    return { version: await this.#rest.version() };
  }

  services(): Promise<PanelService[]> {
    return this.#profiles.services();
  }

  async *list(): AsyncIterable<RemoteUser[]> {
    const secrets = parseListed(await this.#rest.uncheckedRows(SECRETS, secretRow), secretRow);
    // Sessions before counters: the other way, a redial in between would pair a new id with old bytes.
    const sessions = byName(await this.#rest.uncheckedRows(SESSIONS, sessionRow));
    const counters = byName(await this.#rest.uncheckedRows('interface', counterRow, { type: 'pppoe-in' }));
    // A session whose name cannot be read may be that of anyone who seems to have none.
    const allNamed = [...sessions.keys()].every((name) => typeof name === 'string');
    const users = secrets.flatMap((secret) => {
      if (secret?.service !== 'pppoe' && secret?.service !== 'any') return [];
      const session = maybeSession.safeParse(sessions.get(secret.name));
      const counter = maybeCounter.safeParse(counters.get(interfaceName(secret.name)));
      if (!session.success) return [];
      const user = toRemoteUser(secret, session.data, counter.data);
      return session.data || allNamed ? user : { ...user, ...metersFrom(null) };
    });
    yield* slices(users, PAGE_SIZE);
  }

  async get(username: string): Promise<RemoteUser | null> {
    const secret = await this.#find(username);
    return secret ? this.#read(secret) : null;
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireAble(wanted, mikrotik.abilities);
    if (!wanted.line?.password) throw new PanelError('refused', phrase('panels.newSubscriberPassword'));
    const { password, speed, staticIp } = wanted.line;
    requireSendableLine(wanted.line);
    if (staticIp !== null) await this.#requireFree(staticIp, wanted.username);
    const fields = {
      name: wanted.username,
      password,
      service: 'pppoe',
      profile: await this.#profiles.forNew(wanted.serviceIds, speed),
      disabled: String(!wanted.enabled),
      comment: wanted.marker,
      ...(staticIp !== null && { 'remote-address': staticIp }),
    };
    return toRemoteUser(await this.#rest.write('PUT', SECRETS, fields, secretRow));
  }

  async update(change: UserChange): Promise<RemoteUser> {
    const { username, enabled, line = {} } = change;
    requireAble(change, mikrotik.abilities);
    requireSendableLine(line);
    const found = await this.#require(username);
    const hadIp = found['remote-address'] ?? null;
    const { password = null, speed, staticIp = hadIp } = line;
    const setsIp = staticIp !== null && staticIp !== hadIp;
    const clearsIp = staticIp === null && hadIp !== null;
    if (setsIp) await this.#requireFree(staticIp, found.name);
    const profile = speed === undefined ? found.profile : await this.#profiles.after(found.profile, speed);
    if (setsIp || clearsIp || profile !== found.profile) this.#awaitingKick.add(found['.id']);
    const secret = await this.#patch(found, {
      disabled: String(!enabled),
      ...(profile !== found.profile && { profile }),
      ...(password !== null && { password }),
      ...(setsIp && { 'remote-address': staticIp }),
    });
    return this.#finishUpdate(secret, clearsIp).catch(partlyDone);
  }

  /** The counters belong to the connection, so ending it zeroes them. */
  async resetUsage(username: string): Promise<void> {
    await this.#require(username);
    await this.#kick(username);
  }

  async revoke(): Promise<void> {
    throw new PanelError('refused', phrase('panels.routerNoLink'));
  }

  // The secret goes last: once it is gone, nothing would come back to end its connection.
  async remove(username: string): Promise<void> {
    const found = await this.#find(username);
    if (!found || !(await this.#patch(found, { disabled: 'true' }).catch(nullIf('missing')))) return;
    await this.#kick(username).catch(partlyDone);
    await this.#rest.delete(SECRETS, found['.id']).catch(nullIf('missing')).catch(partlyDone);
  }

  // A connection keeps the name that it dialled with, and could then be neither counted nor ended.
  async rename(username: string, newUsername: string): Promise<void> {
    const found = await this.#require(username);
    if (await this.#find(newUsername)) throw nameTaken();
    // Disconnect before the rename as well as after it: if the rename's reply is lost, the second disconnect
    // never happens.
    await this.#kick(username);
    await this.#patch(found, { name: newUsername });
    await this.#kick(username).catch(partlyDone);
  }

  async ping(address: string): Promise<boolean> {
    requireAddress(address);
    // Without a count, the router pings until the request times out.
    const replies = await this.#rest.write('POST', 'ping', { address, count: '2' }, pingReply);
    return replies.some(({ received }) => Number(received) > 0);
  }

  async close(): Promise<void> {
    this.#rest.close();
  }

  /** Gives the reading from just before a kick, as the counters end with the connection. */
  async #finishUpdate(secret: Secret, clearsIp: boolean): Promise<RemoteUser> {
    const id = secret['.id'];
    if (clearsIp) {
      const field = { numbers: id, 'value-name': 'remote-address' };
      await this.#rest.write('POST', `${SECRETS}/unset`, field, z.array(z.unknown()));
    }
    const user = await this.#read(secret);
    const isOff = secret.disabled === 'true';
    if (!isOff && !this.#awaitingKick.has(id)) return user;
    if (user.online) await this.#kick(secret.name);
    this.#awaitingKick.delete(id);
    return { ...user, state: isOff ? 'off' : 'on', online: null };
  }

  async #read(secret: Secret): Promise<RemoteUser> {
    const [session] = await this.#rest.uncheckedRows(SESSIONS, sessionRow, { name: secret.name });
    if (!session) return toRemoteUser(secret);
    const [counter] = await this.#rest.rows('interface', counterRow, { name: interfaceName(secret.name) });
    return toRemoteUser(secret, readRow(session, sessionRow), counter);
  }

  async #kick(name: string): Promise<void> {
    for (const session of await this.#rest.rows(SESSIONS, sessionRow, { name })) {
      await this.#rest.delete(SESSIONS, session['.id']).catch(nullIf('missing'));
    }
  }

  #patch(secret: Secret, fields: Record<string, string>): Promise<Secret> {
    return this.#rest.write('PATCH', `${SECRETS}/${secret['.id']}`, fields, secretRow);
  }

  // By filter, since a name in the path that the router lacks gets the same error as a wrong menu.
  async #find(name: string): Promise<Secret | undefined> {
    const rows = await this.#rest.uncheckedRows(SECRETS, secretRow, { name });
    return rows.map((row) => readRow(row, secretRow)).find((secret) => secret.name === name);
  }

  async #require(name: string): Promise<Secret> {
    const secret = await this.#find(name);
    if (!secret) throw noSuchSubscriber();
    return secret;
  }

  /** The router would give one address to two secrets without a word. */
  async #requireFree(address: string, username: string): Promise<void> {
    const holders = await this.#rest.rows(SECRETS, secretRow, { 'remote-address': address });
    if (holders.some(({ name }) => name !== username))
      throw new PanelError('refused', phrase('panels.routerAddressTaken', { address }));
  }
}

/** Keeps the first of each name, as a single reading does. */
function byName<Row extends Record<string, unknown>>(rows: Row[]): Map<unknown, Row> {
  const named = new Map<unknown, Row>();
  for (const row of rows) if (!named.has(row.name)) named.set(row.name, row);
  return named;
}

function requireAddress(address: string): void {
  if (!isIPv4(address)) throw new PanelError('refused', phrase('panels.routerAddress'));
}

/** The router reads a rate of zero as no limit, and an empty password as none needed. */
function requireSendableLine(line: Partial<Line>): void {
  if (line.password === '') throw new PanelError('refused', phrase('panels.subscriberPassword'));
  const rates = line.speed ? [line.speed.downloadKbps, line.speed.uploadKbps] : [];
  if (!rates.every((rate) => Number.isSafeInteger(rate) && rate > 0))
    throw new PanelError('refused', phrase('panels.routerSpeed'));
  if (typeof line.staticIp === 'string') requireAddress(line.staticIp);
}
