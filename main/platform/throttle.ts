import { SECOND } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import { phrase, type Phrase } from '../../contract/phrases/phrase.ts';
import type { Clock } from './clock.ts';

export interface Rate {
  /** Plural, for the refusal: "Too many sign-in attempts." */
  of: Phrase;
  max: number;
  perMs: number;
}

export class TooManyRequests extends Refusal {
  readonly retryAfterSeconds: number;

  constructor(of: Phrase, seconds: number) {
    super('too_many_requests', phrase('server.tooMany', { of, seconds }));
    this.retryAfterSeconds = seconds;
  }
}

const keyOf = (rate: Rate, who: string | number) => `${JSON.stringify(rate.of)} ${who}`;

/** Past this many keys the oldest are forgotten, so that a flood of new ones cannot fill the memory. */
const MAX_KEYS = 100_000;

/** Counts attempts in memory, so a refused call's rollback does not give its attempt back. */
export class Throttle {
  readonly #clock: Clock;
  readonly #windows = new Map<string, { startedAt: number; count: number }>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Refuses with `too_many_requests` once `who` has used up the rate. */
  take(rate: Rate, who: string | number, count = 1): void {
    const now = this.#clock.now();
    const key = keyOf(rate, who);
    let window = this.#windows.get(key);
    if (!window || Math.abs(now - window.startedAt) >= rate.perMs) {
      this.#windows.delete(key);
      for (const oldest of this.#windows.keys()) {
        if (this.#windows.size < MAX_KEYS) break;
        this.#windows.delete(oldest);
      }
      this.#windows.set(key, (window = { startedAt: now, count: 0 }));
    }
    if (window.count + count > rate.max) {
      const seconds = Math.ceil((window.startedAt + rate.perMs - now) / SECOND);
      throw new TooManyRequests(rate.of, seconds);
    }
    window.count += count;
  }

  /** For an attempt that turned out not to count, such as a sign-in that succeeded. */
  giveBack(rate: Rate, who: string | number): void {
    const window = this.#windows.get(keyOf(rate, who));
    if (window && window.count > 0) window.count--;
  }
}
