import type { CoreMethodName, Input, Output } from '../../contract/methods.ts';
import { bookSetup } from '../../contract/methods/books.ts';
import { operatorCaller, resolveCaller } from '../kernel/access/authorize.ts';
import { SYSTEM, type Identity } from '../kernel/access/caller.ts';
import type { Alert } from '../kernel/alerts.ts';
import { audit, type SettingChange } from '../kernel/audit/audit.ts';
import { ChangeFeed } from '../kernel/calls/changes.ts';
import { Downloads, type Download } from '../kernel/calls/downloads.ts';
import { parseInput } from '../kernel/calls/input.ts';
import type { Feature, Handlers } from '../kernel/feature.ts';
import { noEffects, transactorFor, type Runtime } from '../kernel/transactor.ts';
import type { Effects, Services, Transactor, Baseline, Tx } from '../kernel/tx.ts';
import { panelKinds } from '../panels/kinds.ts';
import { systemClock } from '../platform/clock.ts';
import { silentLog } from '../platform/log.ts';
import { systemRandom } from '../platform/random.ts';
import { Secrets, type SecretKey } from '../platform/secrets/secrets.ts';
import type { Db } from '../platform/store/db.ts';
import type { EngineName } from '../platform/store/engine.ts';
import { createBooksFile, memoryStore, openStore } from '../platform/store/open.ts';
import type { Store } from '../platform/store/store.ts';
import { Throttle } from '../platform/throttle.ts';
import type { Quarantine } from '../service/sync/after-restore.ts';
import { identifyKey } from '../trade/sign-in/api-keys.ts';
import { identifySignIn, isSignInToken } from '../trade/sign-in/sign-ins.ts';
import { startBooks } from './books/start.ts';
import { dispatch } from './dispatcher.ts';
import { featuresOf, handlersOf } from './features.ts';
import { Scheduler } from './scheduler.ts';

export interface CoreOptions extends Partial<Omit<Services, 'secrets' | 'throttle'>> {
  /** Null keeps the books in memory. */
  file: string | null;
  /** A PostgreSQL address, which then holds the books in place of `file`. */
  database?: string;
  /** Starts new books. Without it they must exist. */
  setup?: Input<'app.createBooks'>;
  secretKey: SecretKey;
  engine?: EngineName;
  quarantine?: Quarantine;
}

/** One set of open books with everything that works on them. It knows nothing of any shell. */
export class Core implements Runtime {
  readonly store: Store;
  readonly services: Services;
  readonly handlers: Partial<Handlers>;
  readonly scheduler: Scheduler;
  readonly downloads: Downloads;
  /** Set by the shell. Called after the change behind the alert has committed. */
  onAlert: (alert: Alert) => void = () => {};
  readonly #features: Feature[];
  readonly #changes = new ChangeFeed();

  constructor(store: Store, services: Services, quarantine?: Quarantine) {
    this.store = store;
    this.services = services;
    this.downloads = new Downloads(services);
    this.scheduler = new Scheduler(services.log);
    const books = {
      system: transactorFor(this, () => Promise.resolve(operatorCaller(SYSTEM))),
      services,
      store,
      hasTimers: () => this.scheduler.isRunning,
      settle: () => this.settle(),
    };
    this.#features = featuresOf(books, quarantine);
    this.handlers = handlersOf(this.#features);
    for (const timer of this.#features.flatMap(({ timers }) => timers ?? [])) this.scheduler.add(timer);
    store.peers.listen(({ changed, deliver }) =>
      this.#spread({ ...noEffects(), changed: new Set(changed), deliver: new Set(deliver) }),
    );
  }

  call<Name extends CoreMethodName>(
    identity: Identity,
    method: Name,
    input: Input<Name>,
  ): Promise<Output<Name>>;
  call(identity: Identity, method: string, input: unknown): Promise<unknown>;
  call(identity: Identity, method: string, input: unknown): Promise<unknown> {
    return dispatch(this, identity, method, input);
  }

  /** Null for an unknown key or sign-in. Refuses a known one whose reseller may not come in, from here or at all. */
  authenticate(key: string, address?: string): Promise<Identity | null> {
    return this.store.read(async (db) => {
      const now = this.services.clock.now();
      const identity = await (isSignInToken(key) ? identifySignIn(db, key, now) : identifyKey(db, key));
      if (identity) await resolveCaller(db, { ...identity, address });
      return identity;
    });
  }

  subscribe(identity: Identity, onChange: () => void): () => void {
    const seesAll = identity.resellerId === null && identity.actAs === undefined;
    const transactor = seesAll ? null : this.#transactorOf(identity);
    return this.#changes.subscribe({ transactor, onChange });
  }

  /** Audits a change that was made outside the books. It is done already, so a failure here is only logged. */
  async auditSetting(identity: Identity, event: SettingChange): Promise<void> {
    await this.#transactorOf(identity)
      .write((tx) => audit(tx, { ...event, target: { type: 'setting' } }))
      .catch((error: unknown) => this.services.log.error({ error }, 'A change could not be audited'));
  }

  takeDownload(token: string): Download | null {
    return this.downloads.take(token);
  }

  async beforeCommit(tx: Tx, before: Baseline): Promise<void> {
    for (const { beforeCommit } of this.#features) if (beforeCommit) await beforeCommit(tx, before);
  }

  afterCommit(effects: Effects): void {
    this.#spread(effects);
    if (effects.changed.size > 0)
      this.store.peers.tell({ changed: [...effects.changed], deliver: [...effects.deliver] });
    try {
      for (const alert of effects.alerts) this.onAlert(alert);
    } catch (error) {
      // The change has already committed, so a failure here must not reach its caller.
      this.services.log.warn({ error }, 'An alert could not be shown');
    }
  }

  /** Starts the timers. Until then panels are reached only by `sync.run` and `settle`. */
  start({ syncAtOnce = true } = {}): void {
    this.scheduler.start();
    if (syncAtOnce) this.wake();
  }

  /** Syncs now, as after the machine slept. */
  wake(): void {
    this.scheduler.wake();
  }

  /** Gives the changes that are due one round of tries. */
  async settle(): Promise<void> {
    for (const { settle } of this.#features) await settle?.();
  }

  async close(): Promise<void> {
    this.scheduler.stop();
    for (const { stop } of this.#features.toReversed()) await stop?.();
    await this.store.close();
  }

  /** For a commit of this process, or of another on the same books. */
  #spread(effects: Effects): void {
    this.#changes.publish(effects.changed);
    for (const { afterCommit } of this.#features) afterCommit?.(effects);
  }

  #transactorOf(identity: Identity): Transactor {
    return transactorFor(this, (db) => resolveCaller(db, identity));
  }
}

export async function openCore({
  file,
  database,
  setup,
  secretKey,
  engine,
  ...given
}: CoreOptions): Promise<Core> {
  // Books in memory, such as the demo, send nothing.
  const isKept = file !== null || database !== undefined;
  const services: Services = {
    clock: given.clock ?? systemClock,
    random: given.random ?? systemRandom,
    panelKinds: given.panelKinds ?? panelKinds,
    log: given.log ?? silentLog,
    messaging: 'messaging' in given ? given.messaging : isKept ? { timeoutMs: 20_000 } : undefined,
    secrets: new Secrets(secretKey),
    throttle: new Throttle(given.clock ?? systemClock),
  };
  const seed = (db: Db) => startBooks(db, services, parseInput(bookSetup, setup));
  if (database !== undefined) {
    const { openPostgresStore } = await import('../platform/store/postgres/open.ts');
    return new Core(await openPostgresStore(database, setup && seed), services);
  }
  if (file === null) return new Core(await memoryStore(seed, engine), services);
  if (setup) await createBooksFile(file, seed);
  return new Core(await openStore(file, engine), services, given.quarantine);
}
