// Each full block of a long table's rows has a signature of its text, and a search reads only the blocks
// that may hold it. The index only narrows: SQL decides what matches, and a block without a signature is read.
import type { Services, Tx } from '../core/tx.ts';
import type { Db } from '../store/db.ts';
import { countUpTo, FEW, idsOf, sizeOf, type Rows } from '../store/paging.ts';
import { allOf, joinSql, spellingsOf, sql, Sql, unindexed } from '../store/sql.ts';
import {
  BLOCK_ROWS,
  forEachBit,
  SIGNATURE_BYTES,
  signatureOf,
  textSources,
  type TextSource,
} from './signature.ts';

const BLOCKS_PER_REFRESH = 8;
const SPARE_BLOCKS = 64;
const BLOCKS_PER_QUERY = 32;
/** A search that may be in more than this share of the blocks soon fills a page without the index. */
const COMMON_SHARE = 0.5;
const MOST_ROWS_TO_COMPARE = 5000;

/** `select` is one of `textSources`. */
export async function signBlock(db: Db, select: (ids: string) => string, block: number): Promise<string> {
  const text = select('BETWEEN ? AND ?');
  const values = (text.match(/BETWEEN/g) ?? []).flatMap(() => [
    block * BLOCK_ROWS + 1,
    (block + 1) * BLOCK_ROWS,
  ]);
  return signatureOf(await db.all(new Sql(text, values)));
}

/** Signs a few of each table's new and edited blocks. What is left waits for the next time. */
export async function refreshTextIndex(db: Db): Promise<void> {
  for (const [source, select] of Object.entries(textSources)) {
    const edited = await db.all<{ block: number }>(
      sql`SELECT block FROM text_blocks WHERE source = ${source} AND bits = '' LIMIT ${BLOCKS_PER_REFRESH}`,
    );
    const due = edited.map(({ block }) => block);
    const full = Math.floor((await sizeOf(db, new Sql(source))) / BLOCK_ROWS);
    const next = await db.number(sql`SELECT MAX(block) + 1 FROM text_blocks WHERE source = ${source}`);
    for (let block = next; block < Math.min(full, next + BLOCKS_PER_REFRESH); block++) due.push(block);

    for (const block of due) {
      const bits = await signBlock(db, select, block);
      const version = await db.number(sql`SELECT MAX(version) FROM text_blocks WHERE source = ${source}`);
      await db.run(sql`
        INSERT INTO text_blocks (source, block, version, bits) VALUES (${source}, ${block}, ${version + 1}, ${bits})
        ON CONFLICT (source, block) DO UPDATE SET version = excluded.version, bits = excluded.bits`);
    }
  }
}

interface Signatures {
  version: number;
  /** Every block's, end to end. One that has none has every bit set. */
  bytes: Buffer;
}

const ALL_SET = 0xff;
const loaded = new WeakMap<Services, Partial<Record<TextSource, Signatures>>>();

async function signaturesOf({ db, services }: Tx, source: TextSource): Promise<Buffer> {
  const known = loaded.get(services) ?? {};
  loaded.set(services, known);
  const signatures = (known[source] ??= { version: 0, bytes: Buffer.alloc(0) });
  const changed = await db.all<{ block: number; version: number; bits: string }>(sql`
    SELECT block, version, bits FROM text_blocks
    WHERE source = ${source} AND version > ${signatures.version} ORDER BY version`);
  const needed = changed.reduce((most, { block }) => Math.max(most, block + 1), 0) * SIGNATURE_BYTES;
  if (needed > signatures.bytes.length) {
    const grown = Buffer.alloc(needed + SPARE_BLOCKS * SIGNATURE_BYTES, ALL_SET);
    signatures.bytes.copy(grown);
    signatures.bytes = grown;
  }
  for (const { block, version, bits } of changed) {
    // A read that ran beside this one may have loaded something later.
    if (version <= signatures.version) continue;
    const start = block * SIGNATURE_BYTES;
    signatures.bytes.fill(ALL_SET, start, start + SIGNATURE_BYTES).write(bits, start, 'base64');
    signatures.version = version;
  }
  return signatures.bytes;
}

/** The first ids of the blocks that may hold any of `texts`, newest first. */
function blocksWith(texts: string[], signatures: Buffer, blockCount: number): number[] {
  const mayHold = new Uint8Array(blockCount);
  for (const spelling of new Set(texts.flatMap(spellingsOf))) {
    const left = new Int32Array(blockCount);
    let count = 0;
    for (; count < blockCount; count++) left[count] = count;
    forEachBit(spelling, (byte, mask) => {
      let kept = 0;
      for (let index = 0; index < count; index++) {
        const block = left[index] ?? 0;
        if ((signatures[block * SIGNATURE_BYTES + byte] ?? ALL_SET) & mask) left[kept++] = block;
      }
      count = kept;
    });
    for (const block of left.subarray(0, count)) mayHold[block] = 1;
  }
  const starts: number[] = [];
  for (let block = blockCount - 1; block >= 0; block--)
    if (mayHold[block]) starts.push(block * BLOCK_ROWS + 1);
  return starts;
}

interface Search {
  source: TextSource;
  /** A row that matches holds one of these. */
  texts: string[];
  /** The column that holds the source's id, where that is not the rows' own. */
  key?: Sql;
  /** The list's rows before the search. */
  rows: Rows;
  /** Whether a row's text holds the search. */
  matches: Sql;
}

/** The ids of the matching rows, or more than `FEW` of them. Only for a read, as it keeps what it loads. */
export async function findText(
  tx: Tx,
  { source, texts, rows, key = rows.id, matches }: Search,
): Promise<number[]> {
  const { db } = tx;
  const blockCount = Math.ceil((await sizeOf(db, new Sql(source))) / BLOCK_ROWS);
  const starts = blocksWith(texts, await signaturesOf(tx, source), blockCount);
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
