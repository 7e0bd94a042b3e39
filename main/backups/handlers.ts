import { Refusal } from '../../contract/errors.ts';
import { backupMethods } from '../../contract/methods/backups.ts';
import { parseInput } from '../core/input.ts';
import type { Backups } from './backups.ts';

export type BackupMethod = keyof typeof backupMethods;

/** A shell's own dialog. Gives null if it is cancelled. */
export type Browse = (kind: 'folder' | 'file') => Promise<string | null>;

export async function callBackups(
  backups: Backups,
  browse: Browse | null,
  method: BackupMethod,
  input: unknown,
) {
  const handlers: Record<BackupMethod, () => Promise<unknown>> = {
    'backups.status': async () => ({ ...(await backups.status()), canBrowse: browse !== null }),
    'backups.newestGood': async () => ({ backup: await backups.newestGood() }),
    'backups.run': () => backups.run(parseInput(backupMethods['backups.run'].input, input)),
    'backups.inspect': () => backups.inspect(parseInput(backupMethods['backups.inspect'].input, input)),
    'backups.restore': () => backups.restore(parseInput(backupMethods['backups.restore'].input, input)),
    async 'backups.configure'() {
      await backups.configure(parseInput(backupMethods['backups.configure'].input, input));
      return {};
    },
    async 'backups.browse'() {
      if (!browse) throw new Refusal('conflict', 'Only the desktop app has this dialog. Type the path.');
      return { path: await browse(parseInput(backupMethods['backups.browse'].input, input).kind) };
    },
  };
  if (backupMethods[method].kind === 'query') parseInput(backupMethods[method].input, input);
  return handlers[method]();
}
