import { dayOf } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import { auditContent, auditRows } from '../audit/audit.ts';
import type { Tx } from '../core/tx.ts';
import { checkNumbering } from '../invoices/verify.ts';
import { entries, entryContent, postingsOf } from '../ledger/entry.ts';
import type { Db } from '../store/db.ts';
import { sql, type Sql } from '../store/sql.ts';
import { books } from './book.ts';
import { EMPTY_CHAIN, nextLink, type ChainEnd } from './chain.ts';

type Examined = Pick<Tx, 'db' | 'book'>;
type Check = (tx: Examined) => Promise<string | undefined>;

function checkEnd(reached: ChainEnd, recorded: ChainEnd, noun: string): string | undefined {
  if (reached.id < recorded.id) return `${noun} ${reached.id + 1} is missing.`;
  return reached.hash === recorded.hash ? undefined : `${noun} ${reached.id} is not the last one recorded.`;
}

async function checkDailyTotals(tx: Examined, totals: Map<string, number>): Promise<string | undefined> {
  const stored = await tx.db.all<{ account: string; day: string; amount: number }>(
    sql`SELECT * FROM account_days`,
  );
  for (const { account, day, amount } of stored) {
    const key = `${account} on ${day}`;
    totals.set(key, (totals.get(key) ?? 0) - amount);
  }
  const wrong = [...totals].find(([, difference]) => difference !== 0);
  return wrong && `The total of ${wrong[0]} does not match its entries.`;
}

const checkEntries: Check = async (tx) => {
  const totals = new Map<string, number>();
  let end = EMPTY_CHAIN;
  for await (const batch of tx.db.batches(entries, sql`TRUE`)) {
    const postings = await postingsOf(tx.db, batch);
    for (const entry of batch) {
      const lines = postings.get(entry.id) ?? [];
      end = nextLink(end, entryContent(entry, lines));
      if (end.id !== entry.id) return `Entry ${end.id} is missing.`;
      if (lines.reduce((sum, line) => sum + line.amount, 0) !== 0)
        return `Entry ${entry.id} does not balance.`;
      if (end.hash !== entry.hash) return `Entry ${entry.id} was changed after it was recorded.`;
      for (const line of lines) {
        const key = `${line.account} on ${dayOf(entry.at, tx.book.zone)}`;
        totals.set(key, (totals.get(key) ?? 0) + line.amount);
      }
    }
  }
  return checkEnd(end, tx.book.lastEntry, 'Entry') ?? checkDailyTotals(tx, totals);
};

const checkAudit: Check = async (tx) => {
  let end = EMPTY_CHAIN;
  for await (const batch of tx.db.batches(auditRows, sql`TRUE`)) {
    for (const row of batch) {
      end = nextLink(end, auditContent(row));
      if (end.id !== row.id) return `Audit row ${end.id} is missing.`;
      if (end.hash !== row.hash) return `Audit row ${row.id} was changed after it was recorded.`;
    }
  }
  return checkEnd(end, tx.book.lastAuditRow, 'Audit row');
};

/** Compares a running total kept on a row `t` with the sum that it stands for. */
function checkTotal(what: string, table: Sql, stored: Sql, recomputed: Sql): Check {
  return async ({ db }) => {
    const [wrong] = await db.all<{ id: number; username: string; stored: number; recomputed: number }>(sql`
      SELECT * FROM (
        SELECT t.id, t.username, ${stored} AS stored, COALESCE((${recomputed}), 0) AS recomputed FROM ${table} t
      ) totals WHERE stored <> recomputed ORDER BY id LIMIT 1`);
    return (
      wrong &&
      `The ${what} ${wrong.id} (${wrong.username}) is ${wrong.stored}, but adds up to ${wrong.recomputed}.`
    );
  };
}

const postedTo = (account: string) =>
  sql`SELECT SUM(amount) FROM postings WHERE reseller_id = t.id AND account = ${account}`;

const checks: Check[] = [
  checkEntries,
  checkAudit,
  checkNumbering,
  checkTotal('balance of reseller', sql`resellers`, sql`t.balance`, sql`0 - (${postedTo('wallet')})`),
  checkTotal('debt of reseller', sql`resellers`, sql`t.owed`, postedTo('receivable')),
  checkTotal(
    'amount held for reseller',
    sql`resellers`,
    sql`t.held`,
    sql`SELECT SUM(price) FROM holds WHERE reseller_id = t.id AND state = 'held'`,
  ),
  checkTotal(
    'usage of reseller',
    sql`resellers`,
    sql`t.used_bytes + t.cleared_bytes`,
    sql`SELECT SUM(quota_bytes) FROM reseller_usage WHERE reseller_id = t.id`,
  ),
  checkTotal(
    'usage of config',
    sql`configs`,
    sql`t.lifetime_bytes`,
    sql`SELECT SUM(bytes) FROM config_usage WHERE config_id = t.id`,
  ),
];

export async function verifyBooks(tx: Examined) {
  const problems: string[] = [];
  for (const check of checks) {
    const problem = await check(tx);
    if (problem) problems.push(problem);
  }
  return {
    ok: problems.length === 0,
    problems,
    entries: tx.book.lastEntry.id,
    auditRows: tx.book.lastAuditRow.id,
  };
}

/** For a copy that is about to take the place of the books. */
export async function requireWhole(db: Db): Promise<void> {
  const { ok, problems } = await verifyBooks({ db, book: await db.get(books, 1) });
  if (!ok)
    throw new Refusal('storage', `The copy does not verify, so nothing was moved. ${problems.join(' ')}`);
}
