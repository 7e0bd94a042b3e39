import { MINUTE } from '../../../contract/dates.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Clock } from '../../platform/clock.ts';
import type { PanelConnection } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { Pause } from '../pause.ts';

const REST_MINUTES = 15;

/** The headers that make a request a logged-in one. */
export type LoginHeaders = Record<string, string>;

/**
 * One login, shared by every request. Panels ban an address after a few failed logins and post each
 * one to the owner's chat, so a rejected password rests before it is sent again.
 */
export class Login {
  readonly #rest: Pause;
  readonly #logIn: () => Promise<LoginHeaders>;
  #current: Promise<LoginHeaders> | null = null;
  #wasRejected = false;

  constructor(clock: Clock, logIn: () => Promise<LoginHeaders>) {
    this.#rest = new Pause(clock);
    this.#logIn = logIn;
  }

  current(): Promise<LoginHeaders> {
    if (this.#wasRejected && this.#rest.left() === 0) {
      this.#wasRejected = false;
      this.#current = null;
    }
    return (this.#current ??= this.#attempt());
  }

  /** Requests that all found `stale` expired share the one login that replaces it. */
  renew(stale: Promise<LoginHeaders>): Promise<LoginHeaders> {
    if (this.#current === stale) this.#current = null;
    return this.current();
  }

  #attempt(): Promise<LoginHeaders> {
    return this.#logIn().catch((error: unknown) => {
      if (error instanceof PanelError && error.failure === 'unauthorized') {
        this.#wasRejected = true;
        this.#rest.begin(REST_MINUTES * MINUTE);
        throw new PanelError(
          'unauthorized',
          phrase('panels.loginRests', { problem: error.phrase, minutes: REST_MINUTES }),
        );
      }
      this.#current = null;
      throw error;
    });
  }
}

export function rejectedToken(): PanelError {
  return new PanelError('unauthorized', phrase('panels.tokenRejected'));
}

/** A token is pasted, often with a line break after it. */
export function tokenOf({ token }: PanelConnection): string | null {
  const trimmed = token?.trim();
  if (!trimmed) return null;
  if (/^[!-~]+$/.test(trimmed)) return trimmed;
  throw new PanelError('unauthorized', phrase('panels.tokenCharacters'));
}
