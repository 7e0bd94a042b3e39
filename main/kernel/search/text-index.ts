// Each full block of a long table's rows has a signature of its text, and a search reads only the blocks
// that may hold it. The index only narrows: SQL decides what matches, and a block without a signature is read.
import type { Services, Tx } from '../tx.ts';
import type { Db } from '../../platform/store/db.ts';
import { countUpTo, FEW, idsOf, sizeOf, type Rows } from '../../platform/store/paging.ts';
import { allOf, joinSql, spellingsOf, sql, Sql, unindexed } from '../../platform/store/sql.ts';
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

/** Under a new version, so that every process hears of it. */
export async function storeSignature(db: Db, source: string, block: number, bits: string): Promise<void> {
  const version = await db.number(sql`SELECT MAX(version) FROM text_blocks WHERE source = ${source}`);
  await db.run(sql`
    INSERT INTO text_blocks (source, block, version, bits) VALUES (${source}, ${block}, ${version + 1}, ${bits})
    ON CONFLICT (source, block) DO UPDATE SET version = excluded.version, bits = excluded.bits`);
}

/** Signs a few of each table's new and edited blocks. True if any was due, and so more may be. */
export async function refreshTextIndex(db: Db): Promise<boolean> {
  let wasDue = false;
  for (const [source, select] of Object.entries(textSources)) {
    const edited = await db.all<{ block: number }>(
      sql`SELECT block FROM text_blocks WHERE source = ${source} AND bits = '' LIMIT ${BLOCKS_PER_REFRESH}`,
    );
    const due = edited.map(({ block }) => block);
    const full = Math.floor((await sizeOf(db, new Sql(source))) / BLOCK_ROWS);
    const next = await db.number(sql`SELECT MAX(block) + 1 FROM text_blocks WHERE source = ${source}`);
    for (let block = next; block < Math.min(full, next + BLOCKS_PER_REFRESH); block++) due.push(block);

    for (const block of due) await storeSignature(db, source, block, await signBlock(db, select, block));
    wasDue ||= due.length > 0;
  }
  return wasDue;
}

interface Signatures {
  version: number;
  /** How many blocks there is room for: a multiple of four. One without a signature has every bit set. */
  room: number;
  /** Every block's first byte, then every block's second, and so on, so a search reads only the bytes that it needs. */
  bytes: Uint8Array;
}

const ALL_SET = 0xff;
const LOW_BIT_OF_EACH_BYTE = 0x01010101;
const loaded = new WeakMap<Services, Partial<Record<TextSource, Signatures>>>();

function makeRoom(signatures: Signatures, blockCount: number): void {
  const { room, bytes } = signatures;
  if (blockCount <= room) return;
  signatures.room = Math.ceil(blockCount / 4) * 4 + SPARE_BLOCKS;
  signatures.bytes = new Uint8Array(signatures.room * SIGNATURE_BYTES).fill(ALL_SET);
  for (let byte = 0; byte < SIGNATURE_BYTES; byte++)
    signatures.bytes.set(bytes.subarray(byte * room, (byte + 1) * room), byte * signatures.room);
}

async function signaturesOf(
  { db, services }: Tx,
  source: TextSource,
  blockCount: number,
): Promise<Signatures> {
  const known = loaded.get(services) ?? {};
  loaded.set(services, known);
  const signatures = (known[source] ??= { version: 0, room: 0, bytes: new Uint8Array() });
  const changed = await db.all<{ block: number; version: number; bits: string }>(sql`
    SELECT block, version, bits FROM text_blocks
    WHERE source = ${source} AND version > ${signatures.version} ORDER BY version`);
  makeRoom(
    signatures,
    changed.reduce((most, { block }) => Math.max(most, block + 1), blockCount),
  );
  const { room, bytes } = signatures;
  const signature = Buffer.alloc(SIGNATURE_BYTES);
  for (const { block, version, bits } of changed) {
    // A read that ran beside this one may have loaded something later.
    if (version <= signatures.version) continue;
    signature.fill(ALL_SET).write(bits, 'base64');
    for (let byte = 0; byte < SIGNATURE_BYTES; byte++)
      bytes[byte * room + block] = signature[byte] ?? ALL_SET;
    signatures.version = version;
  }
  return signatures;
}

/** Clears the byte in `left` of each block that lacks this bit, four blocks at a time. */
function ruleOut(left: Int32Array, { room, bytes }: Signatures, bit: number): void {
  const ofEachBlock = new Int32Array(bytes.buffer, (bit >>> 3) * room, left.length);
  for (let four = 0; four < left.length; four++)
    left[four] = (left[four] ?? 0) & ((ofEachBlock[four] ?? 0) >> (bit & 7));
}

/** The first ids of the blocks that may hold any of `texts`, newest first. */
function blocksWith(texts: string[], signatures: Signatures, blockCount: number): number[] {
  const mayHold = new Int32Array(signatures.room / 4);
  for (const spelling of new Set(texts.flatMap(spellingsOf))) {
    const left = new Int32Array(mayHold.length).fill(LOW_BIT_OF_EACH_BYTE);
    forEachBit(spelling, (bit) => ruleOut(left, signatures, bit));
    for (let four = 0; four < left.length; four++) mayHold[four] = (mayHold[four] ?? 0) | (left[four] ?? 0);
  }
  const byBlock = new Uint8Array(mayHold.buffer);
  const starts: number[] = [];
  for (let block = blockCount - 1; block >= 0; block--)
    if (byBlock[block]) starts.push(block * BLOCK_ROWS + 1);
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
  const starts = blocksWith(texts, await signaturesOf(tx, source, blockCount), blockCount);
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
