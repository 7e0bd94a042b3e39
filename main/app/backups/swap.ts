import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { z } from 'zod';
import { moveDurably } from '../../platform/files/durable-file.ts';
import { readMachineFile, writeMachineFile } from '../../platform/files/machine-file.ts';
import type { Quarantine } from '../../service/sync/after-restore.ts';
import { booksFile, incomingFile } from '../paths.ts';
import { backupName } from './shelf.ts';

// A restore takes effect with one rename, to `incomingFile`. Killed before that, it has changed nothing.
// Killed after it, the next start takes the remaining steps, each of which can be repeated.

const unread = z.object({ panelIds: z.array(z.int()), lastJobId: z.int() });
const plan = unread.extend({ safetyName: z.string() });

const planFile = (folder: string) => join(folder, 'restore-plan.json');
const unreadFile = (folder: string) => join(folder, 'restored.json');
export const replacedFolder = (folder: string) => join(folder, 'replaced');

/** The books must be closed. Gives the path that the present ones will have, if there are any. */
export async function commitRestore(
  folder: string,
  copy: string,
  { panelIds, lastJobId }: z.infer<typeof unread>,
) {
  const safetyName = backupName('replaced', Date.now());
  await mkdir(replacedFolder(folder), { recursive: true, mode: 0o700 });
  await writeMachineFile(planFile(folder), { panelIds, lastJobId, safetyName });
  await moveDurably(copy, incomingFile(folder));
  return existsSync(booksFile(folder)) ? join(replacedFolder(folder), safetyName) : null;
}

export async function finishRestore(folder: string): Promise<void> {
  if (!existsSync(incomingFile(folder))) return;
  const planned = readMachineFile(planFile(folder), plan);
  if (!planned) return;
  const books = booksFile(folder);
  const safetyCopy = join(replacedFolder(folder), planned.safetyName);
  await writeMachineFile(unreadFile(folder), unread.parse(planned));
  await rm(`${books}-shm`, { force: true });
  for (const suffix of ['-wal', '']) {
    if (existsSync(books + suffix)) await moveDurably(books + suffix, safetyCopy + suffix);
  }
  await moveDurably(incomingFile(folder), books);
  await rm(planFile(folder));
}

export function unreadPanels(folder: string): z.infer<typeof unread> {
  return readMachineFile(unreadFile(folder), unread) ?? { panelIds: [], lastJobId: 0 };
}

export function quarantineIn(folder: string): Quarantine {
  let state = unreadPanels(folder);
  const inTurn = pLimit(1);
  return {
    lastJobId: state.lastJobId,
    holds: (panelId) => state.panelIds.includes(panelId),
    lift: (panelId) =>
      inTurn(async () => {
        const next = { ...state, panelIds: state.panelIds.filter((id) => id !== panelId) };
        await (next.panelIds.length > 0
          ? writeMachineFile(unreadFile(folder), next)
          : rm(unreadFile(folder), { force: true }));
        state = next;
      }),
  };
}
