/** Runs never overlap. Calls made during a run share one more run, which starts after all of them. */
export class OneAtATime<Result> {
  readonly #work: () => Promise<Result>;
  #running: Promise<Result> | null = null;
  #next: Promise<Result> | null = null;

  constructor(work: () => Promise<Result>) {
    this.#work = work;
  }

  get busy(): boolean {
    return this.#running !== null;
  }

  run(): Promise<Result> {
    if (this.#next) return this.#next;
    if (!this.#running) return this.#start();
    const again = () => {
      this.#next = null;
      return this.#start();
    };
    return (this.#next = this.#running.then(again, again));
  }

  async idle(): Promise<void> {
    await Promise.allSettled([this.#running, this.#next]);
  }

  #start(): Promise<Result> {
    return (this.#running = this.#work().finally(() => (this.#running = null)));
  }
}
