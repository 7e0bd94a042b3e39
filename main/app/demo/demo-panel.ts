import { GB, MB } from '../../../contract/bytes.ts';
import { DAY, MINUTE, wholeSecond } from '../../../contract/dates.ts';
import type { Limits, PanelKind, RemoteAdmin, RemoteUser } from '../../panels/adapter.ts';
import { memoryAbilities, MemoryPanel } from '../../panels/memory/memory-panel.ts';
import type { DemoClock } from './demo-clock.ts';
import { Dice } from './dice.ts';

/** Far above a real subscriber's, so that a visitor sees the bars move. */
const LIVE_BYTES_PER_MINUTE = 120 * MB;
const MONTHLY_BYTES_WITHOUT_LIMIT = 90 * GB;
const ENDLESS = { limitBytes: null, expiresAt: null };

/** The admin `harbor` has a reseller's username, so a take-over proposes that reseller. */
const MADE_BY_HAND: (Partial<Limits> & { username: string; admin: string })[] = [
  { username: 'cafe_1', admin: 'harbor' },
  { username: 'cafe_2', admin: 'harbor' },
  { username: 'cafe_3', admin: 'harbor', limitBytes: 50 * GB, expiresAt: null, firstUseMs: 90 * DAY },
  { username: 'cafe_4', admin: 'harbor', limitBytes: 20 * GB, resetEvery: 'month' },
  { username: 'cafe_owner', admin: 'harbor', ...ENDLESS },
  { username: 'founder', admin: 'harbor', ...ENDLESS },
  { username: 'friend', admin: 'sample' },
];

/** A panel whose users make traffic as time passes. */
export class DemoPanel extends MemoryPanel {
  /** Lets someone work on the panel between two readings. */
  beforeReading: (() => void) | undefined;
  readonly #clock: DemoClock;
  readonly #dice = new Dice('traffic');
  readonly #habits = new Map<string, { appetite: number; since: number }>();
  #hasUnlistedTraffic = false;

  constructor(clock: DemoClock) {
    super({ clock });
    this.#clock = clock;
  }

  /** Leaves what the owner finds after someone worked on the panel directly. */
  async editByHand(): Promise<void> {
    const [extended, raised, reset, off, deleted] = [...this.users.values()].filter(
      (user) => user.state === 'on' && user.limitBytes && user.usedBytes > 2 * GB,
    );
    if (extended?.expiresAt) extended.expiresAt += 14 * DAY;
    if (raised?.limitBytes) raised.limitBytes += 10 * GB;
    if (reset) await this.resetUsage(reset.username);
    if (off) off.state = 'off';
    if (deleted) await this.remove(deleted.username);

    const expiresAt = wholeSecond(this.#clock.now() + 20 * DAY);
    const usual = { limitBytes: 60 * GB, expiresAt, firstUseMs: null, resetEvery: null };
    for (const { username, admin, ...limits } of MADE_BY_HAND) {
      await this.create({ ...usual, ...limits, username, marker: 'Sample', enabled: true, serviceIds: null });
      Object.assign(this.users.get(username) ?? {}, { admin });
    }
  }

  /** A pass reads the admins before the users, and both must show the same traffic. */
  override admins(): Promise<RemoteAdmin[] | null> {
    this.#makeTraffic();
    return super.admins();
  }

  override list(): AsyncIterable<RemoteUser[]> {
    this.beforeReading?.();
    this.#makeTraffic();
    this.#hasUnlistedTraffic = false;
    return super.list();
  }

  #makeTraffic(): void {
    if (!this.#hasUnlistedTraffic) for (const user of this.users.values()) this.#browse(user);
    this.#hasUnlistedTraffic = true;
  }

  #browse(user: RemoteUser): void {
    const now = this.#clock.now();
    const habit = this.#habits.get(user.username) ?? {
      appetite: 0.2 + this.#dice.fraction(),
      since: now - DAY / 4,
    };
    this.#habits.set(user.username, { ...habit, since: now });
    // Any traffic would start a first-use term, and a visitor should get to see one that waits.
    if (user.state !== 'on' || user.firstUseMs !== null) return;
    const elapsed = now - habit.since;
    const monthly = Math.min(user.limitBytes ?? Infinity, MONTHLY_BYTES_WITHOUT_LIMIT);
    const usual =
      this.#clock.past === null
        ? LIVE_BYTES_PER_MINUTE * Math.min(Math.max(elapsed / MINUTE, 0.5), 5)
        : (monthly * elapsed) / (30 * DAY);
    const bytes = Math.round(usual * habit.appetite * (0.4 + 1.2 * this.#dice.fraction()));
    this.use(user.username, Math.max(Math.min(bytes, (user.limitBytes ?? Infinity) - user.usedBytes), 0));
  }
}

/** The demo's only kind of panel, so that nothing done there can reach a real one. */
export function demoPanelKind(clock: DemoClock, byAddress: Map<string, DemoPanel>): PanelKind {
  return {
    kind: 'demo',
    label: 'Sample panel',
    abilities: memoryAbilities,
    credentials: ['login'],
    connect({ url }) {
      const panel = byAddress.get(url) ?? new DemoPanel(clock);
      byAddress.set(url, panel);
      return panel;
    },
  };
}
