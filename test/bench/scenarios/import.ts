// The longest file that an import takes, over the usual books.
import assert from 'node:assert/strict';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { DAY, iso } from '../../../contract/dates.ts';
import { MAX_IMPORT_ROWS } from '../../../contract/methods/imports.ts';
import { copyBooks, openBooks, sizes } from '../books.ts';
import { report, timed } from '../measure.ts';

const rows = Array.from({ length: MAX_IMPORT_ROWS }, (_, index) => [
  iso(Date.now() - (1 + ((index * 7919) % 700)) * DAY).slice(0, 10),
  `reseller_${1 + (index % sizes.usual.resellers)}`,
  `${10 + (index % 490)}.50`,
  index % 3 === 0 ? 'cash' : 'bank',
  `R-${index}`,
  `Sample payment ${index}`,
]);
const file = Buffer.from(['date,reseller,amount,paid_by,reference,note', ...rows].join('\n'));

const books = await openBooks(await copyBooks('usual'));
for (const dryRun of [true, false]) {
  const stalls = monitorEventLoopDelay();
  stalls.enable();
  const time = await timed(async () => {
    const { added } = await books.call('imports.run', {
      kind: 'payments',
      file: file.toString('base64'),
      dryRun,
    });
    assert.equal(added, MAX_IMPORT_ROWS);
  });
  // A stall is counted at the timer's next turn.
  await new Promise((resolve) => setTimeout(resolve, 20));
  stalls.disable();
  report({
    work: `${dryRun ? 'A preview' : 'An import'} of ${MAX_IMPORT_ROWS.toLocaleString('en')} payments`,
    measured: `${(time / 1000).toFixed(1)} s`,
    result: `the event loop stalls for at most ${Math.round(stalls.max / 1e6)} ms`,
  });
}
await books.close();
