import pLimit from 'p-limit';
import { Pool } from 'pg';
import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { Db } from '../db.ts';
import type { Store } from '../store.ts';
import { lockKey, type PostgresAddress } from './address.ts';
import { executeOn, explainPostgresError } from './execute.ts';
import { PostgresPeers } from './postgres-peers.ts';

const CONNECTIONS = 6;
const ignore = () => {};

/**
 * Books that several processes may share. Writes take turns under one lock of the server's, as each extends
 * the hash chains. Reads see a snapshot and wait for nobody.
 */
export class PostgresStore implements Store {
  readonly engineName = 'postgres';
  readonly file = null;
  readonly peers: PostgresPeers;
  readonly #address: PostgresAddress;
  readonly #pool: Pool;
  // Calls queue here and not in the pool. That keeps a connection free for the writer, and avoids the pool's
  // timeout.
  readonly #reads = pLimit(CONNECTIONS - 1);
  readonly #writes = pLimit(1);

  constructor(address: PostgresAddress) {
    this.#address = address;
    this.peers = new PostgresPeers(address);
    // A connection that breaks fails its next query, and is then replaced.
    this.#pool = new Pool({ ...address.config, max: CONNECTIONS })
      .on('error', ignore)
      .on('connect', (client) => client.on('error', ignore));
  }

  read<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return this.#reads(() =>
      this.#transaction('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY', true, work),
    );
  }

  write<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    const begin = `BEGIN ISOLATION LEVEL READ COMMITTED; SELECT pg_advisory_xact_lock(${lockKey(this.#address, 'write')})`;
    return this.#writes(() => this.#transaction(begin, false, work));
  }

  async close(): Promise<void> {
    await this.#writes(async () => {
      if (!this.#pool.ending) await this.#pool.end();
    });
    await this.peers.close();
  }

  async #transaction<Result>(
    begin: string,
    readOnly: boolean,
    work: (db: Db) => Promise<Result>,
  ): Promise<Result> {
    if (this.#pool.ending) throw new Refusal('no_books', phrase('storage.closed'));
    const client = await this.#pool.connect().catch((error: unknown) => {
      throw explainPostgresError(error, this.#address);
    });
    try {
      await client.query(begin);
      const result = await work(new Db(executeOn(client), readOnly));
      const { command } = await client.query('COMMIT');
      // After an error that the use case caught, the server answers COMMIT by rolling back.
      if (command !== 'COMMIT') throw new Error('PostgreSQL rolled the transaction back.');
      client.release();
      return result;
    } catch (error) {
      await client.query('ROLLBACK').then(
        () => client.release(),
        () => client.release(true),
      );
      throw explainPostgresError(error, this.#address);
    }
  }
}
