import { randomUUID } from 'node:crypto';
import { wholeSecond } from '../../../contract/dates.ts';
import type { PanelAbilities, PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Limits, PanelAdapter, RemoteAdmin, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { requireSendable } from '../wanted.ts';

const PAGE_SIZE = 1000;
/** The admin that Tallywire logs in as. */
const OWN_ADMIN = 'admin';
const SERVICES: PanelService[] = [
  { id: 'vless', name: 'Sample VLESS' },
  { id: 'trojan', name: 'Sample Trojan' },
];

export const memoryAbilities: PanelAbilities = {
  enforcesLimit: true,
  enforcesExpiry: true,
  firstUse: true,
  schedules: true,
  rename: true,
  newLink: true,
  admins: true,
  linksByService: true,
};

export interface MemoryPanelOptions {
  clock: Clock;
  /** False imitates a panel whose only counter is the one that a reset zeroes. */
  lifetimeCounter?: boolean;
}

/** What is left out is unlimited, on every service, and under the admin `admin`. */
interface NewUser extends Partial<Limits> {
  admin?: string;
  serviceIds?: string[] | null;
}

/** A panel with no server behind it, for the demo books and for tests. */
export class MemoryPanel implements PanelAdapter {
  /** Editing these is like editing on the panel itself. The methods hand out copies. */
  readonly users = new Map<string, RemoteUser>();
  /** Each admin's count of its users' traffic, which outlives their resets and deletions. */
  readonly adminBytes = new Map<string, number>([[OWN_ADMIN, 0]]);
  readonly #clock: Clock;
  readonly #lifetimeCounter: boolean;

  constructor({ clock, lifetimeCounter = true }: MemoryPanelOptions) {
    this.#clock = clock;
    this.#lifetimeCounter = lifetimeCounter;
  }

  addAdmin(name: string): void {
    if (!this.adminBytes.has(name)) this.adminBytes.set(name, 0);
  }

  /** Makes a user now, as someone working on the panel would. Returns the panel's own record, not a copy. */
  add(username: string, { admin = OWN_ADMIN, serviceIds, ...limits }: NewUser = {}): RemoteUser {
    this.#requireFree(username);
    this.addAdmin(admin);
    const user: RemoteUser = {
      username,
      note: '',
      identity: randomUUID(),
      admin,
      createdAt: this.#clock.now(),
      serviceIds: serviceIds ? [...serviceIds] : SERVICES.map(({ id }) => id),
      state: 'on',
      limitBytes: limits.limitBytes ?? null,
      expiresAt: limits.expiresAt ?? null,
      firstUseMs: limits.firstUseMs ?? null,
      resetEvery: limits.resetEvery ?? null,
      usedBytes: 0,
      lifetimeBytes: this.#lifetimeCounter ? 0 : null,
      subscriptionUrl: newLink(),
    };
    this.users.set(username, user);
    return user;
  }

  /** Adds traffic whatever the user's state, as a real panel books bytes that were in flight. */
  use(username: string, bytes: number): void {
    const user = this.#find(username);
    user.usedBytes += bytes;
    if (user.lifetimeBytes !== null) user.lifetimeBytes += bytes;
    if (user.admin !== null) this.adminBytes.set(user.admin, (this.adminBytes.get(user.admin) ?? 0) + bytes);
    if (user.firstUseMs !== null) {
      user.expiresAt = wholeSecond(this.#clock.now() + user.firstUseMs);
      user.firstUseMs = null;
    }
    this.#enforce(user);
  }

  async check(): Promise<{ version: string | null }> {
    return { version: null };
  }

  async services(): Promise<PanelService[]> {
    return structuredClone(SERVICES);
  }

  async *list(): AsyncIterable<RemoteUser[]> {
    const users = [...this.users.values()];
    for (const page of slices(users, PAGE_SIZE)) yield page.map((user) => this.#read(user));
  }

  async get(username: string): Promise<RemoteUser | null> {
    const user = this.users.get(username);
    return user ? this.#read(user) : null;
  }

  async create(wanted: WantedUser): Promise<RemoteUser> {
    requireSendable(wanted);
    const user = this.add(wanted.username, wanted);
    user.note = wanted.marker;
    user.state = wanted.enabled ? 'on' : 'off';
    return this.#read(user);
  }

  async update(change: UserChange): Promise<RemoteUser> {
    requireSendable(change);
    const user = this.#find(change.username);
    const { limitBytes = user.limitBytes, resetEvery = user.resetEvery } = change;
    const { expiresAt, firstUseMs = null } = change.expiresAt === undefined ? user : change;
    const state = change.enabled ? 'on' : 'off';
    return this.#read(Object.assign(user, { state, limitBytes, expiresAt, firstUseMs, resetEvery }));
  }

  async resetUsage(username: string): Promise<void> {
    const user = this.#find(username);
    user.usedBytes = 0;
    user.state = 'on';
    this.#enforce(user);
  }

  async revoke(username: string): Promise<void> {
    this.#find(username).subscriptionUrl = newLink();
  }

  async remove(username: string): Promise<void> {
    this.users.delete(username);
  }

  async rename(username: string, newUsername: string): Promise<void> {
    const user = this.#find(username);
    this.#requireFree(newUsername);
    this.users.delete(username);
    this.users.set(newUsername, { ...user, username: newUsername });
  }

  async admins(): Promise<RemoteAdmin[] | null> {
    return [...this.adminBytes].map(([username, usedBytes]) => ({ username, usedBytes }));
  }

  async handOver(username: string, admin: string): Promise<void> {
    const user = this.#find(username);
    if (!this.adminBytes.has(admin))
      throw new PanelError('refused', phrase('panels.noAdminNamed', { admin }));
    user.admin = admin;
  }

  async close(): Promise<void> {}

  #find(username: string): RemoteUser {
    const user = this.users.get(username);
    if (!user) throw new PanelError('missing', phrase('panels.noUserNamed', { username }));
    return user;
  }

  #requireFree(username: string): void {
    if (this.users.has(username)) {
      throw new PanelError('exists', phrase('panels.userNamedExists', { username }));
    }
  }

  #enforce(user: RemoteUser): void {
    const spent = user.limitBytes !== null && user.usedBytes >= user.limitBytes;
    const expired = user.expiresAt !== null && user.expiresAt <= this.#clock.now();
    if (user.state === 'on' && (spent || expired)) user.state = 'cut';
  }

  #read(user: RemoteUser): RemoteUser {
    this.#enforce(user);
    return { ...user, serviceIds: user.serviceIds?.slice() };
  }
}

function newLink(): string {
  return `https://panel.example/sub/${randomUUID().replaceAll('-', '')}`;
}
