import type { Settings } from '../../contract/settings.ts';
import type { Book } from '../books/book.ts';
import type { PanelKind } from '../panels/panel.ts';
import type { Db } from '../store/db.ts';
import type { Secrets } from '../store/secrets.ts';
import type { Alert } from './alerts.ts';
import type { Caller } from './caller.ts';
import type { Clock } from './clock.ts';
import type { Log } from './log.ts';
import type { Random } from './random.ts';
import type { Throttle } from './throttle.ts';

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

/** Opens transactions for one caller. */
export interface Transactor {
  read: <Result>(work: (tx: Tx) => Promise<Result>) => Promise<Result>;
  write: <Result>(work: (tx: Tx) => Promise<Result>) => Promise<Result>;
}
