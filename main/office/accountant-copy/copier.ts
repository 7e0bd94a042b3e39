import { MINUTE, SECOND } from '../../../contract/dates.ts';
import { errorBody, Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { OpenBooks } from '../../kernel/feature.ts';
import type { Services, Transactor } from '../../kernel/tx.ts';
import { Disagreement, type Position } from './shipment.ts';
import { addressOf, saveOutcome, savedTarget, type Target } from './target.ts';

const RETRY_AFTER = 5 * MINUTE;
const PROGRESS_EVERY = 2 * SECOND;

/** The driver is loaded only by books that export. */
const exporter = () => import('./export.ts');

function isDue({ everyMinutes, triedAt, lastError }: Target, now: number): boolean {
  const wait = Math.min(everyMinutes * MINUTE, lastError === null ? Infinity : RETRY_AFTER);
  return everyMinutes > 0 && Math.abs(now - (triedAt ?? 0)) >= wait;
}

/** Runs exports, asked for or due, and records how each went. */
export class Copier {
  readonly booksOnPostgres: boolean;
  readonly #system: Transactor;
  readonly #services: Services;
  readonly #running = new Map<AbortController, Promise<unknown>>();
  #stopped = false;

  constructor({ system, services, store }: OpenBooks) {
    this.#system = system;
    this.#services = services;
    this.booksOnPostgres = store.engineName === 'postgres';
  }

  test(books: Transactor, url: string | undefined): Promise<Output<'push.test'>> {
    return this.#track(async (signal) => {
      const address = await books.read((tx) => addressOf(tx, url));
      return { label: address.label, holds: await (await exporter()).testCopy({ books, address, signal }) };
    });
  }

  run(books: Transactor, input: Parsed<'push.run'>): Promise<Output<'push.run'>> {
    return this.#track((signal) => this.#export(books, input, signal));
  }

  /** A failure is recorded for the screen, and not thrown. */
  async runIfDue(): Promise<void> {
    const target = await this.#system.read(savedTarget);
    if (!target || this.#running.size > 0 || !isDue(target, this.#services.clock.now())) return;
    await this.run(this.#system, { replace: false }).catch((error: unknown) => {
      if (!(error instanceof Refusal)) throw error;
    });
  }

  /** Cuts off whatever is under way. The next export resumes it. */
  interrupt(): void {
    for (const controller of this.#running.keys()) controller.abort();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.interrupt();
    await Promise.allSettled(this.#running.values());
  }

  #track<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.#stopped) return Promise.reject(new Refusal('no_books', phrase('accountantCopy.booksClosed')));
    const controller = new AbortController();
    const running = work(controller.signal).finally(() => this.#running.delete(controller));
    this.#running.set(controller, running);
    return running;
  }

  async #export(books: Transactor, { url, replace }: Parsed<'push.run'>, signal: AbortSignal) {
    const { clock } = this.#services;
    const saved = await books.read(savedTarget);
    let label = url === undefined ? saved?.label : undefined;
    let reached: Position | undefined;
    let shownAt = clock.now();

    const note = async (outcome: Partial<Target>) => {
      if (saved && saved.label === label)
        await this.#system.write((tx) => saveOutcome(tx, saved.label, { reached, ...outcome }));
    };
    async function onProgress(position: Position) {
      reached = position;
      if (Math.abs(clock.now() - shownAt) < PROGRESS_EVERY) return;
      shownAt = clock.now();
      await note({ lastError: null, disagrees: false });
    }

    try {
      const address = await books.read((tx) => addressOf(tx, url));
      label = address.label;
      const { booksOnPostgres } = this;
      const { exportBooks } = await exporter();
      const sent = await exportBooks({ books, address, signal, replace, booksOnPostgres, onProgress });
      await note({ triedAt: clock.now(), exportedAt: clock.now(), lastError: null, disagrees: false });
      return sent;
    } catch (error) {
      const failure = { lastError: errorBody(error).phrase, disagrees: error instanceof Disagreement };
      await note(signal.aborted ? {} : { triedAt: clock.now(), ...failure });
      throw error;
    }
  }
}
