import { iso } from '../../../contract/dates.ts';
import { type ResellerAccount, entryTypes } from '../../../contract/entry-types.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Movement } from '../../../contract/methods/ledger.ts';
import { inScope, resellerInScope, scopeRoot } from '../../kernel/access/scope.ts';
import { resellersWith } from '../../kernel/access/search.ts';
import { withinDays } from '../../kernel/book/book.ts';
import { longList } from '../../kernel/long-list.ts';
import type { Tx } from '../../kernel/tx.ts';
import { areMany, sizeOf, type Listing } from '../../platform/store/paging.ts';
import {
  allOf,
  equals,
  orderBy,
  sql,
  Sql,
  unindexed,
  anyOf,
  everyWord,
  hasWord,
  numberIn,
} from '../../platform/store/sql.ts';
import { notePhraseOf, type Noted } from './entry.ts';

export type MovementFilter = Omit<Parsed<'ledger.list'>, 'limit' | 'offset' | 'sort' | 'descending'>;
export type MovementRow = Omit<Movement, 'at' | 'balance' | 'notePhrase'> & Noted & { at: number };

const END_OF_TIME = new Sql(String(Number.MAX_SAFE_INTEGER));

const entryHas = (condition: Sql | undefined) =>
  condition && sql`EXISTS (SELECT 1 FROM entries e WHERE e.id = p.entry_id AND (${condition}))`;

function accountOf({ account, type }: MovementFilter): ResellerAccount {
  return account ?? (type ? entryTypes[type].changes[0] : 'wallet');
}

/** A wallet grows by credits and a debt by debits. */
const growth = sql`CASE WHEN p.account = 'receivable' THEN p.amount ELSE 0 - p.amount END`;

/** Conditions on postings `p`. */
async function conditionsOf(tx: Tx, filter: MovementFilter) {
  const viewAll = 'transactions.view_all';
  const { resellerId, configId } = filter;
  if (resellerId !== undefined) await resellerInScope(tx, resellerId, { viewAll, evenDeleted: true });
  const account = accountOf(filter);
  const isListed = account === 'wallet' ? sql`p.counterparty IS NOT NULL` : sql`p.account = 'receivable'`;
  const scope = inScope(tx, sql`p.reseller_id`, viewAll);
  const isWholeBook = resellerId === undefined && scopeRoot(tx, viewAll) === null;
  const owned = resellerId === undefined ? scope : sql`p.reseller_id = ${resellerId}`;
  const narrowed = allOf(
    withinDays(tx.book, sql`p.at`, filter),
    configId !== undefined && sql`p.entry_id IN (SELECT id FROM entries WHERE config_id = ${configId})`,
  );
  // Naming the account lets the index of a reseller's postings answer alone.
  const shown = isWholeBook ? isListed : sql`${owned} AND p.account = ${account}`;
  const where = allOf(configId === undefined ? shown : unindexed(shown), narrowed);
  const isOneIndex = resellerId !== undefined || configId !== undefined;
  const walk = isOneIndex ? where : allOf(isListed, unindexed(scope), narrowed);
  return { where, walk, isWholeBook };
}

/** A condition on postings `p`. */
export async function movementsWhere(
  tx: Tx,
  filter: Pick<MovementFilter, 'resellerId' | 'to'>,
): Promise<Sql> {
  return (await conditionsOf(tx, filter)).where;
}

/** `rest` is the condition on postings `p`, with its order and limit. */
export function selectMovements(tx: Tx, rest: Sql): Promise<MovementRow[]> {
  return tx.db.all(sql`
    SELECT p.id, p.entry_id, p.at, e.type, p.reseller_id, r.username AS reseller, r.name AS reseller_name,
      CASE WHEN p.account = 'receivable' THEN p.account ELSE 'wallet' END AS account,
      COALESCE(p.counterparty, ${tx.book.name}) AS counterparty, ${growth} AS amount,
      e.note, e.note_phrase, e.paid_by, e.config_id, e.reverses_id,
      (SELECT id FROM entries WHERE reverses_id = e.id) AS reversed_by_id
    FROM postings p JOIN entries e ON e.id = p.entry_id LEFT JOIN resellers r ON r.id = p.reseller_id
    WHERE ${rest}`);
}

/** Works back from today's balance, so a backdated entry needs no later row rewritten. */
async function balancesAfter(tx: Tx, postingIds: number[]): Promise<Map<number, number>> {
  // Each posting adds up only the stretch to its wallet's next one on the page.
  const rows = await tx.db.all<{ id: number; resellerId: number; current: number; undone: number }>(sql`
    SELECT p.id, p.reseller_id, CASE WHEN p.account = 'wallet' THEN r.balance ELSE r.owed END AS current, COALESCE((
      SELECT SUM(later.amount) FROM postings later
      WHERE later.reseller_id = p.reseller_id AND later.account = p.account
        AND (later.at, later.id) > (p.at, p.id) AND (later.at, later.id) <= (p.next_at, p.next_id)
    ), 0) * CASE WHEN p.account = 'wallet' THEN 1 ELSE -1 END AS undone
    FROM (
      SELECT id, reseller_id, account, at,
        COALESCE(LEAD(at) OVER wallet, ${END_OF_TIME}) AS next_at, COALESCE(LEAD(id) OVER wallet, 0) AS next_id
      FROM postings WHERE id IN ${postingIds} WINDOW wallet AS (PARTITION BY reseller_id ORDER BY at, id)
    ) AS p JOIN resellers r ON r.id = p.reseller_id
    ORDER BY p.at DESC, p.id DESC`);
  const reached = new Map<number, number>();
  return new Map(
    rows.map(({ id, resellerId, current, undone }) => {
      const balance = (reached.get(resellerId) ?? current) + undone;
      reached.set(resellerId, balance);
      return [id, balance];
    }),
  );
}

/** A movement is found by its entry's number or note, its counterparty, or its reseller's name. */
function matchesWord(word: string): Sql {
  return anyOf(
    equals(sql`p.entry_id`, numberIn(word)),
    sql`p.reseller_id IN ${resellersWith(word, sql`username`, sql`name`)}`,
    hasWord(word, sql`p.counterparty`, sql`e.note`),
  );
}

async function listingOf(tx: Tx, input: Parsed<'ledger.list'>): Promise<Listing> {
  const { type, sort, descending = true } = input;
  const { where, walk, isWholeBook } = await conditionsOf(tx, input);
  const ofType = entryHas(equals(sql`e.type`, type));
  const rows = { from: sql`postings p`, id: sql`p.id`, where: allOf(where, ofType && unindexed(ofType)) };
  const amount = accountOf(input) === 'wallet' ? sql`0 - p.amount` : sql`p.amount`;
  const listing = {
    ...rows,
    // A subtree's newest movements are found sooner reseller by reseller than by a walk.
    walk: sort === 'amount' || ofType ? allOf(walk, ofType && unindexed(ofType)) : undefined,
    sortKey: sort === 'amount' ? amount : sql`p.at`,
    descending,
    size: await sizeOf(tx.db, sql`entries`),
    isCostly: type !== undefined,
  };
  if (type === undefined || input.search || sort === 'amount' || input.configId !== undefined) return listing;

  // The entries of one type are indexed by time, which is the way in unless the owners have few postings.
  // That index serves only a query that says `at > 0`.
  if (!isWholeBook && !(await areMany(tx.db, { ...rows, where }))) return { ...listing, walk: undefined };
  return {
    ...listing,
    from: sql`entries e CROSS JOIN postings p`,
    where: allOf(
      sql`e.type = ${type} AND e.at > 0 AND p.entry_id = e.id`,
      withinDays(tx.book, sql`e.at`, input),
      unindexed(where),
    ),
    walk: undefined,
    order: orderBy([sql`e.at`, sql`e.id`, sql`p.id`], descending),
  };
}

async function itemsOf(tx: Tx, rest: Sql) {
  const rows = await selectMovements(tx, rest);
  const balances = await balancesAfter(
    tx,
    rows.map((row) => row.id),
  );
  return rows.map((row) => ({
    ...row,
    at: iso(row.at),
    notePhrase: notePhraseOf(row),
    balance: balances.get(row.id) ?? null,
  }));
}

export const listMovements = longList({
  listingOf,
  matching: (search) => entryHas(everyWord(search, matchesWord)),
  itemsOf,
});
