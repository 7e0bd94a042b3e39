// What callers of the built server wait for while it does its heaviest work, and the memory that it takes.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { median, percentile, report } from '../measure.ts';
import { chosenSize, prepareBooks } from '../served.ts';

const CALL_EVERY_MS = 20;
const TARGET_MS = 100;
const TARGET_MB = 300;

/** Calls past this many queue here, still on the clock, so that a slow machine is not flooded with sockets. */
const connections = pLimit(32);
const books = await prepareBooks(chosenSize);
const server = await books.serve();
const calls = [
  (id: number) => server.call('resellers.get', { id }),
  (id: number) => server.call('ledger.transfer', { resellerId: id, amount: 1 }),
  (id: number) => server.call('configs.get', { id }),
  () => server.call('configs.list', { limit: 50 }),
];

/** The system's own high-water mark, which covers every thread and misses no moment. */
function peakMegabytes(): number | undefined {
  const status = `/proc/${server.child.pid}/status`;
  if (!existsSync(status)) return undefined;
  return Math.round((Number(/VmHWM:\s+(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) * 1024) / 1e6);
}

/** A call counts from when it was due, whether or not earlier ones have answered, so a stall counts in full. */
async function callDuring(work: () => Promise<string>) {
  const progress = { isDone: false };
  const start = performance.now();
  const working = work().finally(() => (progress.isDone = true));
  const waits: Promise<number>[] = [];
  async function keepCalling() {
    for (let sent = 0; !progress.isDone; sent++) {
      const dueAt = start + sent * CALL_EVERY_MS;
      if (dueAt > performance.now()) await setTimeout(dueAt - performance.now());
      const call = () => calls[sent % calls.length]!(1 + (sent % 19));
      const wait = connections(call).then(() => performance.now() - dueAt);
      // A failure is thrown below, once the work is over.
      wait.catch(() => {});
      waits.push(wait);
    }
  }
  const [what] = await Promise.all([working, keepCalling()]);
  return { what, seconds: (performance.now() - start) / 1000, waits: await Promise.all(waits) };
}

async function measure(work: () => Promise<string>, { hasTarget = true } = {}) {
  const { what, seconds, waits } = await callDuring(work);
  const p99 = percentile(waits, 0.99);
  report({
    work: `Calls during ${what} (${seconds.toFixed(1)} s)`,
    measured: `p99 ${p99.toFixed(0)} ms`,
    result: `${waits.length} calls, median ${median(waits).toFixed(0)} ms, slowest ${percentile(waits, 1).toFixed(0)} ms, peak so far ${peakMegabytes() ?? '?'} MB`,
    ...(hasTarget && { target: `p99 under ${TARGET_MS} ms`, met: p99 < TARGET_MS }),
  });
}

async function sync() {
  const { panels } = await server.call('sync.run');
  if (panels[0].error) throw new Error(panels[0].error);
  return panels[0].read.toLocaleString('en');
}

/** One sync meets too few calls for a steady p99. */
async function syncThrice() {
  let read = '';
  for (let round = 0; round < 3; round++) {
    await books.panel?.useTraffic(0.1);
    read = await sync();
  }
  return `three syncs of ${read} configs, a tenth of them changed`;
}

async function exportTransactions() {
  const { token } = await server.call('reports.export', { report: 'transactions', format: 'csv' });
  let rows = -1;
  for await (const chunk of (await server.request(`/downloads/${token}`)).body!) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) rows++;
  }
  return `an export of ${rows.toLocaleString('en')} rows`;
}

async function backUp(passphrase?: string) {
  const file = join(books.folder, 'sample.backup');
  const { entries } = await server.call('backups.run', { file, passphrase });
  rmSync(file);
  return `${passphrase ? 'an encrypted' : 'a plain'} backup of ${entries.toLocaleString('en')} entries`;
}

try {
  // Each kind of work is measured alone: no backup by the timer, and the sync at start is over.
  await server.call('backups.configure', { everyHours: 0 });
  await callDuring(sync);
  await measure(() => setTimeout(3000, 'nothing else'), { hasTarget: false });
  await measure(syncThrice);
  await measure(exportTransactions);
  await measure(backUp);
  await measure(() => backUp('sample passphrase'));
  const peak = peakMegabytes();
  report({
    work: 'Peak resident memory of the server over all of this',
    measured: peak === undefined ? 'measured only on Linux' : `${peak} MB`,
    ...(peak !== undefined && { target: `under ${TARGET_MB} MB`, met: peak < TARGET_MB }),
  });
} finally {
  await books.close();
}
