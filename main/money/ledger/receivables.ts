import { endOfDay, shiftDay, startOfDay } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Receivable } from '../../../contract/methods/ledger.ts';
import { inScope } from '../../kernel/access/scope.ts';
import { today } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, orderBy, sql, type Sql, contains } from '../../platform/store/sql.ts';

interface Selection {
  /** The end of this day. Today by default. */
  asOf?: string;
  search?: string;
}

const viewAll = 'transactions.view_all';

/** How much of the newest credit, `taken`, is still owed. */
const unpaid = (taken: Sql) =>
  sql`(CASE WHEN owed < 0 THEN 0 WHEN owed < ${taken} THEN owed ELSE ${taken} END)`;

/**
 * A query with a `Receivable` for each reseller in scope that matches the search and whose debt is not zero.
 * The oldest debt is settled first, so what is still owed is the newest credit that was taken.
 */
function agedDebts(tx: Tx, { asOf = today(tx), search }: Selection): Sql {
  const named = contains(search, sql`username`, sql`name`);
  const isWanted = (id: Sql) =>
    allOf(inScope(tx, id, viewAll), named && sql`${id} IN (SELECT id FROM resellers WHERE ${named})`);
  const end = endOfDay(asOf, tx.book.zone);
  const since = (days: number) => sql`p.at >= ${startOfDay(shiftDay(asOf, -days), tx.book.zone)}`;
  const takenWithin = (days: number) => sql`SUM(CASE WHEN ${since(days)} THEN p.amount ELSE 0 END)`;
  const [in30, in60, in90] = [unpaid(sql`taken30`), unpaid(sql`taken60`), unpaid(sql`taken90`)];
  // An entry and its reversal drop out together, so a debt whose payment is reversed keeps its age.
  const isNewCredit = allOf(
    sql`p.account = 'receivable' AND p.amount > 0 AND ${since(90)} AND p.at < ${end}`,
    isWanted(sql`p.reseller_id`),
    sql`p.entry_id NOT IN (SELECT id FROM entries WHERE reverses_id IS NOT NULL)`,
    sql`NOT EXISTS (SELECT 1 FROM entries undo WHERE undo.reverses_id = p.entry_id AND undo.at < ${end})`,
  );
  // The debt is worked back from today's, so only the last 90 days and what came after them are read.
  // Adding 0 keeps SQLite from reading every posting for the sake of an index that is grouped already.
  const debts = sql`
    SELECT r.id, r.username, r.name, r.owed - COALESCE(later.amount, 0) AS owed,
      COALESCE(taken30, 0) AS taken30, COALESCE(taken60, 0) AS taken60, COALESCE(taken90, 0) AS taken90
    FROM resellers r LEFT JOIN (
      SELECT reseller_id, SUM(amount) AS amount FROM postings
      WHERE account = 'receivable' AND at >= ${end} GROUP BY reseller_id + 0, reseller_id
    ) later ON later.reseller_id = r.id LEFT JOIN (
      SELECT p.reseller_id, ${takenWithin(30)} AS taken30, ${takenWithin(60)} AS taken60, SUM(p.amount) AS taken90
      FROM postings p WHERE ${isNewCredit} GROUP BY p.reseller_id + 0, p.reseller_id
    ) taken ON taken.reseller_id = r.id
    WHERE ${isWanted(sql`r.id`)}`;
  return sql`
    SELECT id, username, name, owed, ${in30} AS up_to30, ${in60} - ${in30} AS up_to60,
      ${in90} - ${in60} AS up_to90, ${unpaid(sql`owed`)} - ${in90} AS over90
    FROM (${debts}) debts WHERE owed <> 0`;
}

/** Every debt in scope with its age, by username. For reports. */
export function receivablesOf(tx: Tx, selection: Selection = {}): Promise<Receivable[]> {
  return tx.db.all(sql`${agedDebts(tx, selection)} ORDER BY LOWER(username)`);
}

const sortColumns = { name: sql`LOWER(name)`, owed: sql`owed`, over90: sql`over90` };
const nothingOwed = { id: 0, owed: 0, upTo30: 0, upTo60: 0, upTo90: 0, over90: 0 };

export async function listReceivables(tx: Tx, input: Parsed<'ledger.receivables'>) {
  const order = orderBy([sortColumns[input.sort ?? 'owed'], sql`id`], input.descending ?? !input.sort);
  // The debts are aged once. The first row holds their sums, with their count in place of an id.
  const [sums = nothingOwed, ...items] = await tx.db.all<Receivable>(sql`
    WITH aged AS MATERIALIZED (${agedDebts(tx, input)})
    SELECT id, username, name, owed, up_to30, up_to60, up_to90, over90 FROM (
      SELECT 0 AS part, COUNT(*) AS id, '' AS username, '' AS name, SUM(owed) AS owed, SUM(up_to30) AS up_to30,
        SUM(up_to60) AS up_to60, SUM(up_to90) AS up_to90, SUM(over90) AS over90 FROM aged HAVING COUNT(*) > 0
      UNION ALL SELECT 1, * FROM (SELECT * FROM aged ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}) page
    ) parts ORDER BY part, ${order}`);
  const { id: total, owed, upTo30, upTo60, upTo90, over90 } = sums;
  return { items, total, sums: { owed, upTo30, upTo60, upTo90, over90 } };
}
