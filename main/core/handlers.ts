import type { CoreMethodName, Methods, Output, Parsed } from '../../contract/methods.ts';
import type { Pusher } from '../push/pusher.ts';
import type { Store } from '../store/store.ts';
import type { Sync } from '../sync/sync.ts';
import type { Downloads } from './downloads.ts';
import type { Services, Transactor, Tx } from './tx.ts';

/** What a task works with. Its transactions run as its caller. */
export interface TaskContext extends Transactor {
  services: Services;
  store: Store;
  sync: Sync;
  push: Pusher;
  downloads: Downloads;
}

export type UseCase<Context, Input, Result> = (context: Context, input: Input) => Promise<Result>;

/** For slow work, such as hashing a password, that must not keep the one writer waiting. */
export interface Prepared<Input, Result> {
  prepare(input: Input, books: Pick<Transactor, 'read'>): Promise<(tx: Tx) => Promise<Result>>;
}

type Handler<Name extends CoreMethodName> = Methods[Name]['kind'] extends 'task'
  ? UseCase<TaskContext, Parsed<Name>, Output<Name>>
  : UseCase<Tx, Parsed<Name>, Output<Name>> | Prepared<Parsed<Name>, Output<Name>>;

export type Handlers = { [Name in CoreMethodName]: Handler<Name> };

/** One feature's share of the contract. */
export type FeatureHandlers = Partial<Handlers>;
