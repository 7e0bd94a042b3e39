import { monthOf } from '../../../contract/calendars.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import type { Column, Row } from '../../../contract/report-shape.ts';
import { ownedWithin } from '../../kernel/access/scope.ts';
import { withinDays } from '../../kernel/book/book.ts';
import type { Reseller } from '../../kernel/tree/reseller.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import type { Account } from '../../money/ledger/entry.ts';
import {
  dailyIncomeUnder,
  INCOME_ACCOUNTS,
  incomeBy,
  incomeIn,
  incomeWithin,
  netOf,
  NO_INCOME,
  plusIncome,
  type Income,
} from '../../money/ledger/income-totals.ts';
import { allOf, sql, type Sql } from '../../platform/store/sql.ts';
import { column, summed, coded, phrased } from './columns.ts';
import { betweenDays, idWindows, newestPostingId, type OpenReport, type ReportFilter } from './report.ts';

const WINDOW_POSTINGS = 10_000;

type Key = string | number;
/** A key may come more than once. */
type Sums = Iterable<[Key, Income]> | AsyncIterable<[Key, Income]>;

interface Grouping {
  columns: Column[];
  sums: (tx: Tx, read: Transactor['read'], filter: ReportFilter) => Promise<Sums>;
  /** Gives the cells that name a row. */
  naming: (tx: Tx) => Promise<(key: Key) => Row>;
  inKeyOrder?: true;
}

async function incomeByKey({ db }: Tx, query: Sql): Promise<[Key, Income][]> {
  const sums = await db.all<{ key: Key; account: Account; amount: number }>(query);
  return sums.map((sum) => [sum.key, incomeIn([sum])]);
}

function ofEachAccount(tx: Tx, filter: ReportFilter): Promise<Sums> {
  return incomeByKey(
    tx,
    sql`SELECT account AS key, account, SUM(amount) AS amount FROM account_days
      WHERE account IN ${INCOME_ACCOUNTS} AND ${betweenDays(filter)} GROUP BY 1, 2`,
  );
}

/** No total splits one subtree's income by type or by plan, so postings `p` of entries `e` are added up. */
async function fromPostings(tx: Tx, read: Transactor['read'], key: Sql, filter: ReportFilter): Promise<Sums> {
  const newestId = await newestPostingId(tx);
  const where = allOf(
    sql`p.account IN ${INCOME_ACCOUNTS}`,
    withinDays(tx.book, sql`p.at`, filter),
    await ownedWithin(tx, sql`e.reseller_id`, filter.resellerId),
  );
  async function* sums() {
    for (const window of idWindows(newestId, WINDOW_POSTINGS)) {
      const query = sql`SELECT ${key} AS key, p.account, SUM(p.amount) AS amount
        FROM postings p JOIN entries e ON e.id = p.entry_id WHERE p.id ${window} AND ${where} GROUP BY 1, 2`;
      yield* await read((later) => incomeByKey(later, query));
    }
  }
  return sums();
}

/** A reseller's totals cover its subtree, so each child's are taken off its parent's. */
async function ofEachReseller(tx: Tx, filter: ReportFilter): Promise<Sums> {
  const wanted = await ownedWithin(tx, sql`id`, filter.resellerId);
  const members = sql`SELECT id, parent_id FROM resellers WHERE ${wanted}`;
  const ids = filter.resellerId === undefined ? sql`${members} UNION ALL SELECT 0, NULL` : members;
  const subtrees = await incomeWithin(tx.db, 'reseller', ids, filter);
  const sums: [Key, Income][] = [...subtrees];
  for (const { id, parentId } of await tx.db.all<Pick<Reseller, 'id' | 'parentId'>>(members)) {
    if (parentId !== null && subtrees.has(parentId))
      sums.push([parentId, plusIncome(NO_INCOME, subtrees.get(id) ?? NO_INCOME, -1)]);
  }
  return sums;
}

const figureColumns = [summed('sales'), summed('refunds'), summed('bonuses'), summed('net')];

/** Refunds and bonuses are negative, so that a row adds up to its net income. */
function incomeReport(by: Grouping): OpenReport {
  return async (tx, read, filter) => {
    const sums = await by.sums(tx, read, filter);
    const cellsOf = await by.naming(tx);
    async function* rows(): AsyncGenerator<Row> {
      const groups = new Map<Key, Income>();
      for await (const [key, income] of sums)
        groups.set(key, plusIncome(groups.get(key) ?? NO_INCOME, income));
      const sorted = [...groups].filter(([, { postings }]) => postings > 0);
      sorted.sort(([keyA, a], [keyB, b]) => {
        return (by.inKeyOrder ? 0 : netOf(b) - netOf(a)) || String(keyA).localeCompare(String(keyB));
      });
      for (const [key, income] of sorted) {
        const { sales, refunds, bonuses } = income;
        yield { ...cellsOf(key), sales, refunds, bonuses, net: netOf(income) };
      }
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
  columns: [coded('type')],
  sums: (tx, read, filter) =>
    filter.resellerId === undefined
      ? ofEachAccount(tx, filter)
      : fromPostings(tx, read, sql`p.account`, filter),
  naming: async () => (account) => ({ type: typeOf(account) }),
});

export const incomeByMonth = incomeReport({
  columns: [column('month')],
  async sums(tx, _read, { resellerId, from = '', to, calendar = 'gregory' }) {
    const days = await dailyIncomeUnder(tx.db, resellerId);
    return incomeBy(
      days.filter(({ day }) => day >= from && day <= (to ?? day)),
      (day) => monthOf(day, calendar),
    );
  },
  naming: async () => (month) => ({ month }),
  inKeyOrder: true,
});

const NO_PLAN = phrase('reports.noPlan');

export const incomeByPlan = incomeReport({
  columns: [phrased('plan')],
  sums: (tx, read, filter) =>
    filter.resellerId === undefined
      ? incomeWithin(tx.db, 'plan', sql`SELECT id FROM plans UNION ALL SELECT 0`, filter)
      : fromPostings(tx, read, sql`COALESCE(e.plan_id, 0)`, filter),
  naming: (tx) =>
    rowsById(tx, sql`SELECT id, name AS plan FROM plans`, {
      plan: inEnglish(NO_PLAN),
      planPhrase: JSON.stringify(NO_PLAN),
    }),
});

export const incomeByReseller = incomeReport({
  columns: [column('reseller'), column('name')],
  sums: (tx, _read, filter) => ofEachReseller(tx, filter),
  naming: (tx) =>
    rowsById(tx, sql`SELECT id, username AS reseller, name FROM resellers`, {
      reseller: null,
      name: tx.book.name,
    }),
});
