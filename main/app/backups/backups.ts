import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, rmdir } from 'node:fs/promises';
import { isAbsolute, join, resolve, sep } from 'node:path';
import pLimit from 'p-limit';
import { z } from 'zod';
import { HOUR, iso, MINUTE, SECOND } from '../../../contract/dates.ts';
import { errorBody, Refusal } from '../../../contract/errors.ts';
import type { Output, Parsed } from '../../../contract/methods.ts';
import {
  backupFile,
  backupOutcome,
  backupSchedule,
  type BackupContents,
} from '../../../contract/methods/backups.ts';
import { phrase, verbatim } from '../../../contract/phrases/phrase.ts';
import { worded, phraseSchema } from '../../../contract/phrases/worded.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { books } from '../../kernel/book/book.ts';
import type { Timer } from '../../kernel/feature.ts';
import { readMachineFile, writeMachineFile } from '../../platform/files/machine-file.ts';
import type { Log } from '../../platform/log.ts';
import { Secrets, type SecretKey } from '../../platform/secrets/secrets.ts';
import { explainStorageError } from '../../platform/storage-errors.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import type { SqliteStore } from '../../platform/store/sqlite-store.ts';
import { explainUnwritable, pack, unpack, withScratch, type Workspace } from './archive.ts';
import { inheritKeys } from './inherited-keys.ts';
import { backupName, listBackups, rotate } from './shelf.ts';
import { commitRestore, replacedFolder, unreadPanels } from './swap.ts';

const RETRY_AFTER = 15 * MINUTE;
const MAX_LISTED = 50;

/** Version 0.1.0 saved an error without its phrase. */
const savedOutcome = backupOutcome
  .extend({ errorPhrase: phraseSchema.nullish() })
  .transform(({ errorPhrase, ...outcome }) => ({
    ...outcome,
    errorPhrase: errorPhrase ?? (outcome.error === null ? null : verbatim(outcome.error)),
  }));

const savedState = backupSchedule.extend({
  /** Null is `backups` in the data folder. */
  folder: z.string().nullable(),
  sealedPassphrase: z.string().nullable(),
  last: savedOutcome.nullable(),
});
type State = z.infer<typeof savedState>;
const FIRST_STATE: State = { everyHours: 24, keep: 14, folder: null, sealedPassphrase: null, last: null };

const asAudited = ({ sealedPassphrase, ...rest }: State) => ({ ...rest, passphrase: sealedPassphrase });

/** What backups need of the data folder. */
interface HeldFolder {
  readonly path: string;
  readonly log: Log;
  readonly database: string | null;
  readonly engine: EngineName | undefined;
  hold(): Promise<void>;
  secretKey(): Promise<SecretKey>;
}

/** What backups need of whoever holds the books. */
export interface BooksKeeper {
  store(): SqliteStore | undefined;
  /** Closes the books, runs `swap`, and opens whichever books are then in place. */
  replaceBooks(swap: () => Promise<void>): Promise<void>;
  onChange(): void;
}

function absolute(path: string, field: string): string {
  if (isAbsolute(path)) return resolve(path);
  throw new Refusal('invalid_input', phrase('backups.wholePath'), field);
}

function refuseTemporaryKey({ source }: SecretKey): void {
  if (source !== 'memory') return;
  throw new Refusal('conflict', phrase('backups.needKeychain'));
}

/** The backups of one data folder. One is made, checked or restored at a time. */
export class Backups {
  readonly timer: Timer = { name: 'backups', everyMs: 30 * SECOND, tick: () => this.runIfDue(Date.now()) };
  readonly #folder: HeldFolder;
  readonly #keeper: BooksKeeper;
  readonly #inTurn = pLimit(1);
  /** Also kept in memory, because "the disk is full" cannot be saved to a full disk. */
  #last: State['last'] = null;
  #stopped = false;

  constructor(folder: HeldFolder, keeper: BooksKeeper) {
    this.#folder = folder;
    this.#keeper = keeper;
  }

  async status(): Promise<Omit<Output<'backups.status'>, 'canBrowse'>> {
    const { everyHours, keep, sealedPassphrase, last } = this.#state;
    const found = await listBackups(this.#shelf, this.#ownShelf, replacedFolder(this.#folder.path));
    return {
      everyHours,
      keep,
      last,
      folder: this.#shelf,
      encrypted: sealedPassphrase !== null,
      files: found.slice(0, MAX_LISTED).map((each) => backupFile.parse(each)),
      unreadPanels: unreadPanels(this.#folder.path).panelIds.length,
    };
  }

  /** Gives what changed, for the audit log. */
  configure({ everyHours, keep, folder, passphrase }: Parsed<'backups.configure'>) {
    return this.#queueInWorkspace(async ({ key }) => {
      const before = this.#state;
      const state = { ...before, everyHours: everyHours ?? before.everyHours, keep: keep ?? before.keep };
      if (folder !== undefined) state.folder = await this.#usableFolder(absolute(folder, 'folder'));
      if (passphrase) refuseTemporaryKey(key);
      if (passphrase !== undefined) state.sealedPassphrase = passphrase && new Secrets(key).seal(passphrase);
      await this.#save(state);

      return describeEdit(asAudited(before), asAudited(state), ['passphrase']);
    });
  }

  async run({ file, passphrase }: Parsed<'backups.run'>): Promise<BackupContents> {
    if (file === undefined) return this.#toShelf('manual', Date.now(), passphrase);
    const target = absolute(file, 'file');
    return this.#queueInWorkspace((workspace) => this.#write(workspace, target, passphrase));
  }

  /** A failure is recorded and not thrown. */
  async runIfDue(now: number): Promise<void> {
    const { everyHours, last } = this.#state;
    if (this.#stopped || everyHours === 0 || !this.#keeper.store() || this.#inTurn.activeCount > 0) return;
    const wait = last?.error ? RETRY_AFTER : everyHours * HOUR;
    if (last && Math.abs(now - Date.parse(last.at)) < wait) return;
    await this.#toShelf('auto', now).catch((error: unknown) =>
      this.#folder.log.warn({ error }, 'An automatic backup failed'),
    );
  }

  inspect({ file, passphrase }: Parsed<'backups.inspect'>): Promise<BackupContents> {
    return this.#queueInWorkspace(async (workspace) => ({
      file,
      ...(await this.#unpack(workspace, file, passphrase)).contents,
    }));
  }

  async newestGood(): Promise<BackupContents | null> {
    for (const { file, kind } of await listBackups(this.#shelf, this.#ownShelf)) {
      if (kind === 'replaced') continue;
      try {
        return await this.inspect({ file });
      } catch (error) {
        if (!(error instanceof Refusal && error.code === 'invalid_input')) throw error;
      }
    }
    return null;
  }

  restore({ file, passphrase }: Parsed<'backups.restore'>): Promise<Output<'backups.restore'>> {
    return this.#queueInWorkspace(async (workspace) => {
      if (this.#folder.database) throw new Refusal('conflict', phrase('backups.restoreIntoFolder'));
      const backup = await this.#unpack(workspace, file, passphrase);
      if (backup.keys.length > 0) refuseTemporaryKey(workspace.key);
      await inheritKeys(this.#folder.path, workspace.key, backup.keys);
      let safetyCopy: string | null = null;
      await this.#keeper.replaceBooks(async () => {
        safetyCopy = await commitRestore(this.#folder.path, workspace.copy, backup);
      });
      this.#folder.log.info({ file, safetyCopy }, 'Restored a backup');
      return { file, ...backup.contents, safetyCopy };
    });
  }

  /** Lets the work under way finish. */
  stop(): Promise<void> {
    this.#stopped = true;
    return this.#inTurn(() => {});
  }

  get #stateFile(): string {
    return join(this.#folder.path, 'backups.json');
  }

  get #state(): State {
    const saved = readMachineFile(this.#stateFile, savedState) ?? FIRST_STATE;
    return { ...saved, last: this.#last ?? saved.last };
  }

  get #ownShelf(): string {
    return join(this.#folder.path, 'backups');
  }

  get #shelf(): string {
    return this.#state.folder ?? this.#ownShelf;
  }

  get #store(): SqliteStore {
    const store = this.#keeper.store();
    if (!store) throw new Refusal('no_books', phrase('backups.noBooksFile'));
    return store;
  }

  async #save(state: State): Promise<void> {
    try {
      await writeMachineFile(this.#stateFile, state);
    } finally {
      this.#keeper.onChange();
    }
  }

  async #usableFolder(folder: string): Promise<string | null> {
    if (folder === this.#ownShelf) return null;
    if ((folder + sep).startsWith(this.#folder.path + sep)) {
      throw new Refusal('invalid_input', phrase('backups.folderInsideData'), 'folder');
    }
    try {
      await rmdir(await mkdtemp(join(folder, '.tallywire-')));
    } catch (error) {
      throw explainUnwritable(error, folder, 'folder');
    }
    return folder;
  }

  #queueInWorkspace<Result>(work: (workspace: Workspace) => Promise<Result>): Promise<Result> {
    return this.#inTurn(() => this.#inWorkspace(work));
  }

  async #inWorkspace<Result>(work: (workspace: Workspace) => Promise<Result>): Promise<Result> {
    const folder = this.#folder;
    try {
      await folder.hold();
      const key = await folder.secretKey();
      return await withScratch(folder.path, (copy) => work({ copy, key, engine: folder.engine }));
    } catch (error) {
      throw explainStorageError(error);
    }
  }

  /** Undefined if there is none, and null if its key is gone. */
  #savedPassphrase({ key }: Workspace): string | null | undefined {
    const { sealedPassphrase } = this.#state;
    return sealedPassphrase === null ? undefined : new Secrets(key).unseal(sealedPassphrase);
  }

  #unpack(workspace: Workspace, file: string, passphrase: string | undefined) {
    return unpack(
      workspace,
      absolute(file, 'file'),
      passphrase || (this.#savedPassphrase(workspace) ?? undefined),
    );
  }

  async #write(workspace: Workspace, file: string, passphrase: string | undefined): Promise<BackupContents> {
    if (existsSync(file)) throw new Refusal('conflict', phrase('backups.fileExists', { file }), 'file');
    if (passphrase !== undefined) refuseTemporaryKey(workspace.key);
    return { file, ...(await pack(workspace, this.#store, file, passphrase)).contents };
  }

  #toShelf(kind: 'auto' | 'manual', now: number, given?: string): Promise<BackupContents> {
    const make = async (workspace: Workspace) => {
      const passphrase = given ?? this.#savedPassphrase(workspace);
      if (passphrase === null) {
        throw new Refusal('conflict', phrase('backups.passphraseUnreadable'));
      }
      const { uid } = await this.#store.read((db) => db.get(books, 1));
      const { folder, keep } = this.#state;
      // We never create a folder that the owner chose. If its drive is disconnected, backups would fill the
      // wrong disk.
      if (folder === null) await mkdir(this.#ownShelf, { recursive: true, mode: 0o700 });
      const file = join(this.#shelf, backupName(kind, now, uid, passphrase !== undefined));
      const made = await this.#write(workspace, file, passphrase);
      if (kind === 'auto') await rotate(this.#shelf, uid, keep, file);
      return made;
    };
    return this.#inTurn(async () => {
      try {
        const made = await this.#inWorkspace(make);
        this.#last = { at: iso(now), file: made.file, ...worded('error', null) };
        return made;
      } catch (error) {
        this.#last = { at: iso(now), file: null, ...worded('error', errorBody(error).phrase) };
        throw error;
      } finally {
        await this.#save(this.#state).catch((error: unknown) =>
          this.#folder.log.warn({ error }, "A backup's result could not be recorded"),
        );
      }
    });
  }
}
