import { endOfDay, shiftDay, startOfDay } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { AgedDebt, Receivable } from '../../contract/methods/ledger.ts';
import { today } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { inScope } from '../resellers/scope.ts';
import { allOf, contains, orderBy, sql, type Sql } from '../store/sql.ts';

interface Selection {
  /** The end of this day. Today by default. */
  asOf?: string;
  search?: string;
}

/** How much of the newest credit, `taken`, is still owed. */
const unpaid = (taken: Sql) =>
  sql`(CASE WHEN owed < 0 THEN 0 WHEN owed < ${taken} THEN owed ELSE ${taken} END)`;

/**
 * A query with a `Receivable` for each reseller in scope whose debt is not zero.
 * The oldest debt is settled first, so what is still owed is the newest credit that was taken.
 */
function agedDebts(tx: Tx, { asOf = today(tx), search }: Selection): Sql {
  const end = endOfDay(asOf, tx.book.zone);
  const takenWithin = (days: number) =>
    sql`SUM(CASE WHEN p.amount > 0 AND p.at >= ${startOfDay(shiftDay(asOf, -days), tx.book.zone)} THEN p.amount ELSE 0 END)`;
  const [in30, in60, in90] = [unpaid(sql`taken30`), unpaid(sql`taken60`), unpaid(sql`taken90`)];
  // An entry and its reversal drop out together, so a debt whose payment is reversed keeps its age.
  const counted = allOf(
    sql`p.account = 'receivable' AND p.at < ${end} AND e.reverses_id IS NULL`,
    sql`NOT EXISTS (SELECT 1 FROM entries undo WHERE undo.reverses_id = e.id AND undo.at < ${end})`,
    inScope(tx, sql`p.reseller_id`, 'transactions.view_all'),
  );
  return sql`
    SELECT r.id, r.username, r.name, debts.owed, ${in30} AS up_to30, ${in60} - ${in30} AS up_to60,
      ${in90} - ${in60} AS up_to90, ${unpaid(sql`owed`)} - ${in90} AS over90
    FROM (
      SELECT p.reseller_id, SUM(p.amount) AS owed,
        ${takenWithin(30)} AS taken30, ${takenWithin(60)} AS taken60, ${takenWithin(90)} AS taken90
      FROM postings p JOIN entries e ON e.id = p.entry_id WHERE ${counted} GROUP BY p.reseller_id
    ) debts JOIN (SELECT id, username, name FROM resellers) r ON r.id = debts.reseller_id
    WHERE ${allOf(sql`debts.owed <> 0`, contains(search, sql`r.username`, sql`r.name`))}`;
}

/** Every debt in scope with its age, by username. For reports. */
export function receivablesOf(tx: Tx, selection: Selection = {}): Promise<Receivable[]> {
  return tx.db.all(sql`${agedDebts(tx, selection)} ORDER BY LOWER(r.username)`);
}

const sortColumns = { name: sql`LOWER(name)`, owed: sql`owed`, over90: sql`over90` };
const nothingOwed = { total: 0, owed: 0, upTo30: 0, upTo60: 0, upTo90: 0, over90: 0 };

export async function listReceivables(tx: Tx, input: Parsed<'ledger.receivables'>) {
  const debts = sql`(${agedDebts(tx, input)}) aged`;
  const order = orderBy([sortColumns[input.sort ?? 'owed'], sql`id`], input.descending ?? !input.sort);
  const items = await tx.db.all<Receivable>(
    sql`SELECT * FROM ${debts} ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}`,
  );
  const [{ total, ...sums } = nothingOwed] = await tx.db.all<AgedDebt & { total: number }>(sql`
    SELECT COUNT(*) AS total, SUM(owed) AS owed, SUM(up_to30) AS up_to30, SUM(up_to60) AS up_to60,
      SUM(up_to90) AS up_to90, SUM(over90) AS over90
    FROM ${debts} HAVING COUNT(*) > 0`);
  return { items, total, sums };
}
