import { setImmediate } from 'node:timers/promises';

/** Time that moves only when a test moves it, or when the app waits. */
export class TestClock {
  time: number;
  /** Every wait that the app asked for, in milliseconds. */
  readonly sleeps: number[] = [];

  constructor(start = '2026-03-01T09:00:00Z') {
    this.time = Date.parse(start);
  }

  now() {
    return this.time;
  }

  async sleep(ms: number) {
    this.sleeps.push(ms);
    const until = this.time + ms;
    await setImmediate();
    this.time = Math.max(this.time, until);
  }

  advance(ms: number) {
    this.time += ms;
  }

  set(time: string) {
    this.time = Date.parse(time);
  }

  /** An ISO time this far from now. */
  in(ms: number) {
    return new Date(this.time + ms).toISOString();
  }
}
