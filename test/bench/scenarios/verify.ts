// Reads and transfers arrive on a timer while the books are verified. Each is timed from when it was due.
import { deepStrictEqual } from 'node:assert';
import { setTimeout } from 'node:timers/promises';
import { copyBooks, openBooks } from '../books.ts';
import { median, percentile, report, timed } from '../measure.ts';

const PAUSE_MS = 50;

const books = await openBooks(await copyBooks('large'));
const waits: number[] = [];
const state = { verifying: true, peakMemory: 0 };

async function keepCalling() {
  while (state.verifying) {
    const due = performance.now() + PAUSE_MS;
    await setTimeout(PAUSE_MS);
    if (waits.length % 2 === 0) await books.call('resellers.get', { id: 1 });
    else await books.call('ledger.transfer', { resellerId: 1, amount: 100 });
    waits.push(performance.now() - due);
    state.peakMemory = Math.max(state.peakMemory, process.memoryUsage.rss());
  }
}

const calling = keepCalling();
const time = await timed(async () => deepStrictEqual((await books.call('books.verify')).problems, []));
state.verifying = false;
await calling;
await books.close();

const p99 = percentile(waits, 0.99);
report({
  work: 'A call made while the large books are verified',
  measured: `p99 ${p99.toFixed(0)} ms, median ${median(waits).toFixed(0)} ms, worst ${Math.max(...waits).toFixed(0)} ms`,
  result: `${waits.length} calls in ${(time / 1000).toFixed(0)} s`,
  target: 'p99 under 100 ms',
  met: p99 < 100,
});
report({
  work: 'Peak memory meanwhile',
  measured: `${Math.round(state.peakMemory / 2 ** 20)} MB`,
  target: 'under 300 MB',
  met: state.peakMemory < 300 * 2 ** 20,
});
