import type { Timer } from '../kernel/feature.ts';
import type { Log } from '../platform/log.ts';

/** Runs every timer of one set of open books. A tick that fails is logged, and the next one still comes. */
export class Scheduler {
  readonly #log: Log;
  readonly #timers = new Map<string, Timer>();
  #intervals: NodeJS.Timeout[] | null = null;

  constructor(log: Log) {
    this.#log = log;
  }

  get isRunning(): boolean {
    return this.#intervals !== null;
  }

  /** Only before `start`. */
  add(timer: Timer): void {
    if (this.#timers.has(timer.name)) throw new Error(`Two timers are named "${timer.name}".`);
    this.#timers.set(timer.name, timer);
  }

  start(): void {
    this.#intervals ??= [...this.#timers.values()].map(({ name, everyMs, tick }) =>
      setInterval(() => void this.#run(name, tick), everyMs),
    );
  }

  wake(): void {
    if (!this.isRunning) return;
    for (const { name, wake } of this.#timers.values()) if (wake) void this.#run(name, wake);
  }

  stop(): void {
    for (const interval of this.#intervals ?? []) clearInterval(interval);
    this.#intervals = null;
  }

  async #run(timer: string, work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      // A tick that fails because the books are closing is not worth logging.
      if (this.isRunning) this.#log.error({ error, timer }, 'A timer failed');
    }
  }
}
