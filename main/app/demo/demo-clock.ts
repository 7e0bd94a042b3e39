import { systemClock, type Clock } from '../../platform/clock.ts';

/** Stands in the past while the sample year is traded, and is the real clock from then on. */
export class DemoClock implements Clock {
  /** Null once the present is reached. */
  past: number | null;

  constructor(start: number) {
    this.past = start;
  }

  now(): number {
    return this.past ?? systemClock.now();
  }

  async sleep(ms: number): Promise<void> {
    if (this.past === null) await systemClock.sleep(ms);
    else this.past += ms;
  }
}
