import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import { PanelError } from '../panel-error.ts';
import { Pause } from '../pause.ts';
import type { Reply } from './transport.ts';

const DEFAULT_PAUSE_MS = 1000;
const LONGEST_SLEEP_MS = 5000;
const LONGEST_PAUSE_MS = 60 * 60_000;

/** Keeps silent for as long as an HTTP 429 asks. A short pause is slept through; a long one fails at once. */
export class Pace {
  readonly #clock: Clock;
  readonly #silence: Pause;

  constructor(clock: Clock) {
    this.#clock = clock;
    this.#silence = new Pause(clock);
  }

  async send(exchange: () => Promise<Reply>, attempts: number): Promise<Reply> {
    for (let attempt = 0; attempt < attempts; attempt++) {
      const pause = this.#silence.left();
      if (pause > LONGEST_SLEEP_MS) break;
      if (pause > 0) await this.#clock.sleep(pause);
      const reply = await exchange();
      if (reply.status !== 429) return reply;
      this.#silence.begin(this.#pauseAsked(reply.headers.retryAfter ?? ''));
    }
    const seconds = Math.max(1, Math.ceil(this.#silence.left() / 1000));
    throw new PanelError('faulted', phrase('panels.slowDown', { seconds }));
  }

  #pauseAsked(retryAfter: string): number {
    const now = this.#clock.now();
    const asked = /^\d+(\.\d+)?$/.test(retryAfter) ? Number(retryAfter) * 1000 : Date.parse(retryAfter) - now;
    return Number.isNaN(asked) ? DEFAULT_PAUSE_MS : Math.min(asked, LONGEST_PAUSE_MS);
  }
}
