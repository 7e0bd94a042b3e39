import type { Settings } from '../../contract/settings.ts';
import type { PanelKind } from '../panels/adapter.ts';
import type { Clock } from '../platform/clock.ts';
import type { Log } from '../platform/log.ts';
import type { Random } from '../platform/random.ts';
import type { Secrets } from '../platform/secrets/secrets.ts';
import type { Db } from '../platform/store/db.ts';
import type { Throttle } from '../platform/throttle.ts';
import type { Caller } from './access/caller.ts';
import type { Alert } from './alerts.ts';
import type { Book } from './book/book.ts';

/** Everything from outside the books, injected so that tests can replace it. */
export interface Services {
  clock: Clock;
  random: Random;
  secrets: Secrets;
  throttle: Throttle;
  panelKinds: readonly PanelKind[];
  log: Log;
  /** Absent for books in memory, such as the demo, which never send a message. */
  messaging?: { timeoutMs: number };
}

/** What a transaction leaves to be done once it has committed. */
export interface Effects {
  /** Whose screens are out of date: a reseller and those above it, the operator (null), or everyone. */
  changed: Set<number | null | 'everyone'>;
  /** Panels with new changes to deliver. */
  deliver: Set<number>;
  /** Panels to read now. */
  read: Set<number>;
  alerts: Alert[];
}

/** One transaction, as every use case receives it. */
export interface Tx {
  db: Db;
  caller: Caller;
  /** One time for the whole transaction. */
  now: number;
  book: Book;
  settings: Settings;
  services: Services;
  effects: Effects;
}

/** The ids of the last audit row and the last entry before a transaction. Any above them are its own. */
export interface Baseline {
  auditRow: number;
  entry: number;
}

/** Runs at the end of every write, inside its transaction. */
export type BeforeCommit = (tx: Tx, before: Baseline) => Promise<void>;

/** Opens transactions for one caller. */
export interface Transactor {
  read: <Result>(work: (tx: Tx) => Promise<Result>) => Promise<Result>;
  write: <Result>(work: (tx: Tx) => Promise<Result>) => Promise<Result>;
}
