import { SECOND } from '../../../contract/dates.ts';
import type { Clock } from '../../platform/clock.ts';

/** Spaces the changes to one panel evenly. They take turns in order, except that urgent ones go ahead. */
export class Pace {
  changesPerSecond = 1;
  readonly #clock: Pick<Clock, 'now' | 'sleep'>;
  readonly #urgent: (() => void)[] = [];
  readonly #usual: (() => void)[] = [];
  #lastChangeAt = -Infinity;
  #isRunning = false;

  constructor(clock: Pick<Clock, 'now' | 'sleep'>) {
    this.#clock = clock;
  }

  turn(urgent: boolean): Promise<void> {
    const turn = new Promise<void>((resolve) => (urgent ? this.#urgent : this.#usual).push(resolve));
    if (!this.#isRunning) void this.#run();
    return turn;
  }

  async #run(): Promise<void> {
    this.#isRunning = true;
    while (this.#urgent.length + this.#usual.length > 0) {
      const gap = Math.ceil(SECOND / this.changesPerSecond);
      await this.#clock.sleep(Math.min(this.#lastChangeAt + gap - this.#clock.now(), gap));
      this.#lastChangeAt = this.#clock.now();
      (this.#urgent.shift() ?? this.#usual.shift())?.();
    }
    this.#isRunning = false;
  }
}
