import { dayOf, MINUTE } from '../../contract/dates.ts';
import { incomeType } from '../../contract/methods/ledger.ts';
import type { Column, Row } from '../../contract/report-shape.ts';
import { withinDays } from '../books/book.ts';
import type { Transactor, Tx } from '../core/tx.ts';
import { ownedWithin } from '../resellers/scope.ts';
import { allOf, sql, type Sql } from '../store/sql.ts';
import { column, summed } from './columns.ts';
import { betweenDays, idWindows, newestPostingId, type OpenReport, type ReportFilter } from './report.ts';

const WINDOW_POSTINGS = 10_000;
const ACCOUNTS = [...incomeType.options.map((type) => `income:${type}`), 'refunds', 'bonus'];
/** Every zone's months begin on a quarter of an hour, so the database can group without knowing the zone. */
const QUARTER_HOUR = 15 * MINUTE;

type Key = string | number | null;
interface Sum {
  key: Key;
  account: string;
  credit: number;
}

interface Grouping {
  columns: Column[];
  /** What to group postings `p` of entries `e` by. */
  ofPosting: Sql;
  /** Turns that into the row's key, where the two differ. */
  toKey?: (value: Key, zone: string) => Key;
  /** The key on `account_days`, where the daily totals can answer. */
  ofDay?: Sql;
  /** Gives the cells that name a row. */
  naming: (tx: Tx) => Promise<(key: Key) => Row>;
  inKeyOrder?: true;
}

async function* postedSums(tx: Tx, read: Transactor['read'], by: Grouping, where: Sql, newestId: number) {
  for (const window of idWindows(newestId, WINDOW_POSTINGS)) {
    const sums = await read(({ db }) =>
      db.all<Sum>(sql`
        SELECT ${by.ofPosting} AS key, p.account, 0 - SUM(p.amount) AS credit
        FROM postings p JOIN entries e ON e.id = p.entry_id WHERE p.id ${window} AND ${where} GROUP BY 1, 2`),
    );
    for (const sum of sums) yield { ...sum, key: by.toKey ? by.toKey(sum.key, tx.book.zone) : sum.key };
  }
}

async function sumsOf(tx: Tx, read: Transactor['read'], by: Grouping, filter: ReportFilter) {
  if (by.ofDay && filter.resellerId === undefined) {
    return tx.db.all<Sum>(sql`
      SELECT ${by.ofDay} AS key, account, 0 - SUM(amount) AS credit FROM account_days
      WHERE account IN ${ACCOUNTS} AND ${betweenDays(filter)} GROUP BY 1, 2`);
  }
  const where = allOf(
    sql`p.account IN ${ACCOUNTS}`,
    withinDays(tx.book, sql`p.at`, filter),
    await ownedWithin(tx, sql`e.reseller_id`, filter.resellerId),
  );
  return postedSums(tx, read, by, where, await newestPostingId(tx));
}

const figureColumns = [
  summed('sales'),
  summed('refunds'),
  summed('bonuses'),
  summed('net', 'amount', 'Net income'),
];

/** Refunds and bonuses are negative, so that a row adds up to its net income. */
function incomeReport(by: Grouping): OpenReport {
  return async (tx, read, filter) => {
    const sums = await sumsOf(tx, read, by, filter);
    const cellsOf = await by.naming(tx);
    async function* rows(): AsyncGenerator<Row> {
      const groups = new Map<Key, Record<'sales' | 'refunds' | 'bonuses' | 'net', number>>();
      for await (const { key, account, credit } of sums) {
        const figures = groups.get(key) ?? { sales: 0, refunds: 0, bonuses: 0, net: 0 };
        figures[account === 'bonus' ? 'bonuses' : account === 'refunds' ? account : 'sales'] += credit;
        figures.net += credit;
        groups.set(key, figures);
      }
      const sorted = [...groups];
      sorted.sort(([keyA, a], [keyB, b]) => {
        return (by.inKeyOrder ? 0 : b.net - a.net) || String(keyA).localeCompare(String(keyB));
      });
      for (const [key, figures] of sorted) yield { ...cellsOf(key), ...figures };
    }
    return { columns: [...by.columns, ...figureColumns], rows: rows() };
  };
}

async function rowsById({ db }: Tx, query: Sql, ofNone: Row) {
  const found = await db.all<Row>(query);
  const byId = new Map(found.map(({ id = null, ...cells }) => [id, cells]));
  return (key: Key) => byId.get(key) ?? ofNone;
}

const typeOf = (account: Key) => (account === 'refunds' ? 'refund' : String(account).replace('income:', ''));

export const incomeByType = incomeReport({
  columns: [column('type')],
  ofPosting: sql`p.account`,
  ofDay: sql`account`,
  naming: async () => (account) => ({ type: typeOf(account) }),
});

export const incomeByMonth = incomeReport({
  columns: [column('month')],
  ofPosting: sql`p.at / CAST(${QUARTER_HOUR} AS BIGINT)`,
  toKey: (quarter, zone) => dayOf(Number(quarter) * QUARTER_HOUR, zone).slice(0, 7),
  ofDay: sql`SUBSTR(day, 1, 7)`,
  naming: async () => (month) => ({ month }),
  inKeyOrder: true,
});

export const incomeByPlan = incomeReport({
  columns: [column('plan')],
  ofPosting: sql`e.plan_id`,
  naming: (tx) => rowsById(tx, sql`SELECT id, name AS plan FROM plans`, { plan: 'No plan' }),
});

export const incomeByReseller = incomeReport({
  columns: [column('reseller'), column('name')],
  ofPosting: sql`e.reseller_id`,
  naming: (tx) =>
    rowsById(tx, sql`SELECT id, username AS reseller, name FROM resellers`, {
      reseller: null,
      name: tx.book.name,
    }),
});
