import { parentPort, workerData } from 'node:worker_threads';
import { errorBody, Refusal, type ErrorBody } from '../../../contract/errors.ts';
import { Secrets, type SecretKey } from '../../platform/secrets/secrets.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import type { ExaminedBackup } from './examine.ts';

export type WorkerTask =
  | { kind: 'snapshot'; books: string; copy: string }
  | { kind: 'examine'; copy: string; key: SecretKey; engine: EngineName | undefined };

export interface WorkerReply {
  examined?: ExaminedBackup;
  /** A thrown `Refusal` would lose its class on the way. */
  refusal?: ErrorBody;
}

async function run(task: WorkerTask): Promise<WorkerReply> {
  if (task.kind === 'snapshot') {
    const { snapshot } = await import('./snapshot.ts');
    await snapshot(task.books, task.copy);
    return {};
  }
  const { examine } = await import('./examine.ts');
  return { examined: await examine(task.copy, new Secrets(task.key), task.engine) };
}

void run(workerData)
  .catch((error: unknown): WorkerReply => {
    if (error instanceof Refusal) return { refusal: errorBody(error) };
    // SQLite's own errors would arrive without their message.
    throw new Error(String(error));
  })
  // oxlint-disable-next-line unicorn/require-post-message-target-origin -- A thread's port has no origin.
  .then((reply) => parentPort?.postMessage(reply));
