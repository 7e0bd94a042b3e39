import type { CoreMethodName, Methods, Output, Parsed } from '../../contract/methods.ts';
import type { Store } from '../platform/store/store.ts';
import type { Downloads } from './calls/downloads.ts';
import type { BeforeCommit, Effects, Services, Transactor, Tx } from './tx.ts';

/** What a task works with. Its transactions run as its caller. */
export interface TaskContext extends Transactor {
  services: Services;
  store: Store;
  downloads: Downloads;
}

export type UseCase<Context, Input, Result> = (context: Context, input: Input) => Promise<Result>;

/** For slow work, such as hashing a password or a search, that must not keep the one writer waiting. */
export interface Prepared<Input, Result> {
  prepare(input: Input, books: Pick<Transactor, 'read'>): Promise<(tx: Tx) => Promise<Result>>;
  /** Runs once the change has committed, before the caller gets its answer. */
  afterwards?(input: Input): Promise<unknown>;
}

type Handler<Name extends CoreMethodName> = Methods[Name]['kind'] extends 'task'
  ? UseCase<TaskContext, Parsed<Name>, Output<Name>>
  : UseCase<Tx, Parsed<Name>, Output<Name>> | Prepared<Parsed<Name>, Output<Name>>;

export type Handlers = { [Name in CoreMethodName]: Handler<Name> };

export interface Timer {
  name: string;
  everyMs: number;
  /**
   * Compares the clock with what is due, so a sleep or a changed clock needs no special case.
   * The next tick does not wait for this one, so it must pass over work that is still under way.
   */
  tick: () => Promise<void>;
  /** Runs at the start, and after the machine slept. */
  wake?: () => Promise<void>;
}

/** All that the app knows of a feature. `app/features.ts` lists them. */
export interface Feature {
  handlers: Partial<Handlers>;
  timers?: Timer[];
  beforeCommit?: BeforeCommit;
  afterCommit?: (effects: Effects) => void;
  /** Gives the work that is due one round of tries, and waits for it. */
  settle?: () => Promise<void>;
  /** The books are closing. Resolves once the feature's work has ended. */
  stop?: () => Promise<void>;
}

/** What a feature that works in the background is built from, once for each set of open books. */
export interface OpenBooks {
  /** Its transactions have the operator's rights, and are audited as the system's. */
  system: Transactor;
  services: Services;
  store: Store;
  /** False under a command, which does its one job and leaves. */
  hasTimers: () => boolean;
  /** Settles every feature. */
  settle: () => Promise<void>;
}
