import { typesWithRole } from '../../../contract/entry-types.ts';
// A row of `income_totals` holds all of a subject's income up to the end of a day, so the income of any run
// of days is the difference of two rows. A reseller's rows cover its whole subtree.
import { slices } from '../../../contract/slices.ts';
import { idsOnPath } from '../../kernel/tree/reseller.ts';
import type { Db } from '../../platform/store/db.ts';
import { joinSql, sql, type Sql } from '../../platform/store/sql.ts';
import type { Entry, Leg } from './entry.ts';

export type Subject = 'reseller' | 'plan';

/** The subject's id for the operator's own sales, and for sales without a plan. */
export const NOBODY = 0;

/** Refunds and bonuses are negative. */
export interface Income {
  sales: number;
  refunds: number;
  bonuses: number;
  /** Tells a time in which nothing was posted from one in which it all cancelled out. */
  postings: number;
}

export type DayIncome = Income & { day: string };

export const NO_INCOME: Income = { sales: 0, refunds: 0, bonuses: 0, postings: 0 };

export const INCOME_ACCOUNTS = [...typesWithRole('sale').map((type) => `income:${type}`), 'refunds', 'bonus'];

const ROWS_PER_INSERT = 500;
const figures = sql`sales, refunds, bonuses, postings`;

export function plusIncome(first: Income, second: Income, sign: 1 | -1 = 1): Income {
  return {
    sales: first.sales + sign * second.sales,
    refunds: first.refunds + sign * second.refunds,
    bonuses: first.bonuses + sign * second.bonuses,
    postings: first.postings + sign * second.postings,
  };
}

export const netOf = ({ sales, refunds, bonuses }: Income) => sales + refunds + bonuses;

/** What these legs add to the income. */
export function incomeIn(legs: readonly Pick<Leg, 'account' | 'amount'>[]): Income {
  const income = { ...NO_INCOME };
  for (const { account, amount } of legs) {
    if (account === 'bonus') income.bonuses -= amount;
    else if (account === 'refunds') income.refunds -= amount;
    else if (account.startsWith('income:')) income.sales -= amount;
    else continue;
    income.postings += 1;
  }
  return income;
}

const rowsOf = (subject: Subject, id: number | Sql) => sql`subject = ${subject} AND subject_id = ${id}`;

/** A subquery for `figure` on the subject's last row whose day passes `when`. */
export function latestTotal(figure: Sql, subject: Subject, id: number | Sql, when = sql`TRUE`): Sql {
  return sql`(SELECT ${figure} FROM income_totals WHERE ${rowsOf(subject, id)} AND ${when} ORDER BY day DESC LIMIT 1)`;
}

async function insertRows(db: Db, subject: Subject, id: number, rows: DayIncome[]): Promise<void> {
  const values = rows.map(
    ({ day, sales, refunds, bonuses, postings }) =>
      sql`${[subject, id, day, sales, refunds, bonuses, postings]}`,
  );
  await db.run(sql`INSERT INTO income_totals VALUES ${joinSql(values, ', ')}`);
}

async function addOnDay(db: Db, subject: Subject, id: number, day: string, income: Income): Promise<void> {
  const [last] = await db.all<DayIncome>(sql`
    SELECT day, ${figures} FROM income_totals WHERE ${rowsOf(subject, id)} AND day <= ${day} ORDER BY day DESC LIMIT 1`);
  if (last?.day !== day) await insertRows(db, subject, id, [{ ...NO_INCOME, ...last, day }]);
  await db.run(sql`
    UPDATE income_totals SET sales = sales + ${income.sales}, refunds = refunds + ${income.refunds},
      bonuses = bonuses + ${income.bonuses}, postings = postings + ${income.postings}
    WHERE ${rowsOf(subject, id)} AND day >= ${day}`);
}

/** Counts a new entry for its plan, and for its reseller and those above. Most transfers are no income. */
export async function countIncome(db: Db, entry: Entry, legs: Leg[], day: string): Promise<void> {
  const income = incomeIn(legs);
  if (income.postings === 0) return;
  await addOnDay(db, 'plan', entry.planId ?? NOBODY, day, income);
  const [payer] = await db.all<{ path: string }>(
    sql`SELECT path FROM resellers WHERE id = ${entry.resellerId}`,
  );
  for (const id of payer ? idsOnPath(payer.path) : [NOBODY]) await addOnDay(db, 'reseller', id, day, income);
}

/** The income of each day on which the subject has a row, in order. */
export async function dailyIncome(db: Db, subject: Subject, id: number): Promise<DayIncome[]> {
  const rows = await db.all<DayIncome>(
    sql`SELECT day, ${figures} FROM income_totals WHERE ${rowsOf(subject, id)} ORDER BY day`,
  );
  return rows.map((row, index) => ({ day: row.day, ...plusIncome(row, rows[index - 1] ?? NO_INCOME, -1) }));
}

/** The income of each day, of a reseller's subtree or else of the whole book. */
export function dailyIncomeUnder(db: Db, resellerId: number | undefined): Promise<DayIncome[]> {
  if (resellerId !== undefined) return dailyIncome(db, 'reseller', resellerId);
  return db.all(sql`
    SELECT day, COUNT(*) AS postings,
      0 - SUM(CASE WHEN account IN ('refunds', 'bonus') THEN 0 ELSE amount END) AS sales,
      0 - SUM(CASE WHEN account = 'refunds' THEN amount ELSE 0 END) AS refunds,
      0 - SUM(CASE WHEN account = 'bonus' THEN amount ELSE 0 END) AS bonuses
    FROM account_days WHERE account IN ${INCOME_ACCOUNTS} GROUP BY 1`);
}

/** Adds up the days that `keyOf` gives the same key, such as their month. */
export function incomeBy(days: DayIncome[], keyOf: (day: string) => string): Map<string, Income> {
  const sums = new Map<string, Income>();
  for (const income of days) {
    const key = keyOf(income.day);
    sums.set(key, plusIncome(sums.get(key) ?? NO_INCOME, income));
  }
  return sums;
}

/** The income within the days given, both included, of each subject whose `id` the query `ids` selects. */
export async function incomeWithin(
  db: Db,
  subject: Subject,
  ids: Sql,
  { from, to }: { from?: string; to?: string },
): Promise<Map<number, Income>> {
  const totalsAt = (when?: Sql) =>
    db.all<Income & { id: number }>(sql`
      SELECT wanted.id, ${figures} FROM (${ids}) wanted CROSS JOIN income_totals
      WHERE ${rowsOf(subject, sql`wanted.id`)} AND day = ${latestTotal(sql`day`, subject, sql`wanted.id`, when)}`);
  const closing = await totalsAt(to === undefined ? undefined : sql`day <= ${to}`);
  const opening = new Map(
    from === undefined ? [] : (await totalsAt(sql`day < ${from}`)).map((row) => [row.id, row]),
  );
  return new Map(closing.map((row) => [row.id, plusIncome(row, opening.get(row.id) ?? NO_INCOME, -1)]));
}

/** When a reseller moves, its past income leaves the totals of those who were above it and joins the new ones'. */
export async function carryIncome(db: Db, id: number, oldPath: string, newPath: string): Promise<void> {
  const carried = await dailyIncome(db, 'reseller', id);
  const [before, after] = [idsOnPath(oldPath), idsOnPath(newPath)];
  for (const aboveId of [...before, ...after]) {
    if (before.includes(aboveId) && after.includes(aboveId)) continue;
    const sign = after.includes(aboveId) ? 1 : -1;
    const changes = carried.map((each) => ({ day: each.day, ...plusIncome(NO_INCOME, each, sign) }));
    const days = [...incomeBy([...(await dailyIncome(db, 'reseller', aboveId)), ...changes], (day) => day)];
    days.sort(([a], [b]) => (a < b ? -1 : 1));
    let total = NO_INCOME;
    const rows = days
      .filter(([, { postings }]) => postings > 0)
      .map(([day, income]) => ({ day, ...(total = plusIncome(total, income)) }));
    await db.run(sql`DELETE FROM income_totals WHERE ${rowsOf('reseller', aboveId)}`);
    for (const slice of slices(rows, ROWS_PER_INSERT)) await insertRows(db, 'reseller', aboveId, slice);
  }
}
