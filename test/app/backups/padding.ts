import { THREAD_FROM_BYTES } from '../../../main/app/backups/heavy-work.ts';
import { openStore } from '../../../main/platform/store/open.ts';
import { sql } from '../../../main/platform/store/sql.ts';

/** Makes closed books so large that their backups are made and checked in a thread. */
export async function padBooks(file: string) {
  const store = await openStore(file);
  await store.write((db) =>
    db.run(sql`CREATE TABLE padding AS SELECT hex(zeroblob(${THREAD_FROM_BYTES / 2}))`),
  );
  await store.close();
}
