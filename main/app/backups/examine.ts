import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { BackupContents } from '../../../contract/methods/backups.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { operatorCaller } from '../../kernel/access/authorize.ts';
import { SYSTEM } from '../../kernel/access/caller.ts';
import { beginTx } from '../../kernel/transactor.ts';
import type { Tx } from '../../kernel/tx.ts';
import { systemClock } from '../../platform/clock.ts';
import { silentLog } from '../../platform/log.ts';
import { systemRandom } from '../../platform/random.ts';
import type { Secrets } from '../../platform/secrets/secrets.ts';
import type { Db } from '../../platform/store/db.ts';
import type { EngineName } from '../../platform/store/engine.ts';
import { openStore } from '../../platform/store/open.ts';
import { inSlices } from '../../platform/store/slices.ts';
import { quoted, sql, type Sql } from '../../platform/store/sql.ts';
import { Throttle } from '../../platform/throttle.ts';
import { LIVE } from '../../service/configs/config.ts';
import { verifyCopy } from '../books/verify.ts';
import { damagedBackup, tooNew } from './encryption.ts';

export interface ExaminedBackup {
  contents: Omit<BackupContents, 'file'>;
  panelIds: number[];
  lastJobId: number;
}

const SECRETS_PER_READ = 500;

/** Table by table, so that calls get their turn in between. */
async function checkPages(db: Db): Promise<void> {
  for (const { name } of await db.all<{ name: string }>(
    sql`SELECT name FROM sqlite_master WHERE type = 'table'`,
  )) {
    const [found] = await db.all<{ integrityCheck: string }>(sql`PRAGMA integrity_check(${quoted(name)})`);
    if (found?.integrityCheck !== 'ok')
      throw damagedBackup(phrase('backups.tableUnreadable', { table: name }));
  }
}

/** Every credential is in a column named `sealed_…`. */
async function countLockedSecrets({ db, services }: Tx): Promise<number> {
  const columns = await db.all<{ owner: string; name: string }>(sql`
    SELECT t.name AS owner, c.name FROM sqlite_master t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND c.name GLOB 'sealed_*'`);
  let locked = 0;
  for (const { owner, name } of columns) {
    const take = (rest: Sql) =>
      db.all<{ id: number; sealed: string }>(sql`
        SELECT rowid AS id, ${quoted(name)} AS sealed FROM ${quoted(owner)} WHERE ${quoted(name)} <> '' AND ${rest}`);
    for await (const rows of inSlices(SECRETS_PER_READ, take, sql`rowid`))
      locked += rows.filter(({ sealed }) => services.secrets.unseal(sealed) === null).length;
  }
  return locked;
}

async function describe(tx: Tx): Promise<ExaminedBackup> {
  const { db, book } = tx;
  const { problemPhrases: problems, entries } = await verifyCopy(tx);
  if (problems.length > 0) throw damagedBackup(phrase('ledger.problems', { problems }));
  const panels = await db.all<{ id: number }>(sql`SELECT id FROM panels WHERE removed_at IS NULL`);
  return {
    panelIds: panels.map(({ id }) => id),
    lastJobId: await db.number(sql`SELECT MAX(id) FROM jobs`),
    contents: {
      name: book.name,
      unit: book.unit,
      decimals: book.decimals,
      zone: book.zone,
      lastChangeAt: iso(await db.number(sql`SELECT at FROM audit WHERE id = ${book.lastAuditRow.id}`)),
      resellers: await db.number(sql`SELECT COUNT(*) FROM resellers WHERE deleted_at IS NULL`),
      configs: await db.number(sql`SELECT COUNT(*) FROM configs WHERE status IN ${LIVE}`),
      panels: panels.length,
      entries,
      creditOutstanding: await db.number(sql`SELECT SUM(balance) FROM resellers`),
      lockedSecrets: await countLockedSecrets(tx),
    },
  };
}

/** The store's errors are worded for the books in use. This rewords them for a backup. */
function aboutBackup(error: unknown): unknown {
  if (!(error instanceof Error) || (error instanceof Refusal && error.code !== 'storage')) return error;
  const key = error instanceof Refusal ? error.phrase.key : null;
  if (key === 'storage.tooNew') return tooNew();
  const isUnreadable = key === null || key === 'storage.damaged' || key === 'storage.notBooks';
  return isUnreadable ? damagedBackup(phrase('backups.notBooks')) : error;
}

/** Opens a scratch copy of some books, upgrades it, verifies it and says what it holds. */
export async function examine(copy: string, secrets: Secrets, engine?: EngineName): Promise<ExaminedBackup> {
  const services = {
    clock: systemClock,
    random: systemRandom,
    panelKinds: [],
    log: silentLog,
    secrets,
    throttle: new Throttle(systemClock),
  };
  try {
    const store = await openStore(copy, engine);
    try {
      return await store.readSlowly(async (db) => {
        // The system caches the file too, and a process keeps the memory that SQLite once took.
        await db.all(sql`PRAGMA cache_size = -4000`);
        await checkPages(db);
        return describe(await beginTx(db, services, operatorCaller(SYSTEM)));
      });
    } finally {
      await store.close();
    }
  } catch (error) {
    throw aboutBackup(error);
  }
}
