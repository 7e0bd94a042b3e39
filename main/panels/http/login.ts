import type { Clock } from '../../core/clock.ts';
import { PanelError } from '../panel-error.ts';

const REST_MINUTES = 15;

/** The headers that make a request a logged-in one. */
export type Credentials = Record<string, string>;

/**
 * One login, shared by every request. Panels ban an address after a few failed logins and post each
 * one to the owner's chat, so a rejected password rests before it is sent again.
 */
export class Login {
  readonly #clock: Clock;
  readonly #logIn: () => Promise<Credentials>;
  #current: Promise<Credentials> | null = null;
  #restsUntil: number | null = null;

  constructor(clock: Clock, logIn: () => Promise<Credentials>) {
    this.#clock = clock;
    this.#logIn = logIn;
  }

  current(): Promise<Credentials> {
    if (this.#restsUntil !== null && this.#clock.now() >= this.#restsUntil) {
      this.#restsUntil = null;
      this.#current = null;
    }
    return (this.#current ??= this.#attempt());
  }

  /** Requests that all found `stale` expired share the one login that replaces it. */
  renew(stale: Promise<Credentials>): Promise<Credentials> {
    if (this.#current === stale) this.#current = null;
    return this.current();
  }

  #attempt(): Promise<Credentials> {
    return this.#logIn().catch((error: unknown) => {
      if (error instanceof PanelError && error.failure === 'unauthorized') {
        this.#restsUntil = this.#clock.now() + REST_MINUTES * 60_000;
        const advice = `Correct the login; the same one is tried only every ${REST_MINUTES} minutes.`;
        throw new PanelError('unauthorized', `${error.message} ${advice}`);
      }
      this.#current = null;
      throw error;
    });
  }
}
