// The same top-ups go in turn to the app on small books, to bare SQL on a copy of those, and to the app on large books.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { closeSync, fsyncSync, openSync } from 'node:fs';
import { booksFile } from '../../../main/app/paths.ts';
import { openBare, rowCounts, type TopUp } from '../bare-transfer.ts';
import { copyBooks, openBooks, sizes, type Size } from '../books.ts';
import { median, percentile, report, timed } from '../measure.ts';

const WARM_UP = 500;
const ROUNDS = 3000;

/** A fresh copy is still on its way to the disk, and would slow every commit. */
async function settledCopy(size: Size) {
  const folder = await copyBooks(size);
  const file = openSync(booksFile(folder), 'r+');
  fsyncSync(file);
  closeSync(file);
  return folder;
}

const [appFolder, bareFolder] = [await settledCopy('small'), await settledCopy('small')];
const large = await openBooks(await settledCopy('large'));
const small = await openBooks(appFolder);
const bare = openBare(booksFile(bareFolder));

const side = (size: 'small' | 'large', transfer: (topUp: TopUp) => unknown) => ({
  transfer,
  resellers: sizes[size].resellers,
  times: [] as number[],
});
const onSmall = side('small', (topUp) => small.call('ledger.transfer', topUp));
const onBare = side('small', bare.transfer);
const onLarge = side('large', (topUp) => large.call('ledger.transfer', topUp));
const sides = [onSmall, onBare, onLarge];

for (let round = 0; round < WARM_UP + ROUNDS; round++) {
  const requestId = randomUUID();
  for (let turn = 0; turn < sides.length; turn++) {
    const { transfer, resellers, times } = sides[(round + turn) % sides.length]!;
    const topUp = { resellerId: 1 + ((round * 7919) % resellers), amount: 1000 + round, requestId };
    const time = await timed(() => transfer(topUp));
    if (round >= WARM_UP) times.push(time);
  }
}
bare.close();
await Promise.all([small.close(), large.close()]);

// Equal counts show that the bare side left out no row, and verifying that it left out no running total.
assert.deepEqual(rowCounts(booksFile(bareFolder)), rowCounts(booksFile(appFolder)));
const written = await openBooks(bareFolder);
assert.deepEqual((await written.call('books.verify')).problems, []);
await written.close();

const shown = (times: number[]) =>
  `${median(times).toFixed(2)} ms (p99 ${percentile(times, 0.99).toFixed(1)} ms)`;

function compare(work: string, times: number[], other: string, otherTimes: number[], limit: number) {
  const ratio = median(times) / median(otherTimes);
  report({
    work,
    measured: shown(times),
    beside: `${other}, ${shown(otherTimes)}`,
    result: `${ratio.toFixed(2)}x`,
    target: `within ${limit}x`,
    met: ratio <= limit,
  });
}

compare('A durable transfer', onSmall.times, 'bare better-sqlite3', onBare.times, 3);
compare('The same at 1,000,000 entries', onLarge.times, '10,000 entries', onSmall.times, 1.3);
