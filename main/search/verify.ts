import type { Read } from '../books/chain-walk.ts';
import { inBatches } from '../store/batches.ts';
import { sql, type Sql } from '../store/sql.ts';
import { BLOCK_ROWS, textSources } from './signature.ts';
import { signBlock } from './text-index.ts';

const BLOCKS_PER_READ = 16;

/** A wrong signature would hide rows from a search. Each is compared with its rows inside one read. */
export async function checkTextIndex(read: Read): Promise<string | undefined> {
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
    for await (const blocks of inBatches(BLOCKS_PER_READ, take, sql`block`)) {
      const wrong = blocks.find(({ isRight }) => !isRight);
      if (wrong) return `The search index of ${source} is wrong from row ${wrong.id * BLOCK_ROWS + 1}.`;
    }
  }
  return undefined;
}
