import { DAY, HOUR, MINUTE } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Business, Call, Shop } from './business.ts';
import type { DemoClock } from './demo-clock.ts';
import { Dice } from './dice.ts';
import { events } from './events.ts';
import type { LinkedShops } from './linked-shops.ts';

export const DAYS_OF_TRADE = 365;
const COMMENTS = [
  'Home router',
  'Office laptop',
  'Phone and tablet',
  'Pays on the first',
  'Student',
  'Guest house',
];

interface SampleBuyer {
  id: number;
  /** Undefined for the operator's own. */
  shop: Shop | undefined;
  dueAt: number;
  leaving: boolean;
}

/** A year of sales, renewals and top-ups, all through the methods that the screens use. */
export class Trade {
  readonly #call: Call;
  readonly #clock: DemoClock;
  readonly #business: Business;
  readonly #settle: () => Promise<void>;
  readonly #dice = new Dice('trade');
  readonly #subscribers = new Set<SampleBuyer>();

  constructor(call: Call, settle: () => Promise<void>, clock: DemoClock, business: Business) {
    this.#call = call;
    this.#settle = settle;
    this.#clock = clock;
    this.#business = business;
  }

  async runUntil(end: number, linked: LinkedShops): Promise<void> {
    for (let daysLeft = DAYS_OF_TRADE; daysLeft > 0; daysLeft--) {
      this.#clock.past = end - daysLeft * DAY + 14 * HOUR;
      await this.#day(1 - daysLeft / DAYS_OF_TRADE);
      const stage = { ...this.#business, call: this.#call, clock: this.#clock, settle: this.#settle };
      await events.get(daysLeft)?.(stage);
      await linked.work(daysLeft);
      // Only the last month's days are charted, so earlier usage is read seldom.
      if (daysLeft <= 32 || daysLeft % 30 === 0) await this.#call('sync.run', {});
      await linked.closeDay(daysLeft);
    }
  }

  async #day(progress: number): Promise<void> {
    const dice = this.#dice;
    for (let chance = 0; chance < 2; chance++) {
      if (dice.chance(0.12 + 0.2 * progress)) await this.#sell();
    }
    for (const subscriber of this.#subscribers) {
      if (subscriber.dueAt > this.#clock.now()) continue;
      await this.#clock.sleep(dice.between(1, 25) * MINUTE);
      if (subscriber.leaving) {
        await this.#call('configs.delete', { id: subscriber.id }, subscriber.shop?.id);
        this.#subscribers.delete(subscriber);
      } else if (dice.chance(0.87)) {
        await this.#buy(subscriber.shop, () =>
          this.#call('configs.renew', { id: subscriber.id }, subscriber.shop?.id),
        );
        await this.#schedule(subscriber);
      } else {
        Object.assign(subscriber, { leaving: true, dueAt: subscriber.dueAt + 40 * DAY });
      }
    }
    await this.#settle();
  }

  async #sell(): Promise<void> {
    const dice = this.#dice;
    const { shops, planIds, panelIds } = this.#business;
    // The first shops are the busiest.
    const shop = dice.chance(0.1) ? undefined : dice.pick(shops.slice(0, dice.between(4, shops.length + 2)));
    const sale = { planId: dice.pick(planIds), panelId: dice.pick(panelIds) };
    const comment = dice.chance(0.5) ? dice.pick(COMMENTS) : undefined;
    await this.#clock.sleep(dice.between(5, 60) * MINUTE);
    const { id } = await this.#buy(shop, () => this.#call('configs.create', { ...sale, comment }, shop?.id));
    const subscriber = { id, shop, dueAt: 0, leaving: false };
    this.#subscribers.add(subscriber);
    await this.#schedule(subscriber);
  }

  async #schedule(subscriber: SampleBuyer): Promise<void> {
    await this.#settle();
    const { expiresAt } = await this.#call('configs.get', { id: subscriber.id });
    subscriber.dueAt = Date.parse(expiresAt ?? '') - this.#dice.between(1, 3) * DAY;
  }

  /** A shop tops up when it finds that it has run out. */
  async #buy<Result>(shop: Shop | undefined, purchase: () => Promise<Result>): Promise<Result> {
    try {
      return await purchase();
    } catch (error) {
      if (!shop || !(error instanceof Refusal) || error.code !== 'insufficient_funds') throw error;
      await this.#topUp(shop);
      return this.#buy(shop, purchase);
    }
  }

  async #topUp({ id: resellerId, parentId, pays }: Shop): Promise<void> {
    const parent = this.#business.shops.find(({ id }) => id === parentId);
    if (parent) {
      const amount = this.#dice.between(5, 10) * 1000;
      await this.#buy(parent, () => this.#call('ledger.transfer', { resellerId, amount }, parent.id));
      return;
    }
    const amount = this.#dice.between(3, 7) * 5000;
    await this.#call('ledger.transfer', { resellerId, amount, paidBy: pays, note: 'Top-up' });
    if (amount < 35_000) return;
    await this.#call('ledger.transfer', { resellerId, amount: 1500, paidBy: 'bonus', note: 'Volume bonus' });
  }
}
