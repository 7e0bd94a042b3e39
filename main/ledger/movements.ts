import { iso } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { Movement, ResellerAccount } from '../../contract/methods/ledger.ts';
import { withinDays } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { inScope, resellerInScope } from '../resellers/scope.ts';
import { allOf, contains, equals, orderBy, sql, type Sql } from '../store/sql.ts';

export type MovementFilter = Omit<Parsed<'ledger.list'>, 'limit' | 'offset' | 'sort' | 'descending'>;
export type MovementRow = Omit<Movement, 'at' | 'balance'> & { at: number };

const entryHas = (condition: Sql | undefined) =>
  condition && sql`EXISTS (SELECT 1 FROM entries e WHERE e.id = p.entry_id AND (${condition}))`;

/** A payment moves no wallet, so it is only ever found among the debts. */
function accountOf({ account, type }: MovementFilter): ResellerAccount {
  return account ?? (type === 'payment' ? 'receivable' : 'wallet');
}

/** A wallet grows by credits and a debt by debits. */
const growth = sql`CASE WHEN p.account = 'receivable' THEN p.amount ELSE 0 - p.amount END`;

/** A condition on postings `p`. */
export async function movementsWhere(tx: Tx, filter: MovementFilter): Promise<Sql> {
  const viewAll = 'transactions.view_all';
  const { resellerId, configId, type, search } = filter;
  if (resellerId !== undefined) await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true });
  const named = contains(search, sql`username`, sql`name`);
  const account = accountOf(filter);
  const isListed = account === 'wallet' ? sql`p.counterparty IS NOT NULL` : sql`p.account = 'receivable'`;
  return allOf(
    resellerId === undefined
      ? allOf(isListed, inScope(tx, sql`p.reseller_id`, viewAll))
      : sql`p.reseller_id = ${resellerId} AND p.account = ${account}`,
    withinDays(tx.book, sql`p.at`, filter),
    configId !== undefined && sql`p.entry_id IN (SELECT id FROM entries WHERE config_id = ${configId})`,
    entryHas(equals(sql`e.type`, type)),
    named &&
      sql`p.reseller_id IN (SELECT id FROM resellers WHERE ${named})
        OR ${entryHas(contains(search, sql`e.note`, sql`p.counterparty`)) ?? false}`,
  );
}

/** `rest` is the condition on postings `p`, with its order and limit. */
export function selectMovements(tx: Tx, rest: Sql): Promise<MovementRow[]> {
  return tx.db.all(sql`
    SELECT p.id, p.entry_id, p.at, e.type, p.reseller_id, r.username AS reseller, r.name AS reseller_name,
      CASE WHEN p.account = 'receivable' THEN p.account ELSE 'wallet' END AS account,
      COALESCE(p.counterparty, ${tx.book.name}) AS counterparty, ${growth} AS amount,
      e.note, e.paid_by, e.config_id, e.reverses_id,
      (SELECT id FROM entries WHERE reverses_id = e.id) AS reversed_by_id
    FROM postings p JOIN entries e ON e.id = p.entry_id LEFT JOIN resellers r ON r.id = p.reseller_id
    WHERE ${rest}`);
}

/** Works back from today's balance, so a backdated entry needs no later row rewritten. */
async function balancesAfter(tx: Tx, postingIds: number[]): Promise<Map<number, number>> {
  const rows = await tx.db.all<{ id: number; balance: number }>(sql`
    SELECT p.id, CASE WHEN p.account = 'wallet' THEN r.balance ELSE r.owed END + COALESCE((
      SELECT SUM(CASE WHEN later.account = 'wallet' THEN later.amount ELSE 0 - later.amount END)
      FROM postings later
      WHERE later.reseller_id = p.reseller_id AND later.account = p.account AND (later.at, later.id) > (p.at, p.id)
    ), 0) AS balance
    FROM postings p JOIN resellers r ON r.id = p.reseller_id WHERE p.id IN ${postingIds}`);
  return new Map(rows.map(({ id, balance }) => [id, balance]));
}

export async function listMovements(tx: Tx, input: Parsed<'ledger.list'>) {
  const where = await movementsWhere(tx, input);
  const order = orderBy([input.sort === 'amount' ? growth : sql`p.at`, sql`p.id`], input.descending ?? true);
  const rows = await selectMovements(
    tx,
    sql`${where} ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}`,
  );
  const balances = await balancesAfter(
    tx,
    rows.map((row) => row.id),
  );
  return {
    items: rows.map((row) => ({ ...row, at: iso(row.at), balance: balances.get(row.id) ?? null })),
    total: await tx.db.number(sql`SELECT COUNT(*) FROM postings p WHERE ${where}`),
  };
}
