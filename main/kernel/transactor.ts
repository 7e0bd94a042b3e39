import type { Db } from '../platform/store/db.ts';
import type { Store } from '../platform/store/store.ts';
import type { Caller } from './access/caller.ts';
import { books, settingsOf } from './book/book.ts';
import type { Effects, Services, Transactor, Tx, BeforeCommit } from './tx.ts';

export interface Runtime {
  store: Store;
  services: Services;
  beforeCommit: BeforeCommit;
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
      const result = await store.write(async (db) => {
        const tx = await beginTx(db, services, await identify(db), effects);
        const before = { auditRow: tx.book.lastAuditRow.id, entry: tx.book.lastEntry.id };
        const done = await work(tx);
        await runtime.beforeCommit(tx, before);
        return done;
      });
      runtime.afterCommit(effects);
      return result;
    },
  };
}

/** Runs `work` so that a failure undoes only its part, both in the database and in what `tx` holds in memory. */
export async function allOrNothing<Result>(tx: Tx, work: (tx: Tx) => Promise<Result>): Promise<Result> {
  const inner = { ...tx, book: { ...tx.book }, effects: noEffects() };
  const result = await tx.db.savepoint(() => work(inner));
  Object.assign(tx.book, inner.book);
  for (const owner of inner.effects.changed) tx.effects.changed.add(owner);
  for (const panelId of inner.effects.deliver) tx.effects.deliver.add(panelId);
  for (const panelId of inner.effects.read) tx.effects.read.add(panelId);
  tx.effects.alerts.push(...inner.effects.alerts);
  return result;
}
