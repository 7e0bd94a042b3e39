import { GB, MB } from '../../contract/bytes.ts';
import { DAY, MINUTE, wholeSecond } from '../../contract/dates.ts';
import { MemoryPanel } from '../panels/memory/memory-panel.ts';
import type { PanelKind, RemoteUser } from '../panels/panel.ts';
import type { DemoClock } from './demo-clock.ts';
import { Dice } from './dice.ts';

/** Far above a real subscriber's, so that a visitor sees the bars move. */
const LIVE_BYTES_PER_MINUTE = 120 * MB;
const MONTHLY_BYTES_WITHOUT_LIMIT = 90 * GB;

/** A panel whose users make traffic as time passes. */
export class DemoPanel extends MemoryPanel {
  readonly #clock: DemoClock;
  readonly #dice = new Dice('traffic');
  readonly #habits = new Map<string, { appetite: number; since: number }>();

  constructor(clock: DemoClock) {
    super({ clock });
    this.#clock = clock;
  }

  /** Leaves what the owner finds after someone worked on the panel directly. */
  async editByHand(): Promise<void> {
    const [extended, raised] = [...this.users.values()].filter(
      (user) => user.state === 'on' && user.limitBytes,
    );
    if (extended?.expiresAt) extended.expiresAt += 14 * DAY;
    if (raised?.limitBytes) raised.limitBytes += 10 * GB;
    const expiresAt = wholeSecond(this.#clock.now() + 20 * DAY);
    for (const username of ['cafe_1', 'cafe_2', 'cafe_3', 'friend']) {
      await this.create({
        username,
        marker: 'Sample',
        enabled: true,
        limitBytes: 30 * GB,
        expiresAt,
        serviceIds: null,
      });
    }
  }

  override list(): AsyncIterable<RemoteUser[]> {
    for (const user of this.users.values()) this.#browse(user);
    return super.list();
  }

  #browse(user: RemoteUser): void {
    const now = this.#clock.now();
    const habit = this.#habits.get(user.username) ?? {
      appetite: 0.2 + this.#dice.fraction(),
      since: now - DAY / 4,
    };
    this.#habits.set(user.username, { ...habit, since: now });
    if (user.state !== 'on') return;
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
    abilities: { enforcesLimit: true, enforcesExpiry: true, rename: true, newLink: true },
    connect({ url }) {
      const panel = byAddress.get(url) ?? new DemoPanel(clock);
      byAddress.set(url, panel);
      return panel;
    },
  };
}
