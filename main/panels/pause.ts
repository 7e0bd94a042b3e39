import type { Clock } from '../platform/clock.ts';

/** A time in which a panel is left alone. Setting the clock back does not make it longer. */
export class Pause {
  readonly #clock: Clock;
  #left = 0;
  #lookedAt = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** In milliseconds; 0 once it is over. */
  left(): number {
    const now = this.#clock.now();
    const passed = Math.max(now - this.#lookedAt, 0);
    this.#lookedAt = now;
    return (this.#left = Math.max(this.#left - passed, 0));
  }

  /** Never shortens a pause that is under way. */
  begin(ms: number): void {
    this.#left = Math.max(this.left(), ms);
  }
}
