import { MINUTE } from '../../../contract/dates.ts';
import type { Services } from '../tx.ts';

export interface Download {
  fileName: string;
  contentType: string;
  body: AsyncIterable<string | Uint8Array>;
}

/** Past this many unfetched files, the oldest is dropped. */
export const MAX_UNFETCHED = 100;

/** Files that wait to be fetched. Each has an unguessable token that works once, within a minute. */
export class Downloads {
  readonly #services: Pick<Services, 'clock' | 'random'>;
  readonly #waiting = new Map<string, { download: Download; expiresAt: number }>();

  constructor(services: Pick<Services, 'clock' | 'random'>) {
    this.#services = services;
  }

  offer(download: Download): string {
    const now = this.#services.clock.now();
    for (const [token, { expiresAt }] of this.#waiting) {
      if (expiresAt <= now || this.#waiting.size >= MAX_UNFETCHED) this.#waiting.delete(token);
    }
    const token = this.#services.random(32).toString('base64url');
    this.#waiting.set(token, { download, expiresAt: now + MINUTE });
    return token;
  }

  take(token: string): Download | null {
    const found = this.#waiting.get(token);
    this.#waiting.delete(token);
    return found && found.expiresAt > this.#services.clock.now() ? found.download : null;
  }
}
