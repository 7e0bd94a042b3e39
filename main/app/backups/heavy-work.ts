import { once } from 'node:events';
import { stat } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../contract/errors.ts';
import { Secrets, type SecretKey } from '../../platform/secrets/secrets.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import type { SqliteStore } from '../../platform/store/sqlite-store.ts';
import type { WorkerTask, WorkerReply } from './backup-worker.ts';
import type { ExaminedBackup } from './examine.ts';

// SQLite holds its thread while it copies or checks a file, so large books get a thread of their own.

/** Smaller books are done sooner than a thread starts. */
export const THREAD_FROM_BYTES = 4 * 1024 * 1024;

/** The worker is this file's neighbour, both as source and when built. */
const here = fileURLToPath(import.meta.url);
const workerFile = join(dirname(here), `backup-worker${extname(here)}`);

const isLarge = async (file: string) => (await stat(file)).size >= THREAD_FROM_BYTES;

/** Resolves once the thread has ended, and so has let go of its files and its memory. */
async function inThread(task: WorkerTask): Promise<WorkerReply> {
  const worker = new Worker(workerFile, {
    workerData: task,
    execArgv: [],
    resourceLimits: { maxYoungGenerationSizeMb: 12 },
  });
  const replies: WorkerReply[] = [];
  worker.on('message', (reply: WorkerReply) => replies.push(reply));
  await once(worker, 'exit');
  const [reply] = replies;
  if (!reply) throw new Error(`The thread for a backup's ${task.kind} ended without an answer.`);
  if (reply.refusal) throw new Refusal(reply.refusal.code, reply.refusal.phrase, reply.refusal.field);
  return reply;
}

export async function copyBooks(store: SqliteStore, copy: string): Promise<void> {
  const { file, engineName } = store;
  if (file === null || engineName !== 'better-sqlite3' || !(await isLarge(file))) return store.copyTo(copy);
  await inThread({ kind: 'snapshot', books: file, copy });
}

export async function examineCopy(
  copy: string,
  key: SecretKey,
  engine?: EngineName,
): Promise<ExaminedBackup> {
  const { examined } = (await isLarge(copy)) ? await inThread({ kind: 'examine', copy, key, engine }) : {};
  if (examined) return examined;
  // Loaded late, like the core: a command that goes through the holder needs none of it.
  const { examine } = await import('./examine.ts');
  return examine(copy, new Secrets(key), engine);
}
