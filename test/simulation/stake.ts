import { DAY, HOUR } from '../../contract/dates.ts';
import { timeLeft, type Holding, type Range } from './holding.ts';
import type { Plan } from './plans.ts';

/** The money in a config's present terms, which a plan change credits in part. */
export class Stake {
  /** By entry: the price of each term and of extra traffic, less refunds. */
  readonly #payments = new Map<number, number>();
  #extras = 0;
  #resets = 0;
  /** Traffic that resets have surely brought back since the last term was bought. */
  #restoredBytes = 0;
  /** One term was bought and nothing else, so the credit can be worked out exactly. */
  #isSimple = false;
  /** The operator has changed the terms, so they no longer tell what share is unused. */
  #isAltered = false;

  /** `isFresh`: nothing of the earlier terms goes on. */
  buyTerm(entryId: number, price: number, isFresh: boolean): void {
    if (isFresh) {
      this.#payments.clear();
      this.#extras = this.#resets = 0;
      this.#isAltered = false;
    }
    this.#isSimple = isFresh;
    this.#restoredBytes = 0;
    this.#payments.set(entryId, price);
  }

  buyTraffic(price: number): void {
    this.#isSimple = false;
    this.#restoredBytes = 0;
    this.#extras += price;
  }

  buyReset(price: number, { whole, left }: Holding): void {
    this.#isSimple = false;
    this.#resets += price;
    if (left[1] < whole[0]) this.#restoredBytes += whole[0] - left[1];
  }

  /** The refund of an earlier term changes nothing. */
  refund(entryId: number, amount: number): void {
    const paid = this.#payments.get(entryId);
    if (paid !== undefined) this.#payments.set(entryId, paid - amount);
  }

  /** The sale behind its credit was refunded, or an edit on the panel hides when the term began. */
  doubt(): void {
    this.#isSimple = false;
  }

  alter(): void {
    this.#isSimple = false;
    this.#isAltered = true;
  }

  /** What was paid x the unused share, of days or of traffic, whichever is smaller. */
  credit(plan: Plan, paid: Holding, [earliest, latest]: Range): Range {
    const terms = [...this.#payments.values()].reduce((sum, each) => sum + each, 0);
    const others = this.#extras + this.#resets;
    if (this.#isAltered) return [0, terms + others];

    // An hour that has begun counts as used, and so may a schedule's present period.
    const time = timeLeft(paid, [earliest, latest + HOUR + (plan.daily ? DAY : 0)]);
    const isMetered = plan.bytes < Infinity && !plan.daily;
    const unused = (side: 0 | 1) => {
      const bytes = isMetered
        ? Math.max(paid.left[side] - this.#restoredBytes, 0) / plan.bytes
        : this.#payments.size;
      return Math.min(time[side] / (plan.days * DAY), bytes);
    };
    const least = this.#isSimple ? terms * Math.min(unused(0), 1) : 0;
    const most = Math.min(terms, (this.#payments.size === 1 ? terms : plan.price) * unused(1)) + others;
    return [Math.floor(least) - 1, Math.ceil(most) + this.#payments.size];
  }
}
