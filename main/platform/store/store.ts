import type { Db } from './db.ts';
import type { EngineName } from './engine.ts';
import type { Peers } from './peers.ts';

/** The one way to the database. Writes take turns, and no read sees another call's uncommitted rows. */
export interface Store {
  readonly engineName: EngineName | 'postgres';
  /** Null for books in memory or on a server. */
  readonly file: string | null;
  readonly peers: Peers;
  read<Result>(work: (db: Db) => Promise<Result>): Promise<Result>;
  /** Resolves once the change is durable. `work` must await nothing but the database. */
  write<Result>(work: (db: Db) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}
