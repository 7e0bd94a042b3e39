import type { PanelAdapter, PanelKind, RemoteUser } from '../../../main/panels/adapter.ts';
import { memoryAbilities, MemoryPanel } from '../../../main/panels/memory/memory-panel.ts';
import type { Clock } from '../../../main/platform/clock.ts';
import { lineTo } from '../memory-site.ts';
import type { Carry } from '../network.ts';
import { SELLERS, type PANELS, type Seller } from './shop.ts';

export type Backup = ReturnType<Site['backUp']>;

function refill<Value>(map: Map<string, Value>, from: Map<string, Value>): void {
  map.clear();
  for (const [key, value] of structuredClone(from)) map.set(key, value);
}

/** A panel, and what really happened on it. */
export class Site {
  readonly id: number;
  /** It counts lifetime traffic, and each admin's. */
  readonly counts: boolean;
  readonly trafficFactor: number;
  readonly clock: Clock;
  readonly panel: MemoryPanel;
  /** It was restored, and the operator has not yet had the chance to say so. */
  isRestored = false;
  /** By identity, whether the panel counts it or not. */
  readonly #lifetimes = new Map<string, number>();

  constructor({ id, counts, trafficFactor }: (typeof PANELS)[number], clock: Clock) {
    this.id = id;
    this.counts = counts;
    this.trafficFactor = trafficFactor;
    this.clock = clock;
    this.panel = new MemoryPanel({ clock, lifetimeCounter: counts });
    if (counts) for (const { name } of SELLERS) this.panel.addAdmin(name);
  }

  linksByAdmin(seller: Seller | null): boolean {
    return this.counts && seller !== null && !seller.byPrefix;
  }

  kind(carry: Carry): PanelKind {
    const { panel, counts } = this;
    const admins: Partial<PanelAdapter> = {
      admins: () => carry({}, () => panel.admins()),
      handOver: (username, admin) => carry({ writesTo: username }, () => panel.handOver(username, admin)),
    };
    return {
      kind: `panel-${this.id}`,
      label: `Panel ${this.id}`,
      abilities: { ...memoryAbilities, admins: counts },
      credentials: ['login'],
      connect: () => ({ ...lineTo(panel, carry), ...(counts && admins) }),
    };
  }

  lifetimeOf(user: RemoteUser | undefined): number {
    return (user && this.#lifetimes.get(user.identity)) ?? 0;
  }

  use(user: RemoteUser, bytes: number): void {
    this.#lifetimes.set(user.identity, this.lifetimeOf(user) + bytes);
    this.panel.use(user.username, bytes);
  }

  backUp() {
    const { users, adminBytes } = this.panel;
    return structuredClone({ users, adminBytes, lifetimes: this.#lifetimes });
  }

  restore({ users, adminBytes, lifetimes }: Backup): void {
    refill(this.panel.users, users);
    refill(this.panel.adminBytes, adminBytes);
    refill(this.#lifetimes, lifetimes);
    this.isRestored = true;
  }
}
