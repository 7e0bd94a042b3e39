import { randomUUID } from 'node:crypto';
import { wholeSecond } from '../../../contract/dates.ts';
import type { PanelAbilities, PanelService } from '../../../contract/panel-kinds.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { slices } from '../../../contract/slices.ts';
import type { Clock } from '../../platform/clock.ts';
import type { PanelAdapter, RemoteUser, UserChange, WantedUser } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { requireSendable } from '../wanted.ts';

const PAGE_SIZE = 1000;

export const memoryAbilities: PanelAbilities = {
  enforcesLimit: true,
  enforcesExpiry: true,
  firstUse: true,
  schedules: true,
  rename: true,
  newLink: true,
};

export interface MemoryPanelOptions {
  clock: Clock;
  /** False imitates a panel whose only counter is the one that a reset zeroes. */
  lifetimeCounter?: boolean;
}

/** A panel with no server behind it, for the demo books and for tests. */
export class MemoryPanel implements PanelAdapter {
  /** Editing these is like editing on the panel itself. The methods hand out copies. */
  readonly users = new Map<string, RemoteUser>();
  readonly #clock: Clock;
  readonly #lifetimeCounter: boolean;

  constructor({ clock, lifetimeCounter = true }: MemoryPanelOptions) {
    this.#clock = clock;
    this.#lifetimeCounter = lifetimeCounter;
  }

  /** Adds traffic whatever the user's state, as a real panel books bytes that were in flight. */
  use(username: string, bytes: number): void {
    const user = this.#find(username);
    user.usedBytes += bytes;
    if (user.lifetimeBytes !== null) user.lifetimeBytes += bytes;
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
    return [
      { id: 'vless', name: 'Sample VLESS' },
      { id: 'trojan', name: 'Sample Trojan' },
    ];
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
    this.#requireFree(wanted.username);
    const user: RemoteUser = {
      username: wanted.username,
      note: wanted.marker,
      identity: randomUUID(),
      admin: null,
      state: wanted.enabled ? 'on' : 'off',
      limitBytes: wanted.limitBytes,
      expiresAt: wanted.expiresAt,
      firstUseMs: wanted.firstUseMs,
      resetEvery: wanted.resetEvery,
      usedBytes: 0,
      lifetimeBytes: this.#lifetimeCounter ? 0 : null,
      subscriptionUrl: newLink(),
    };
    this.users.set(user.username, user);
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
    return { ...user };
  }
}

function newLink(): string {
  return `https://panel.example/sub/${randomUUID().replaceAll('-', '')}`;
}
