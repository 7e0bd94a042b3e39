import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { iso } from '../../../contract/dates.ts';
import type { BackupFile } from '../../../contract/methods/backups.ts';

const NAME =
  /^tallywire-(?:([0-9a-f]+)-)?(auto|manual|replaced)-(\d{4}-\d\d-\d\dT\d{6}\.\d{3}Z)\.(sqlite|twbackup)$/;

export interface Shelved extends BackupFile {
  /** The uid of the books, where the name has it. */
  book: string | undefined;
}

export function backupName(kind: BackupFile['kind'], at: number, book?: string, encrypted = false): string {
  const stamp = iso(at).replaceAll(':', '');
  return `tallywire-${book ? `${book}-` : ''}${kind}-${stamp}.${encrypted ? 'twbackup' : 'sqlite'}`;
}

/** The files that we named, newest first. A folder that is away has none. */
export async function listBackups(...folders: string[]): Promise<Shelved[]> {
  const found: Shelved[] = [];
  for (const folder of new Set(folders)) {
    for (const name of await readdir(folder).catch(() => [])) {
      const [, book, kind, stamp = '', extension] = NAME.exec(name) ?? [];
      const at = Date.parse(stamp.replace(/T(\d\d)(\d\d)/, 'T$1:$2:'));
      if (Number.isNaN(at) || (kind !== 'auto' && kind !== 'manual' && kind !== 'replaced')) continue;
      const file = join(folder, name);
      const facts = await stat(file).catch(() => null);
      if (facts?.isFile())
        found.push({ file, book, kind, at: iso(at), bytes: facts.size, encrypted: extension === 'twbackup' });
    }
  }
  found.sort((a, b) => Date.parse(b.at) - Date.parse(a.at));
  return found;
}

/** Removes only this book's automatic backups, and never the one just made, whatever the clock says. */
export async function rotate(folder: string, book: string, keep: number, newest: string): Promise<void> {
  const older = (await listBackups(folder)).filter(
    (each) => each.book === book && each.kind === 'auto' && each.file !== newest,
  );
  for (const { file } of older.slice(keep - 1)) await rm(file, { force: true });
}
