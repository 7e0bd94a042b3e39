import { existsSync } from 'node:fs';
import { mkdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { moveDurably } from '../../platform/files/durable-file.ts';
import { keysOf, type SecretKey } from '../../platform/secrets/secrets.ts';
import { hasCode } from '../../platform/storage-errors.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import type { SqliteStore } from '../../platform/store/sqlite-store.ts';
import { decrypt, encrypt, isEncrypted, readPart } from './encryption.ts';
import type { ExaminedBackup } from './examine.ts';
import { copyBooks, examineCopy } from './heavy-work.ts';
import { chunksOf, writePaced } from './paced-file.ts';

/** Where a backup is put together or taken apart, and with what. */
export interface Workspace {
  /** The path for a working copy of the books, in a folder of its own. */
  copy: string;
  key: SecretKey;
  engine: EngineName | undefined;
}

const SQLITE_HEADER = Buffer.from('SQLite format 3\0');

const badFile = (reason: Phrase) => new Refusal('invalid_input', reason, 'file');

const copyPrivately = (from: string, to: string) => writePaced(to, chunksOf(from));

/** Also clears what a killed process left there. One at a time. */
export async function withScratch<Result>(dataFolder: string, work: (copy: string) => Promise<Result>) {
  const scratch = join(dataFolder, 'scratch');
  await rm(scratch, { recursive: true, force: true });
  await mkdir(scratch, { mode: 0o700 });
  try {
    return await work(join(scratch, 'books.sqlite'));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

export function explainUnwritable(error: unknown, folder: string, field?: string): unknown {
  const refusal = (reason: Phrase) => new Refusal('storage', reason, field);
  if (hasCode(error, 'ENOSPC', 'EDQUOT', 'EFBIG')) return refusal(phrase('backups.diskFull', { folder }));
  if (hasCode(error, 'ENOENT', 'ENOTDIR')) return refusal(phrase('backups.noFolder', { folder }));
  if (error instanceof Error && 'syscall' in error) return refusal(phrase('backups.unwritable', { folder }));
  return error;
}

/** Leaves the backup's books at `workspace.copy`, upgraded and verified. The backup itself is only read. */
export async function unpack(workspace: Workspace, file: string, passphrase: string | undefined) {
  if (!(await stat(file).catch(() => null))?.isFile()) throw badFile(phrase('backups.noFile', { file }));
  const header = await readPart(file, 0, SQLITE_HEADER.length).catch(() => {
    throw badFile(phrase('backups.unreadable', { file }));
  });

  let keys: Buffer[] = [];
  if (await isEncrypted(file)) keys = await decrypt(file, workspace.copy, passphrase);
  else if (header.equals(SQLITE_HEADER)) {
    await copyPrivately(file, workspace.copy);
    // Books that were not closed keep their last entries in this file.
    if (existsSync(`${file}-wal`)) await copyPrivately(`${file}-wal`, `${workspace.copy}-wal`);
  } else throw badFile(phrase('backups.notABackup', { file }));

  const key = { ...workspace.key, inherited: [...(workspace.key.inherited ?? []), ...keys] };
  return { ...(await examineCopy(workspace.copy, key, workspace.engine)), keys };
}

/** `file` appears only once it has been read back and verified. */
export async function pack(
  workspace: Workspace,
  store: SqliteStore,
  file: string,
  passphrase?: string,
): Promise<ExaminedBackup> {
  const partial = `${file}.partial`;
  await copyBooks(store, workspace.copy);
  try {
    if (passphrase === undefined) await copyPrivately(workspace.copy, partial);
    else await encrypt(workspace.copy, partial, passphrase, keysOf(workspace.key));
    await rm(workspace.copy);
    const examined = await unpack(workspace, partial, passphrase);
    await moveDurably(partial, file);
    return examined;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    if (!(error instanceof Refusal && error.field)) throw explainUnwritable(error, dirname(file));
    throw new Refusal('storage', phrase('backups.failedCheck', { problem: error.phrase }));
  }
}
