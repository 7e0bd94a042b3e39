import { statSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { setTimeout } from 'node:timers/promises';
import { Refusal } from '../../../contract/errors.ts';
import { engine as engineName, type BookSetup } from '../../../contract/methods/books.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { tryLock, type Lock } from '../../platform/files/lock.ts';
import type { Log } from '../../platform/log.ts';
import { systemKeychain } from '../../platform/secrets/keychain.ts';
import { loadSecretKey } from '../../platform/secrets/secret-key.ts';
import type { SecretKey } from '../../platform/secrets/secrets.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import { withInheritedKeys } from '../backups/inherited-keys.ts';
import { finishRestore, quarantineIn } from '../backups/swap.ts';
import type { Core } from '../core.ts';
import { booksFile, configuredDatabase, hasBooks, logFile } from '../paths.ts';
import { createLog } from './log.ts';
import { Holder, Relay, type RelayTarget } from './relay.ts';

/** How long to wait for another command to finish, or for an app to start or stop. */
const WAIT_SECONDS = 120;
const LARGE_BYTES = 16 * 1024 * 1024;

/** A running app or server holds the books. */
export class BooksHeld extends Refusal {
  readonly holder: Holder;

  constructor(folder: string, holder: Holder) {
    super('conflict', phrase('app.booksHeld', { folder, pid: String(holder.pid) }));
    this.holder = holder;
  }
}

/** The folder of the real books, with its lock, key and log. Nothing is written to it before `hold`. */
export class DataFolder {
  readonly path: string;
  /** A PostgreSQL address. The folder then keeps only the key and the log, and any number of processes share it. */
  readonly database: string | null;
  readonly log: Log = createLog(() =>
    this.#lock || (this.database && this.#key) ? logFile(this.path) : null,
  );
  readonly #relay = new Relay(this.log);
  readonly #warn: (warning: Phrase) => void;
  #lock: Lock | null = null;
  #key: SecretKey | null = null;

  constructor(path: string, warn: (warning: Phrase) => void, database = configuredDatabase()) {
    this.database = database;
    this.path = path;
    this.#warn = warn;
  }

  get hasBooks(): boolean {
    return this.database === null && hasBooks(this.path);
  }

  /** A sync of such books would compete with their first screen. */
  get hasLargeBooks(): boolean {
    return (statSync(booksFile(this.path), { throwIfNoEntry: false })?.size ?? 0) >= LARGE_BYTES;
  }

  /**
   * Takes the lock, waiting for other commands to finish. Throws `BooksHeld` if a running app or server has
   * it.
   */
  async hold(): Promise<void> {
    await mkdir(this.path, { recursive: true, mode: 0o700 });
    if (this.database !== null) return;
    const deadline = AbortSignal.timeout(WAIT_SECONDS * 1000);
    while (!deadline.aborted) {
      this.#lock ??= await tryLock(this.path, this.#relay.accept);
      if (this.#lock) return;
      const holder = await Holder.find(this.path, deadline);
      if (holder) throw new BooksHeld(this.path, holder);
      await setTimeout(100);
    }
    throw new Refusal('conflict', phrase('app.booksBusy', { folder: this.path, seconds: WAIT_SECONDS }));
  }

  get engine(): EngineName | undefined {
    const engine = engineName.optional().safeParse(process.env.TALLYWIRE_ENGINE || undefined);
    if (engine.success) return engine.data;
    throw new Refusal(
      'invalid_input',
      phrase('storage.unknownEngine', { native: 'better-sqlite3', portable: 'sql.js' }),
    );
  }

  /** Only while the folder is held. */
  async secretKey(): Promise<SecretKey> {
    this.#key ??= await loadSecretKey({
      folder: this.path,
      fromEnvironment: process.env.TALLYWIRE_SECRET_KEY,
      keychain: systemKeychain(),
      warn: (warning) => {
        this.log.warn({}, inEnglish(warning));
        this.#warn(warning);
      },
    });
    return withInheritedKeys(this.path, this.#key);
  }

  /** With a setup, creates the books. Without one, gives null if there are none. */
  async openBooks(setup?: BookSetup): Promise<Core | null> {
    const { engine, log, path, database } = this;
    if (database !== null) return this.#openShared(database, setup);
    if (!setup && !this.hasBooks) return null;
    await finishRestore(path);
    // Loaded late: a command that goes through the holder needs none of it.
    const [{ openCore }, secretKey] = await Promise.all([import('../core.ts'), this.secretKey()]);
    return openCore({ file: booksFile(path), setup, secretKey, engine, log, quarantine: quarantineIn(path) });
  }

  async #openShared(database: string, setup?: BookSetup): Promise<Core | null> {
    const { openCore } = await import('../core.ts');
    // The lock keeps processes that start together from each making a key. If a running app has the lock, it
    // has made the key already.
    let lock: Lock | null = null;
    for (let tries = 0; !lock && tries < 20; tries++) {
      lock = await tryLock(this.path, (socket) => socket.destroy());
      if (!lock) await setTimeout(100);
    }
    const secretKey = await this.secretKey().finally(() => lock?.release());
    try {
      return await openCore({ file: null, database, setup, secretKey, log: this.log });
    } catch (error) {
      if (error instanceof Refusal && error.code === 'no_books') return null;
      throw error;
    }
  }

  answerCommands(target: RelayTarget): void {
    this.#relay.target = target;
  }

  /** Lets the commands under way finish, then closes the books, and only then lets go of them. */
  async release(books: Core | null): Promise<void> {
    await this.#relay.drain();
    try {
      await books?.close();
    } finally {
      await this.#lock?.release();
      this.#lock = null;
      this.#relay.hangUp();
    }
  }
}
