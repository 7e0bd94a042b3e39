import { z } from 'zod';
import type { PanelClient } from '../http/client.ts';
import { API, envelope } from './dialect.ts';

/** The calls under `/panel/api`, with the envelope of each reply taken off. */
export class Api {
  readonly #client: PanelClient;

  constructor(client: PanelClient) {
    this.#client = client;
  }

  read<T>(path: string, schema: z.ZodType<T>): Promise<T> {
    return this.#client.call({ method: 'GET', path: API + path }, envelope(schema));
  }

  /** A whole list in one reply, which is null when it is empty. */
  async readAll<T>(path: string, item: z.ZodType<T>): Promise<T[]> {
    const request = { method: 'GET', path: API + path, bulky: true } as const;
    return (await this.#client.call(request, envelope(z.array(item).nullable()))) ?? [];
  }

  post<T>(path: string, body: object, schema: z.ZodType<T>): Promise<T> {
    return this.#client.call({ method: 'POST', path: API + path, body }, envelope(schema));
  }

  async write(path: string, body?: object): Promise<void> {
    await this.#client.call(
      { method: 'POST', path: API + path, body },
      z.object({ success: z.literal(true) }),
    );
  }
}
