import { books, settingsOf } from '../books/book.ts';
import { withMessages } from '../messages/follow-up.ts';
import type { Db } from '../store/db.ts';
import type { Store } from '../store/store.ts';
import type { Caller } from './caller.ts';
import type { Effects, Services, Transactor, Tx } from './tx.ts';

export interface Runtime {
  store: Store;
  services: Services;
  afterCommit(effects: Effects): void;
}

export const noEffects = (): Effects => ({
  changed: new Set(),
  deliver: new Set(),
  read: new Set(),
  alerts: [],
});

export async function beginTx(
  db: Db,
  services: Services,
  caller: Caller,
  effects = noEffects(),
): Promise<Tx> {
  const book = await db.get(books, 1);
  return { db, caller, now: services.clock.now(), book, settings: settingsOf(book), services, effects };
}

/** `identify` runs inside each transaction, so the caller's rights cannot change under it. */
export function transactorFor(runtime: Runtime, identify: (db: Db) => Promise<Caller>): Transactor {
  const { store, services } = runtime;
  return {
    read: (work) => store.read(async (db) => work(await beginTx(db, services, await identify(db)))),
    async write(work) {
      const effects = noEffects();
      const result = await store.write(async (db) =>
        withMessages(await beginTx(db, services, await identify(db), effects), work),
      );
      runtime.afterCommit(effects);
      return result;
    },
  };
}
