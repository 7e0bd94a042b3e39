// What the portable engine reaches. The sizes rise, so the process's peak of memory belongs to the latest.
import { statSync } from 'node:fs';
import { formatBytes, MB } from '../../../contract/bytes.ts';
import { booksFile } from '../../../main/app/paths.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { SQLJS_SLOW_BYTES } from '../../../main/platform/store/sqljs-limits.ts';
import { copyBooks, openBooks, sizes } from '../books.ts';
import { median, report, timed } from '../measure.ts';

const ROUNDS = 11;

async function medianTime(work: () => unknown) {
  const times = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timed(work));
  return `${median(times).toFixed(0)} ms`;
}

async function measure(label: string, folder: string) {
  const start = performance.now();
  const books = await openBooks(folder, { engine: 'sql.js' });
  const open = performance.now() - start;
  const transfer = await medianTime(() => books.call('ledger.transfer', { resellerId: 1, amount: 1000 }));
  const page = await medianTime(() => books.call('configs.list'));
  const { outgrown } = await books.call('books.info');
  await books.close();
  const memory = formatBytes(process.resourceUsage().maxRSS * 1024);
  report({
    work: `sql.js ${label} (${formatBytes(statSync(booksFile(folder)).size)})`,
    measured: `open ${open.toFixed(0)} ms, a transfer ${transfer}, a page of configs ${page}, peak memory ${memory}`,
    result: outgrown ? 'the app says to move' : 'no notice',
  });
}

const entries = (size: 'small' | 'usual') => `at ${sizes[size].entries.toLocaleString('en')} entries`;

const small = await copyBooks('small');
await measure(entries('small'), small);

// A commit costs by the size of the file, whatever fills it.
const missing = Math.max(SQLJS_SLOW_BYTES - statSync(booksFile(small)).size, 0) + MB / 8;
const padded = await openBooks(small);
await padded.core.store.write((db) => db.run(sql`CREATE TABLE padding AS SELECT zeroblob(${missing})`));
await padded.close();
await measure('on the same books, padded to where the notice begins', small);

await measure(entries('usual'), await copyBooks('usual'));
