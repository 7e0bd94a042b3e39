import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { Client } from 'pg';
import { z } from 'zod';
import type { Lease, News, Peers } from '../peers.ts';
import { lockKey, type Address } from './address.ts';
import { explainPostgresError } from './execute.ts';

const CHANNEL = 'tallywire';
const POLL_MS = 100;
const RECONNECT_MS = 1000;
/** A notification holds 8,000 bytes. */
const MAX_IDS = 300;

const notice = z.object({
  schema: z.string(),
  from: z.string(),
  changed: z.array(z.union([z.int(), z.null(), z.literal('everyone')])),
  deliver: z.array(z.int()),
});

interface Line {
  client: Client;
  broken: boolean;
}

/** One standing connection, for advisory locks and notifications. When a process dies, the server frees its locks. */
export class PostgresPeers implements Peers {
  readonly #address: Address;
  readonly #id = randomUUID();
  readonly #inTurn = pLimit(1);
  #line: Line | null = null;
  #onNews: (news: News) => void = () => {};
  #closed = false;

  constructor(address: Address) {
    this.#address = address;
  }

  /** Also shows this process to one that wants the books for itself. */
  async join(): Promise<void> {
    await this.#use(() => Promise.resolve());
  }

  async alone<Result>(
    name: string,
    giveUp: () => boolean,
    work: (lease: Lease) => Promise<Result>,
  ): Promise<Result | undefined> {
    const key = lockKey(this.#address, name);
    for (; !giveUp() && !this.#closed; await setTimeout(POLL_MS)) {
      const line = await this.#use(async (current) => {
        const { rows } = await current.client.query<{ won: boolean }>(
          'SELECT pg_try_advisory_lock($1) AS won',
          [key],
        );
        return rows[0]?.won ? current : null;
      });
      if (!line) continue;
      try {
        return await work({
          get lost() {
            return line.broken;
          },
        });
      } finally {
        // If this fails, the connection has ended, and the lock with it.
        await this.#inTurn(() => line.client.query('SELECT pg_advisory_unlock($1)', [key]).catch(() => {}));
      }
    }
    return undefined;
  }

  /** News that gets lost is made up for: by the timers, and by a refresh once the connection is back. */
  tell({ changed, deliver }: News): void {
    const news = {
      changed: changed.length > MAX_IDS ? ['everyone'] : changed,
      deliver: deliver.slice(0, MAX_IDS),
    };
    const payload = JSON.stringify({ schema: this.#address.schema, from: this.#id, ...news });
    this.#use(({ client }) => client.query('SELECT pg_notify($1, $2)', [CHANNEL, payload])).catch(() => {});
  }

  listen(onNews: (news: News) => void): void {
    this.#onNews = onNews;
  }

  close(): Promise<void> {
    return this.#inTurn(async () => {
      this.#closed = true;
      await this.#line?.client.end();
    });
  }

  #use<Result>(work: (line: Line) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => {
      try {
        if (!this.#closed && this.#line?.broken !== false) this.#line = await this.#connect();
        if (!this.#line) throw new Error('Connection terminated');
        return await work(this.#line);
      } catch (error) {
        throw explainPostgresError(error, this.#address);
      }
    });
  }

  async #connect(): Promise<Line> {
    const client = new Client(this.#address.config);
    const line = { client, broken: false };
    client.on('error', () => (line.broken = true));
    client.on('notification', ({ payload }) => this.#hear(payload));
    try {
      await client.connect();
      await client.query(
        `LISTEN ${CHANNEL}; SELECT pg_advisory_lock_shared(${lockKey(this.#address, 'open')})`,
      );
    } catch (error) {
      await client.end().catch(() => {});
      throw error;
    }
    client.once('end', () => {
      line.broken = true;
      void this.#reconnect();
    });
    return line;
  }

  async #reconnect(): Promise<void> {
    while (!this.#closed) {
      try {
        await this.join();
        return this.#onNews({ changed: ['everyone'], deliver: [] });
      } catch {
        await setTimeout(RECONNECT_MS, undefined, { ref: false });
      }
    }
  }

  #hear(payload = ''): void {
    try {
      const { schema, from, ...news } = notice.parse(JSON.parse(payload));
      if (schema === this.#address.schema && from !== this.#id) this.#onNews(news);
    } catch {
      // Any user of the database can notify on any channel.
    }
  }
}
