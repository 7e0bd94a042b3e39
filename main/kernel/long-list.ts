// A search has no index: it reads its table a slice of ids at a time, and other calls go on between the slices.
import type { Db, Paging } from '../platform/store/db.ts';
import {
  findPage,
  idsOf,
  orderOf,
  reachOf,
  sizeOf,
  type FoundPage,
  type Listing,
} from '../platform/store/paging.ts';
import { allOf, orderBy, sql, unindexed, Sql, type SqlValue } from '../platform/store/sql.ts';
import type { Prepared } from './feature.ts';
import { givingWay } from './short-turns.ts';
import type { Transactor, Tx } from './tx.ts';

const IDS_PER_SLICE = 20_000;

/** A search that SQL alone cannot decide: `columns` are read of the rows that pass `where`, and `keeps` tests them. */
export interface Sieve {
  where: Sql;
  columns: Sql;
  keeps: (row: Record<string, SqlValue>) => boolean;
}
type Matches = Sql | Sieve;

interface LongList<Input, Item> {
  /** The rows before any search. A searched listing must be of one table. */
  listingOf: (tx: Tx, input: Input) => Promise<Listing>;
  /** The condition that a row matches the search, if there is one. */
  matching: (search: string | undefined, input: Input) => Sql | undefined | Promise<Matches | undefined>;
  /** Loads one page. `rest` is the SQL after WHERE: the condition and the order. */
  itemsOf: (tx: Tx, rest: Sql) => Promise<Item[]>;
}

interface Match {
  id: number;
  key: string | number | null;
}

/** Ascending, as the database sorts: text by its bytes, and null first in SQLite but last in PostgreSQL. */
async function comparerOf(db: Db): Promise<(a: Match, b: Match) => number> {
  const isNullLast = (await db.number(sql`SELECT 1 UNION ALL SELECT NULL ORDER BY 1`)) === 1;
  function compare(a: Match['key'], b: Match['key']): number {
    if (a === b) return 0;
    if (a === null || b === null) return (a === null) === isNullLast ? 1 : -1;
    if (typeof a === 'number' || typeof b === 'number') return Number(a) - Number(b);
    return Buffer.compare(Buffer.from(a), Buffer.from(b));
  }
  return (a, b) => compare(a.key, b.key) || a.id - b.id;
}

/** The first `most` matches of one slice. Rows that would come after `last` are not searched. */
async function readSlice(
  db: Db,
  listing: Listing,
  matches: Matches,
  slice: number,
  most: number,
  last?: Match,
) {
  const { from, id, where, descending, sortKey, idsPerSlice = IDS_PER_SLICE } = listing;
  const condition = allOf(
    sql`${id} > ${slice * idsPerSlice} AND ${id} <= ${(slice + 1) * idsPerSlice}`,
    last && sortKey && sql`COALESCE(${sortKey} ${descending ? sql`>=` : sql`<=`} ${last.key}, TRUE)`,
    unindexed(where),
    matches instanceof Sql ? matches : matches.where,
  );
  const selected = sql`${id} AS id, ${sortKey ?? id} AS key`;
  const rest = sql`${from} WHERE ${condition} ORDER BY ${orderBy(sortKey ? [sortKey, id] : [id], descending)}`;
  if (matches instanceof Sql) return db.all<Match>(sql`SELECT ${selected} FROM ${rest} LIMIT ${most}`);

  const rows = await db.all<Match & Record<string, SqlValue>>(
    sql`SELECT ${selected}, ${matches.columns} FROM ${rest}`,
  );
  const kept: Match[] = [];
  for (const row of rows) {
    if (kept.length === most) break;
    if (matches.keeps(row)) kept.push({ id: row.id, key: row.key });
  }
  return kept;
}

/** Reads the slices, and gives the step that finds the page among their matches. */
async function search(
  read: Transactor['read'],
  listingOf: (tx: Tx) => Promise<Listing>,
  matches: Matches,
  paging: Paging,
): Promise<(tx: Tx) => Promise<FoundPage>> {
  const { size, sortKey, descending, slices, compare } = await read(async (tx) => {
    const listing = await listingOf(tx);
    const lastId = await sizeOf(tx.db, listing.from);
    return {
      ...listing,
      slices: Math.ceil(lastId / (listing.idsPerSlice ?? IDS_PER_SLICE)),
      compare: await comparerOf(tx.db),
    };
  });
  const reach = reachOf({ size, isCostly: true }, paging);
  let found: Match[] = [];
  for (let done = 0; done < slices; done++) {
    const last = found[reach];
    // When the list is sorted by id, later slices cannot hold a row that comes before these.
    if (last && !sortKey) break;
    const slice = descending ? slices - 1 - done : done;
    // The listing is made again in each read, as the caller's scope may have changed since the last.
    const more = await givingWay(read)(async (tx) =>
      readSlice(tx.db, await listingOf(tx), matches, slice, reach + 1, last),
    );
    if (more.length === 0) continue;
    found = [...found, ...more]
      .toSorted((a, b) => (descending ? compare(b, a) : compare(a, b)))
      .slice(0, reach + 1);
  }

  return async (tx) => {
    const listing = await listingOf(tx);
    const page = found.slice(paging.offset, paging.offset + paging.limit).map(({ id }) => id);
    // A row may have left the list, or the caller's scope, since its slice was read.
    const where = allOf(sql`${listing.id} IN ${page}`, unindexed(listing.where));
    const ids = await idsOf(tx.db, { ...listing, where });
    const gone = page.length - ids.length;
    return {
      rest: sql`${listing.id} IN ${ids} ORDER BY ${orderOf(listing)}`,
      count: found.length > reach ? { total: reach, hasMore: true } : { total: found.length - gone },
    };
  };
}

/** The handler of a list whose table grows without end. */
export function longList<Input extends Paging & { search?: string }, Item>(
  list: LongList<Input, Item>,
): Prepared<Input, { items: Item[] } & FoundPage['count']> {
  return {
    async prepare(input, { read }) {
      const listingOf = (tx: Tx) => list.listingOf(tx, input);
      const matches = await list.matching(input.search, input);
      const pageOf = matches
        ? await search(read, listingOf, matches, input)
        : async (tx: Tx) => findPage(tx.db, await listingOf(tx), input);
      return async (tx) => {
        const { rest, count } = await pageOf(tx);
        return { items: await list.itemsOf(tx, rest), ...count };
      };
    },
  };
}
