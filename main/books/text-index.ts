// Entries and audit rows never change, so each full block of them gets a signature of its text, once.
// A search then reads only the blocks that may hold it. The index only narrows: SQL decides what matches.
import type { Services, Tx } from '../core/tx.ts';
import type { Db } from '../store/db.ts';
import { countUpTo, FEW, idsOf, type Rows } from '../store/paging.ts';
import { BLOCK_ROWS, forEachBit, signatureOf } from '../store/signature.ts';
import { allOf, joinSql, spellingsOf, sql, Sql, unindexed } from '../store/sql.ts';

type Source = 'audit' | 'entries';
/** By block. One that has none may hold anything. */
type Signatures = (Buffer | undefined)[];

const BLOCKS_PER_QUERY = 32;
/** A search that may be in more than this share of the blocks soon fills a page without the index. */
const COMMON_SHARE = 0.5;
const MOST_ROWS_TO_COMPARE = 30_000;

const wordsBetween = {
  audit: (first: number, last: number) =>
    sql`SELECT sentence AS words FROM audit WHERE id BETWEEN ${first} AND ${last}`,
  entries: (first: number, last: number) => sql`
    SELECT note AS words FROM entries WHERE id BETWEEN ${first} AND ${last} UNION ALL
    SELECT counterparty FROM postings WHERE entry_id BETWEEN ${first} AND ${last} AND counterparty IS NOT NULL`,
};

/** To be called when a row is complete. It has work only when that row fills a block. */
export async function indexText(db: Db, source: Source, id: number): Promise<void> {
  if (id % BLOCK_ROWS !== 0) return;
  const bits = signatureOf(await db.all(wordsBetween[source](id - BLOCK_ROWS + 1, id)));
  await db.run(sql`
    INSERT INTO text_blocks (source, block, bits) VALUES (${source}, ${id / BLOCK_ROWS - 1}, ${bits})
    ON CONFLICT (source, block) DO UPDATE SET bits = excluded.bits`);
}

const loaded = new WeakMap<Services, Record<Source, Signatures>>();

async function signaturesOf({ db, services }: Tx, source: Source): Promise<Signatures> {
  const known = loaded.get(services) ?? { audit: [], entries: [] };
  loaded.set(services, known);
  const signatures = known[source];
  const added = await db.all<{ block: number; bits: string }>(
    sql`SELECT block, bits FROM text_blocks WHERE source = ${source} AND block >= ${signatures.length} ORDER BY block`,
  );
  for (const { block, bits } of added) signatures[block] = Buffer.from(bits, 'base64');
  return signatures;
}

/** The first ids of the blocks that may hold `search`, newest first. */
function blocksWith(search: string, signatures: Signatures, blockCount: number): number[] {
  const wanted = spellingsOf(search).map((spelling) => {
    const bits: { byte: number; mask: number }[] = [];
    forEachBit(spelling, (byte, mask) => bits.push({ byte, mask }));
    return bits;
  });
  const starts: number[] = [];
  for (let block = blockCount - 1; block >= 0; block--) {
    const signature = signatures[block];
    if (!signature || wanted.some((bits) => bits.every(({ byte, mask }) => (signature[byte] ?? 0) & mask)))
      starts.push(block * BLOCK_ROWS + 1);
  }
  return starts;
}

interface Search {
  source: Source;
  search: string;
  /** The column of `rows` that holds the source's id. */
  key: Sql;
  /** The list's rows before the search. */
  rows: Rows;
  /** Whether a row's text holds the search. */
  matches: Sql;
}

/** The ids of the matching rows, or more than `FEW` of them. Only for a read, as it keeps what it loads. */
export async function findText(tx: Tx, { source, search, key, rows, matches }: Search): Promise<number[]> {
  const { db } = tx;
  const blockCount = Math.ceil((await db.number(sql`SELECT MAX(id) FROM ${new Sql(source)}`)) / BLOCK_ROWS);
  const starts = blocksWith(search, await signaturesOf(tx, source), blockCount);
  const toRead = Math.min(starts.length * BLOCK_ROWS, MOST_ROWS_TO_COMPARE);
  if (starts.length > blockCount * COMMON_SHARE || (await countUpTo(db, rows, toRead)) < toRead)
    return idsOf(db, { ...rows, where: allOf(rows.where, matches) });

  const ids: number[] = [];
  for (let next = 0; next < starts.length && ids.length <= FEW; next += BLOCKS_PER_QUERY) {
    const blocks = starts
      .slice(next, next + BLOCKS_PER_QUERY)
      .map((start) => sql`(CAST(${start} AS INTEGER))`);
    const found = await idsOf(db, {
      id: rows.id,
      from: sql`(VALUES ${joinSql(blocks, ', ')}) AS blocks CROSS JOIN ${rows.from}`,
      where: allOf(
        sql`${key} >= blocks.column1 AND ${key} < blocks.column1 + ${BLOCK_ROWS}`,
        unindexed(allOf(rows.where, matches)),
      ),
    });
    ids.push(...found);
  }
  return ids;
}
