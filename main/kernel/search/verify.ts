import type { Read } from '../book/chain-walk.ts';
import { letCallsIn } from '../../platform/clock.ts';
import type { Transactor } from '../tx.ts';
import { inBatches } from '../../platform/store/batches.ts';
import { sql, type Sql } from '../../platform/store/sql.ts';
import { BLOCK_ROWS, textSources } from './signature.ts';
import { refreshTextIndex, signBlock, storeSignature } from './text-index.ts';

const BLOCKS_PER_READ = 16;

/** A wrong signature would hide rows from a search. Each is compared with its rows inside one read. */
async function* wrongBlocks(read: Read) {
  for (const [source, select] of Object.entries(textSources)) {
    const take = (rest: Sql) =>
      read(async ({ db }) => {
        const blocks = await db.all<{ id: number; bits: string }>(
          sql`SELECT block AS id, bits FROM text_blocks WHERE source = ${source} AND bits <> '' AND ${rest}`,
        );
        const checked: { id: number; isRight: boolean }[] = [];
        for (const { id, bits } of blocks)
          checked.push({ id, isRight: bits === (await signBlock(db, select, id)) });
        return checked;
      });
    for await (const checked of inBatches(BLOCKS_PER_READ, take, sql`block`)) {
      const blocks = checked.filter(({ isRight }) => !isRight).map(({ id }) => id);
      if (blocks.length > 0) yield { source, select, blocks };
    }
  }
}

export async function checkTextIndex(read: Read): Promise<string | undefined> {
  for await (const { source, blocks } of wrongBlocks(read)) {
    const row = Math.min(...blocks) * BLOCK_ROWS + 1;
    return `The search index of ${source} is wrong from row ${row}.`;
  }
  return undefined;
}

/** Signs each block that is wrong or not yet signed, and says how many were wrong. */
export async function mendTextIndex(read: Read, write: Transactor['write']): Promise<number> {
  let mended = 0;
  for await (const { source, select, blocks } of wrongBlocks(read)) {
    await write(async ({ db }) => {
      for (const block of blocks) await storeSignature(db, source, block, await signBlock(db, select, block));
    });
    mended += blocks.length;
  }
  while (await write(({ db }) => refreshTextIndex(db))) await letCallsIn();
  return mended;
}
