// What callers of the built server wait for while it does its heaviest work, and the memory that it takes.
import { existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { callDuring, reportCallsDuring, type Send } from '../calls-during.ts';
import { report } from '../measure.ts';
import { chosenSize, prepareBooks } from '../served.ts';

const TARGET_MB = 300;

const books = await prepareBooks(chosenSize);
const server = await books.serve();

/** The system's own high-water mark, which covers every thread and misses no moment. */
function peakMegabytes(): number | undefined {
  const status = `/proc/${server.child.pid}/status`;
  if (!existsSync(status)) return undefined;
  return Math.round((Number(/VmHWM:\s+(\d+)/.exec(readFileSync(status, 'utf8'))?.[1]) * 1024) / 1e6);
}

const send: Send = (method, input) => server.call(method, input);
const peakSoFar = () => `peak so far ${peakMegabytes() ?? '?'} MB`;
const measure = (work: () => Promise<string>, { hasTarget = true } = {}) =>
  reportCallsDuring(work, send, { hasTarget, remark: peakSoFar });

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
  await callDuring(sync, send);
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
