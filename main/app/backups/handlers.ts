import { Refusal } from '../../../contract/errors.ts';
import { backupMethods } from '../../../contract/methods/backups.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Identity } from '../../kernel/access/caller.ts';
import type { SettingChange } from '../../kernel/audit/audit.ts';
import { parseInput } from '../../kernel/calls/input.ts';
import type { Backups } from './backups.ts';

export type BackupMethod = keyof typeof backupMethods;

/** A shell's own dialog. Gives null if it is cancelled. */
export type Browse = (kind: 'folder' | 'file') => Promise<string | null>;

interface BackupHost {
  backups: Backups;
  browse: Browse | null;
  auditSetting(change: SettingChange, identity: Identity): Promise<void>;
}

export async function callBackups(
  host: BackupHost,
  identity: Identity,
  method: BackupMethod,
  input: unknown,
) {
  const { backups, browse } = host;
  const handlers: Record<BackupMethod, () => Promise<unknown>> = {
    'backups.status': async () => ({ ...(await backups.status()), canBrowse: browse !== null }),
    'backups.newestGood': async () => ({ backup: await backups.newestGood() }),
    'backups.run': () => backups.run(parseInput(backupMethods['backups.run'].input, input)),
    'backups.inspect': () => backups.inspect(parseInput(backupMethods['backups.inspect'].input, input)),
    'backups.restore': () => backups.restore(parseInput(backupMethods['backups.restore'].input, input)),
    async 'backups.configure'() {
      const meta = await backups.configure(parseInput(backupMethods['backups.configure'].input, input));
      const change: SettingChange = {
        action: 'backups_configured',
        sentence: phrase('backups.configured'),
        meta,
      };
      if (meta.changed.length > 0) await host.auditSetting(change, identity);
      return {};
    },
    async 'backups.browse'() {
      if (!browse) throw new Refusal('conflict', phrase('backups.noDialog'));
      return { path: await browse(parseInput(backupMethods['backups.browse'].input, input).kind) };
    },
  };
  if (backupMethods[method].kind === 'query') parseInput(backupMethods[method].input, input);
  return handlers[method]();
}
