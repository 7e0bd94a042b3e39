import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import type { PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import type { Clock } from '../../platform/clock.ts';
import type { PanelAdapter, PanelKind, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { requireAble } from '../terms.ts';
import { parseAddress, type Address } from './address.ts';
import { requireStorable, requireUsableName, writeChange, writeDefaults, writeMemo } from './attributes.ts';
import { Database, type Query } from './database.ts';
import { disconnect, openSessions, type OpenSession } from './disconnect.ts';
import { accountedBytes, readSubscribers, toRemoteUser, type Subscriber } from './subscriber.ts';

const TIMEOUT_MS = 15_000;
const LIST_TIMEOUT_FACTOR = 8;
const PAGE_SIZE = 1000;
const SUBSCRIBER_TABLES = ['radcheck', 'radreply', 'radusergroup'];

async function find(query: Query, username: string): Promise<Subscriber> {
  const [subscriber] = await readSubscribers(query, username);
  if (!subscriber) throw new PanelError('missing', phrase('panels.radiusNoSubscriber', { username }));
  return subscriber;
}

async function requireFree(query: Query, username: string): Promise<void> {
  const selects = SUBSCRIBER_TABLES.map((table) => `SELECT 1 FROM ${table} WHERE username = $1`);
  if ((await query(selects.join(' UNION '), [username])).length > 0) {
    throw new PanelError('exists', phrase('panels.radiusSubscriberExists', { username }));
  }
}

/** FreeRADIUS has no management API: it reads these tables at each login. */
class FreeRadius implements PanelAdapter {
  readonly #database: Database;
  readonly #disconnectPort: number | null;
  readonly #clock: Clock;
  readonly #timeoutMs: number;
  readonly #closing = new AbortController();

  constructor({ config, disconnectPort }: Address, clock: Clock, timeoutMs: number) {
    this.#database = new Database(config, clock);
    this.#disconnectPort = disconnectPort;
    this.#clock = clock;
    this.#timeoutMs = timeoutMs;
    setMaxListeners(0, this.#closing.signal);
  }

  /** The database does not know FreeRADIUS's version. The empty writes try the login's rights. */
  async check(): Promise<{ version: string | null }> {
    await this.#transaction([], async (query) => {
      await query('SELECT 1 FROM radacct, nas LIMIT 0');
      for (const table of SUBSCRIBER_TABLES) await query(`DELETE FROM ${table} WHERE false`);
    });
    return { version: null };
  }

  /** Groups are not offered: one can override a plan's speed, or reject its members. */
  async services(): Promise<PanelService[]> {
    return [];
  }

  /** One query, as the stock schema has no index that would sum a page's accounting cheaply. */
  async *list(): AsyncIterable<RemoteUser[]> {
    const all = await this.#database.transaction(this.#timeoutMs * LIST_TIMEOUT_FACTOR, (query) =>
      readSubscribers(query, null),
    );
    for (const page of slices(all, PAGE_SIZE)) yield page.map((subscriber) => this.#show(subscriber));
  }

  async get(username: string): Promise<RemoteUser | null> {
    const [subscriber] = await this.#transaction([], (query) => readSubscribers(query, username));
    return subscriber ? this.#show(subscriber) : null;
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    const { username, marker: note } = wanted;
    requireUsableName(username);
    requireAble(wanted, freeRadius.abilities);
    requireStorable(wanted);
    return this.#transaction([username], async (query) => {
      await requireFree(query, username);
      // Accounting outlives a subscriber, and a later one of the same name must not pay for it.
      const resetAtBytes = await accountedBytes(query, username);
      const memo = { identity: randomUUID(), note, resetAtBytes, strayBytes: 0 };
      await writeDefaults(query, username);
      await writeChange(query, wanted, { memo, disabled: false, expiresAt: null });
      return this.#show(await find(query, username));
    });
  }

  async update(change: UserChange): Promise<RemoteUser> {
    const { username } = change;
    requireAble(change, freeRadius.abilities);
    requireStorable(change);
    const { user, sessions } = await this.#transaction([username], async (query) => {
      const lineChanged = await writeChange(query, change, await find(query, username));
      const after = this.#show(await find(query, username));
      const mayStay = after.state === 'on' && !lineChanged;
      return { user: after, sessions: mayStay ? [] : await openSessions(query, username) };
    });
    await this.#disconnect(sessions);
    return user;
  }

  async resetUsage(username: string): Promise<void> {
    await this.#transaction([username], async (query) => {
      const { memo, lifetimeBytes } = await find(query, username);
      await writeMemo(query, username, { ...memo, resetAtBytes: lifetimeBytes ?? 0 });
    });
  }

  async revoke(username: string): Promise<void> {
    await this.#transaction([], (query) => find(query, username));
    throw new PanelError('refused', phrase('panels.radiusNoLink'));
  }

  async remove(username: string): Promise<void> {
    const sessions = await this.#transaction([username], async (query) => {
      for (const table of SUBSCRIBER_TABLES) {
        await query(`DELETE FROM ${table} WHERE username = $1`, [username]);
      }
      return openSessions(query, username);
    });
    await this.#disconnect(sessions);
  }

  /** Accounting moves too. Sessions are ended, as their router knows them by the old name. */
  async rename(username: string, newUsername: string): Promise<void> {
    requireUsableName(newUsername);
    const sessions = await this.#transaction([username, newUsername], async (query) => {
      const { memo } = await find(query, username);
      await requireFree(query, newUsername);
      const open = await openSessions(query, username);
      const strayBytes = memo.strayBytes + (await accountedBytes(query, newUsername));
      await writeMemo(query, username, { ...memo, strayBytes });
      for (const table of [...SUBSCRIBER_TABLES, 'radacct']) {
        await query(`UPDATE ${table} SET username = $2 WHERE username = $1`, [username, newUsername]);
      }
      return open;
    });
    await this.#disconnect(sessions);
  }

  async close(): Promise<void> {
    this.#closing.abort();
    this.#database.close();
  }

  /** Nothing in the schema keeps a name unique, so writers of one name take turns. */
  #transaction<Result>(lockedNames: string[], work: (query: Query) => Promise<Result>): Promise<Result> {
    return this.#database.transaction(this.#timeoutMs, async (query) => {
      for (const name of lockedNames) {
        await query("SELECT pg_advisory_xact_lock(hashtext('tallywire'), hashtext($1))", [name]);
      }
      return work(query);
    });
  }

  /** After the commit, so that the redial meets the change. A silent router does not undo it. */
  async #disconnect(sessions: OpenSession[]): Promise<void> {
    await Promise.all(sessions.map((open) => disconnect(open, this.#disconnectPort, this.#closing.signal)));
  }

  #show(subscriber: Subscriber): RemoteUser {
    return toRemoteUser(subscriber, this.#clock.now());
  }
}

export const freeRadius: PanelKind = {
  kind: 'freeradius',
  label: 'FreeRADIUS',
  abilities: { enforcesLimit: false, enforcesExpiry: true, rename: true, newLink: false, lines: true },
  credentials: ['login'],
  // A subscriber made elsewhere is known by its first row.
  numbersUsers: true,
  connect: (connection, { clock, timeoutMs = TIMEOUT_MS }) =>
    new FreeRadius(parseAddress(connection), clock, timeoutMs),
};
