import pLimit from 'p-limit';
import { Refusal } from '../../../contract/errors.ts';
import { backupMethods } from '../../../contract/methods/backups.ts';
import { appMethods, type BookSetup } from '../../../contract/methods/books.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { OPERATOR, VISITOR, VISITOR_ID, type Identity } from '../../kernel/access/caller.ts';
import { notSignedIn } from '../../kernel/access/visitor.ts';
import type { Alert } from '../../kernel/alerts.ts';
import type { SettingChange } from '../../kernel/audit/audit.ts';
import type { Download } from '../../kernel/calls/downloads.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import type { Log } from '../../platform/log.ts';
import { explainStorageError } from '../../platform/storage-errors.ts';
import { SqliteStore } from '../../platform/store/sqlite-store.ts';
import { Backups } from '../backups/backups.ts';
import { callBackups, type BackupMethod, type Browse } from '../backups/handlers.ts';
import type { Core } from '../core.ts';
import { DataFolder } from './data-folder.ts';
import { requireOperator, type Session } from './session.ts';
import { version } from './version.ts';

export interface HostOptions {
  folder: string;
  /** An app runs the timers and answers commands. A command does its one job and leaves. */
  role: 'app' | 'command';
  /** Tells the user of a problem that does not stop the books from opening. */
  warn: (warning: Phrase) => void;
}

/** What a transport knows of a caller besides who it is. */
export type CallContext = Pick<Identity, 'actAs' | 'address'>;

/**
 * Which books a caller sees. The owner's screens (`shown`) switch to the demo while it is open. API keys and
 * commands never switch.
 */
type View = 'shown' | 'real' | 'demo';
type AppMethod = keyof typeof appMethods;

const isAppMethod = (method: string): method is AppMethod => Object.hasOwn(appMethods, method);
const isBackupMethod = (method: string): method is BackupMethod => Object.hasOwn(backupMethods, method);

/** What the three shells share: the real books if there are any, the demo while it is shown, and their callers. */
export class Host {
  readonly log: Log;
  readonly backups: Backups;
  /** Set by the shell, for a second start on the same books: raises the window or gives a one-time link. */
  show: () => string | null = () => null;
  /** Set by the shell. Only the real books raise alerts. */
  onAlert: (alert: Alert) => void = () => {};
  /** Set by a shell that has dialogs for choosing a folder or a file. */
  browse: Browse | null = null;

  readonly #folder: DataFolder;
  readonly #role: HostOptions['role'];
  readonly #onSwitch = new Set<() => void>();
  readonly #inTurn = pLimit(1);
  #real: Core | null = null;
  #demo: Core | null = null;
  /** Why the real books did not open. */
  #problem: Refusal | null = null;
  /** Calls wait for this, so that none falls between the old books and the restored ones. */
  #replacing: Promise<unknown> | null = null;

  constructor({ folder, role, warn }: HostOptions) {
    this.#folder = new DataFolder(folder, warn);
    this.#role = role;
    this.log = this.#folder.log;
    this.backups = new Backups(this.#folder, {
      store: () => (this.#real?.store instanceof SqliteStore ? this.#real.store : undefined),
      replaceBooks: (swap) => this.#replaceBooks(swap),
      onChange: () => this.#announce(),
    });
  }

  get hasOpenBooks(): boolean {
    return this.#real !== null;
  }

  get showsDemo(): boolean {
    return this.#demo !== null;
  }

  /** Takes the data folder and opens the books found there. `evenIfBroken` goes on without them, for a restore. */
  async openFolder({ evenIfBroken = false } = {}): Promise<void> {
    try {
      await this.#switch(() => this.#openReal());
    } catch (error) {
      if (!evenIfBroken || error !== this.#problem) throw error;
      this.log.warn({ error }, 'The books could not be opened');
      this.#answerCommands();
    }
  }

  openDemo(): Promise<void> {
    return this.#switch(async () => {
      if (this.#demo) return;
      const { openDemo } = await import('../demo/demo.ts');
      this.#demo = await openDemo(this.log);
      this.#demo.start();
    });
  }

  /** The operator at the screens. */
  owner(context: CallContext = {}): Session {
    return this.#session({ ...OPERATOR, ...context }, 'shown');
  }

  /** The operator at the command line. */
  operator(): Session {
    return this.#session(OPERATOR, 'real');
  }

  /** Someone with no key or cookie, who may call only the public methods. */
  visitor(address: string): Session {
    return this.#session({ ...VISITOR, address }, this.#demo && !this.#real ? 'demo' : 'real');
  }

  async authenticate(key: string, context: CallContext): Promise<Session | null> {
    if (this.#replacing) await this.#replacing;
    for (const view of ['real', 'demo'] as const) {
      const identity = await this.#core(view)?.authenticate(key, context.address);
      if (identity) return this.#session({ ...identity, ...context }, view);
    }
    return null;
  }

  takeDownload(token: string): Download {
    const download = this.#real?.takeDownload(token) ?? this.#demo?.takeDownload(token);
    if (!download) throw new Refusal('not_found', phrase('app.downloadGone'));
    return download;
  }

  async auditSetting(change: SettingChange, identity = OPERATOR): Promise<void> {
    await this.#real?.auditSetting(identity, change);
  }

  wake(): void {
    this.#real?.wake();
    this.#demo?.wake();
  }

  async settle(): Promise<void> {
    await this.#real?.settle();
  }

  async close(): Promise<void> {
    await this.backups.stop();
    return this.#inTurn(async () => {
      await Promise.all([this.#folder.release(this.#real), this.#demo?.close()]);
      this.#real = this.#demo = null;
    });
  }

  #core(view: View): Core | null {
    if (view === 'shown') return this.#demo ?? this.#real;
    return view === 'real' ? this.#real : this.#demo;
  }

  #session(identity: Identity, view: View): Session {
    return {
      identity,
      call: async (method, input) => {
        if (this.#replacing) await this.#replacing;
        if (isAppMethod(method)) return this.#callApp(identity, view, method, input);
        if (isBackupMethod(method)) return this.#callBackups(identity, view, method, input);
        const core = this.#core(view);
        // The real problem names files on this computer, so a visitor gets a general message.
        if (!core && this.#problem && identity.resellerId === VISITOR_ID)
          throw new Refusal('storage', phrase('app.booksNotOpen'));
        if (!core && this.#problem) throw this.#problem;
        if (!core) throw new Refusal('no_books', phrase('app.noBooksYet'));
        return core.call(identity, method, input);
      },
      subscribe: (onChange) => {
        let stop = this.#core(view)?.subscribe(identity, onChange);
        const follow = () => {
          stop?.();
          stop = this.#core(view)?.subscribe(identity, onChange);
          onChange();
        };
        this.#onSwitch.add(follow);
        return () => {
          this.#onSwitch.delete(follow);
          stop?.();
        };
      },
    };
  }

  async #callApp(identity: Identity, view: View, method: AppMethod, input: unknown): Promise<unknown> {
    if (identity.resellerId === VISITOR_ID) throw notSignedIn();
    if (appMethods[method].access === 'operator') requireOperator(identity);
    if (method === 'app.createBooks') {
      const { requestId: _, ...setup } = parseInput(appMethods[method].input, input);
      await this.#switch(() => this.#createBooks(setup, view));
      return {};
    }

    parseInput(appMethods[method].input, input);
    if (method === 'app.status') {
      const core = this.#core(view);
      if (!core && this.#problem)
        return { books: 'broken', ...worded('problem', this.#problem.phrase), version };
      if (!core) return { books: 'none', version };
      return { books: core === this.#demo ? 'demo' : 'open', version };
    }
    if (method === 'app.reopen' && view !== 'demo') return this.openFolder().then(() => ({}));
    if (view !== 'shown') throw new Refusal('forbidden', phrase('app.demoFromScreens'));
    await (method === 'app.openDemo' ? this.openDemo() : this.#switch(() => this.#closeDemo()));
    return {};
  }

  #switch(change: () => Promise<void>): Promise<void> {
    return this.#inTurn(async () => {
      try {
        await change();
      } finally {
        this.#announce();
      }
    });
  }

  #announce(): void {
    for (const follow of this.#onSwitch) follow();
  }

  async #callBackups(identity: Identity, view: View, method: BackupMethod, input: unknown): Promise<unknown> {
    requireOperator(identity);
    if (view === 'demo' || (view === 'shown' && this.#demo))
      throw new Refusal('forbidden', phrase('app.demoHasNoBackups'));
    return callBackups(this, identity, method, input ?? {});
  }

  #replaceBooks(swap: () => Promise<void>): Promise<void> {
    const replaced = this.#switch(async () => {
      const old = this.#real;
      this.#real = null;
      try {
        await old?.close();
        await swap();
      } finally {
        await this.#openReal();
      }
    });
    this.#replacing = replaced.catch(() => {}).then(() => (this.#replacing = null));
    return replaced;
  }

  async #openReal(setup?: BookSetup): Promise<void> {
    try {
      await this.#folder.hold();
      const books = this.#real ? null : await this.#folder.openBooks(setup);
      if (books) this.#take(books);
      this.#problem = null;
    } catch (thrown) {
      const error = explainStorageError(thrown);
      if (!setup && error instanceof Refusal && error.code === 'storage') this.#problem = error;
      throw error;
    }
    this.#answerCommands();
  }

  #take(books: Core): void {
    this.#real = books;
    books.onAlert = (alert) => this.onAlert(alert);
    if (this.#role === 'command') return;
    books.scheduler.add(this.backups.timer);
    books.start({ syncAtOnce: !this.#folder.hasLargeBooks });
  }

  #answerCommands(): void {
    if (this.#role === 'command') return;
    this.#folder.answerCommands({
      call: (method, input) => this.operator().call(method, input),
      takeDownload: (token) => this.takeDownload(token),
      show: () => this.show(),
    });
  }

  async #createBooks(setup: BookSetup, view: View): Promise<void> {
    if (this.#real || this.#folder.hasBooks)
      throw new Refusal(
        'conflict',
        this.#folder.database
          ? phrase('storage.databaseHasBooks')
          : phrase('storage.booksExist', { place: this.#folder.path }),
      );
    await this.#openReal(setup);
    if (view === 'shown') await this.#closeDemo();
  }

  /** If the real books cannot be opened, the demo stays and the caller learns why. */
  async #closeDemo(): Promise<void> {
    await this.#openReal();
    const demo = this.#demo;
    this.#demo = null;
    await demo?.close();
  }
}
