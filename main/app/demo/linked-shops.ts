import { GB } from '../../../contract/bytes.ts';
import { DAY, wholeSecond } from '../../../contract/dates.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import type { Clock } from '../../platform/clock.ts';
import type { Call } from './business.ts';
import type { DemoPanel } from './demo-panel.ts';
import { Dice } from './dice.ts';

const DAYS_LINKED = 28;
const TERM = 30 * DAY;
/** The traffic of the two monthly plans. */
const USUAL_GIGABYTES = [20, 60];
const READINGS_PER_LIVE_SALE = 3;

/** Each has an admin of this name on the panel. */
const PLAN_SHOP = 'orchard';
const METERED_SHOP = 'canyon';

/** Two resellers who never open Tallywire. They work on the panel, and the books bill them for it. */
export class LinkedShops {
  readonly #call: Call;
  readonly #clock: Clock;
  readonly #panel: DemoPanel;
  readonly #panelId: number;
  readonly #dice = new Dice('linked');
  #made = 0;

  constructor(call: Call, clock: Clock, panel: DemoPanel, panelId: number) {
    this.#call = call;
    this.#clock = clock;
    this.#panel = panel;
    this.#panelId = panelId;
  }

  /** What they do on the panel in a day, before it is read. */
  async work(daysAgo: number): Promise<void> {
    if (daysAgo > DAYS_LINKED) return;
    if (daysAgo === DAYS_LINKED) return this.#open();
    for (const user of this.#subscribers()) {
      if (user.expiresAt === null || user.expiresAt > this.#clock.now() + 2 * DAY) continue;
      user.expiresAt += TERM;
      await this.#panel.resetUsage(user.username);
    }
    if (daysAgo % 4 === 0) this.#sell();
    if (daysAgo % 9 === 0) this.#add(METERED_SHOP);
    if (daysAgo === 3) for (let count = 0; count < 3; count++) this.#sell(100);
    if (daysAgo === 2) this.#giveTenDays();
    if (daysAgo === 1) await this.#hideAUser();
  }

  /** Posts the day's metered traffic, once the panel has been read. */
  async closeDay(daysAgo: number): Promise<void> {
    if (daysAgo < DAYS_LINKED) await this.#call('billing.run', {});
  }

  /** While the demo is open, every few readings of the panel find a new sale. */
  keepSelling(): void {
    let readings = 0;
    this.#panel.beforeReading = () => {
      if (++readings % READINGS_PER_LIVE_SALE === 0) this.#sell();
    };
  }

  async #open(): Promise<void> {
    for (const daysLeft of [5, 9, 13, 17, 21, 25]) this.#sell(undefined, daysLeft * DAY);
    for (let count = 0; count < 6; count++) this.#add(METERED_SHOP);
    for (const shop of [
      { username: PLAN_SHOP, name: 'Orchard Online', funding: { amount: 25_000 }, creditLimit: 5000 },
      {
        username: METERED_SHOP,
        name: 'Canyon Connect',
        funding: { amount: 9000 },
        kind: 'metered',
        pricePerGb: 10,
      },
    ] as const) {
      const { username: admin } = shop;
      const { id } = await this.#call('resellers.create', { ...shop, email: `${admin}@sample.example` });
      await this.#call('panels.link', { panelId: this.#panelId, resellerId: id, admin });
    }
  }

  #add(admin: string, limits: Partial<Pick<RemoteUser, 'limitBytes' | 'expiresAt'>> = {}): RemoteUser {
    const user = this.#panel.add(`${admin}_${++this.#made}`, { admin, ...limits });
    user.note = 'Sample';
    return user;
  }

  #sell(gigabytes = this.#dice.pick(USUAL_GIGABYTES), term = TERM): RemoteUser {
    return this.#add(PLAN_SHOP, {
      limitBytes: gigabytes * GB,
      expiresAt: wholeSecond(this.#clock.now() + term),
    });
  }

  #subscribers(): RemoteUser[] {
    return [...this.#panel.users.values()].filter(
      ({ admin, state }) => admin === PLAN_SHOP && state === 'on',
    );
  }

  /** More time with no traffic matches no plan. */
  #giveTenDays(): void {
    const [user] = this.#subscribers();
    if (user?.expiresAt) user.expiresAt += 10 * DAY;
  }

  /** Only the admin's own count shows a user that is gone before the next reading. */
  async #hideAUser(): Promise<void> {
    const { username } = this.#sell();
    this.#panel.use(username, 12 * GB);
    await this.#panel.remove(username);
  }
}
