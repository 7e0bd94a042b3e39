import { randomUUID } from 'node:crypto';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { Client } from 'pg';
import { z } from 'zod';
import type { Lease, News, Peers } from '../peers.ts';
import { lockKey, type PostgresAddress } from './address.ts';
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

interface StandingClient {
  client: Client;
  broken: boolean;
}

/** One standing connection, for advisory locks and notifications. When a process dies, the server frees its locks. */
export class PostgresPeers implements Peers {
  readonly #address: PostgresAddress;
  readonly #id = randomUUID();
  readonly #inTurn = pLimit(1);
  #standing: StandingClient | null = null;
  #onNews: (news: News) => void = () => {};
  #closed = false;

  constructor(address: PostgresAddress) {
    this.#address = address;
  }

  /** Connects. It also takes a shared lock, by which `tallywire move` sees that the books are in use. */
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
      const standing = await this.#use(async (current) => {
        const { rows } = await current.client.query<{ won: boolean }>(
          'SELECT pg_try_advisory_lock($1) AS won',
          [key],
        );
        return rows[0]?.won ? current : null;
      });
      if (!standing) continue;
      try {
        return await work({
          get lost() {
            return standing.broken;
          },
        });
      } finally {
        // If this fails, the connection has ended, and the lock with it.
        await this.#inTurn(() =>
          standing.client.query('SELECT pg_advisory_unlock($1)', [key]).catch(() => {}),
        );
      }
    }
    return undefined;
  }

  /** A lost notification does no harm: the timers catch up, and everything is refreshed after a reconnect. */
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
      await this.#standing?.client.end();
    });
  }

  #use<Result>(work: (standing: StandingClient) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => {
      try {
        if (!this.#closed && this.#standing?.broken !== false) this.#standing = await this.#connect();
        if (!this.#standing) throw new Error('Connection terminated');
        return await work(this.#standing);
      } catch (error) {
        throw explainPostgresError(error, this.#address);
      }
    });
  }

  async #connect(): Promise<StandingClient> {
    const client = new Client(this.#address.config);
    const standing = { client, broken: false };
    client.on('error', () => (standing.broken = true));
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
      standing.broken = true;
      void this.#reconnect();
    });
    return standing;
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
      // Any user of the database can notify on any channel, so a payload that is not ours is ignored.
    }
  }
}
