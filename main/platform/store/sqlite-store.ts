import { setImmediate } from 'node:timers/promises';
import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { explainStorageError } from '../storage-errors.ts';
import { Db } from './db.ts';
import type { Engine, EngineName, Execute } from './engine.ts';
import { noPeers } from './peers.ts';
import { sql } from './sql.ts';
import type { Store } from './store.ts';

/** SQLite calls never yield, so after this many turns we let sockets and timers in. */
const TURNS_BETWEEN_YIELDS = 4;

/** There is a single connection, so reads and writes all take turns. */
export class SqliteStore implements Store {
  readonly peers = noPeers;
  readonly file: string | null;
  readonly engine: Engine;
  #queue: Promise<unknown> = Promise.resolve();
  #turns = 0;

  constructor(engine: Engine, file: string | null) {
    this.engine = engine;
    this.file = file;
  }

  get engineName(): EngineName {
    return this.engine.name;
  }

  read<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return this.#inTurn(() => work(new Db(this.engine.execute, true)));
  }

  /** Resolves once the change is on disk. `work` must await nothing but the database. */
  write<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    return this.#inTurn(async () => {
      const { execute } = this.engine;
      const db = new Db(execute, false);
      await execute(sql`BEGIN`);
      let result: Result;
      try {
        result = await work(db);
        await execute(sql`COMMIT`);
      } catch (error) {
        // After a full disk SQLite has rolled back by itself, and says so with an error.
        await db.run(sql`ROLLBACK`).catch(() => {});
        throw error;
      }
      if (db.wrote) await this.engine.persist();
      return result;
    });
  }

  /** For a long read of a copy: before each statement, the process's other work gets its turn. */
  readSlowly<Result>(work: (db: Db) => Promise<Result>): Promise<Result> {
    const execute: Execute = (statement) => setImmediate().then(() => this.engine.execute(statement));
    return this.#inTurn(() => work(new Db(execute, true)));
  }

  /** The native engine copies a few pages at a time and takes in later commits, so calls go on meanwhile. */
  copyTo(file: string): Promise<void> {
    const copy = () => this.engine.copyTo(file);
    return this.engine.name === 'better-sqlite3' ? copy() : this.#inTurn(copy);
  }

  async close(): Promise<void> {
    if (this.engine.dataSource.isInitialized) await this.#inTurn(() => this.engine.dataSource.destroy());
  }

  #inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.#queue.then(async () => {
      if (++this.#turns % TURNS_BETWEEN_YIELDS === 0) await setImmediate();
      if (!this.engine.dataSource.isInitialized) throw new Refusal('no_books', phrase('storage.closed'));
      try {
        return await work();
      } catch (error) {
        throw explainStorageError(error);
      }
    });
    this.#queue = turn.catch(() => {});
    return turn;
  }
}
