import { closeSync, fdatasyncSync, openSync } from 'node:fs';
import Database from 'better-sqlite3';
import { SYNC_EVERY_BYTES } from './paced-file.ts';

/** Copies open books as they are now, on a connection of its own. Later commits neither wait for it nor restart it. */
export async function snapshot(books: string, copy: string): Promise<void> {
  const target = openSync(copy, 'w', 0o600);
  let source: Database.Database | undefined;
  try {
    source = new Database(books, { readonly: true });
    // Each page is read once, so a cache would only take memory.
    source.exec('PRAGMA cache_size = 64; BEGIN; SELECT COUNT(*) FROM sqlite_master');
    const pagesPerStep = SYNC_EVERY_BYTES / Number(source.pragma('page_size', { simple: true }));
    await source.backup(copy, {
      progress() {
        fdatasyncSync(target);
        return pagesPerStep;
      },
    });
  } finally {
    source?.close();
    closeSync(target);
  }
}
