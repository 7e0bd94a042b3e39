// Pages of the tables that grow without end. The work for a first page must not grow with them.
import type { Db, Paging } from './db.ts';
import { orderBy, sql, type Sql } from './sql.ts';

/** A list is counted to the next multiple of this past its page. */
const COUNT_STEP = 10_000;
/**
 * The counting step for a list whose matches are found by scanning. It is also the most rows that are paged
 * by their ids.
 */
const FEW = 1000;
/** Even a search of a table this small is counted in full steps. */
const SMALL_TABLE = 5000;
/** Stepping over an entry of an index is about this much cheaper than fetching a row to sort it. */
const STEPS_PER_FETCH = 10;

interface Rows {
  from: Sql;
  id: Sql;
  where: Sql;
}

export interface Listing extends Rows {
  /** The rows are ordered by this, and then by id. */
  sortKey?: Sql;
  descending: boolean;
  /** The same order, written so that an index serves it. */
  order?: Sql;
  /** The main table's highest id, which stands for its size. */
  size: number;
  /** The same condition, written so that only the order's index serves it. It is used when matches are dense. */
  walk?: Sql;
  /** No index answers the condition, so many rows may be read for each match. */
  isCostly?: boolean;
  /** How many ids a search reads at a time, where the usual number would keep other calls waiting. */
  idsPerSlice?: number;
  /** Where it is known without counting. */
  total?: number;
}

export interface FoundPage {
  /** The condition, with its order and limit, that selects the page's rows. */
  rest: Sql;
  count: { total: number; hasMore?: true };
}

export const sizeOf = (db: Db, table: Sql) => db.number(sql`SELECT MAX(id) FROM ${table}`);

export function countUpTo(db: Db, { from, where }: Rows, most: number): Promise<number> {
  return db.number(sql`SELECT COUNT(*) FROM (SELECT 1 FROM ${from} WHERE ${where} LIMIT ${most}) AS counted`);
}

/** Whether these are too many to fetch one by one, so that another index is the better way in. */
export async function areMany(db: Db, rows: Rows): Promise<boolean> {
  return (await countUpTo(db, rows, SMALL_TABLE)) === SMALL_TABLE;
}

export async function idsOf(db: Db, { from, id, where }: Rows, end = sql``) {
  const rows = await db.all<{ id: number }>(sql`SELECT ${id} AS id FROM ${from} WHERE ${where} ${end}`);
  return rows.map((row) => row.id);
}

export function orderOf({ id, sortKey, descending, order }: Listing): Sql {
  return order ?? orderBy(sortKey ? [sortKey, id] : [id], descending);
}

/** How far a list is counted. That lies past the page, so reading on while `offset < total` reaches the end. */
export function reachOf(
  { size, isCostly }: Pick<Listing, 'size' | 'isCostly'>,
  { limit, offset }: Paging,
): number {
  const step = isCostly && size > SMALL_TABLE ? FEW : COUNT_STEP;
  return (Math.floor(Math.min(offset + limit, size) / step) + 1) * step;
}

export async function findPage(db: Db, listing: Listing, { limit, offset }: Paging): Promise<FoundPage> {
  const { id, size, isCostly, walk } = listing;
  const order = orderOf(listing);
  const cut = sql`ORDER BY ${order} LIMIT ${limit} OFFSET ${offset}`;
  const matches = isCostly && (await idsOf(db, listing, sql`LIMIT ${FEW + 1}`));
  if (matches && matches.length <= FEW)
    return { rest: sql`${id} IN ${matches} ${cut}`, count: { total: matches.length } };

  const end = offset + limit;
  const reach = reachOf(listing, { limit, offset });
  const counted = listing.total ?? (reach === FEW ? FEW + 1 : await countUpTo(db, listing, reach + 1));
  const hasMore = listing.total === undefined && counted > reach;

  // Walking the order's index passes about size / counted entries for each row that it keeps. The alternative
  // is to sort every match. Pick the cheaper.
  const isDense = hasMore || end * size < counted * counted * STEPS_PER_FETCH;
  const where = walk && isDense ? walk : listing.where;
  const ids = counted > offset ? await idsOf(db, { ...listing, where }, cut) : [];
  return {
    rest: sql`${id} IN ${ids} ORDER BY ${order}`,
    count: hasMore ? { total: reach, hasMore } : { total: counted },
  };
}
