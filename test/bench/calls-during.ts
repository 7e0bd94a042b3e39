// What other callers wait for while some long work goes on.
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import type { CoreMethodName } from '../../contract/methods.ts';
import { median, percentile, report } from './measure.ts';

const CALL_EVERY_MS = 20;
const TARGET_MS = 100;

export type Send = (method: CoreMethodName, input: Record<string, unknown>) => Promise<unknown>;

/** Calls past this many queue here, still on the clock, so that a slow machine is not flooded with sockets. */
const connections = pLimit(32);
const calls = [
  (send: Send, id: number) => send('resellers.get', { id }),
  (send: Send, id: number) => send('ledger.transfer', { resellerId: id, amount: 1 }),
  (send: Send, id: number) => send('configs.get', { id }),
  (send: Send) => send('configs.list', { limit: 50 }),
];

/** A call counts from when it was due, whether or not earlier ones have answered, so a stall counts in full. */
export async function callDuring(work: () => Promise<string>, send: Send) {
  const progress = { isDone: false };
  const start = performance.now();
  const working = work().finally(() => (progress.isDone = true));
  const waits: Promise<number>[] = [];
  async function keepCalling() {
    for (let sent = 0; !progress.isDone; sent++) {
      const dueAt = start + sent * CALL_EVERY_MS;
      if (dueAt > performance.now()) await setTimeout(dueAt - performance.now());
      const call = () => calls[sent % calls.length]!(send, 1 + (sent % 19));
      const wait = connections(call).then(() => performance.now() - dueAt);
      // A failure is thrown below, once the work is over.
      wait.catch(() => {});
      waits.push(wait);
    }
  }
  const [what] = await Promise.all([working, keepCalling()]);
  return { what, seconds: (performance.now() - start) / 1000, waits: await Promise.all(waits) };
}

export async function reportCallsDuring(
  work: () => Promise<string>,
  send: Send,
  { hasTarget = true, remark }: { hasTarget?: boolean; remark?: () => string } = {},
) {
  const { what, seconds, waits } = await callDuring(work, send);
  const p99 = percentile(waits, 0.99);
  const spread = `${waits.length} calls, median ${median(waits).toFixed(0)} ms, slowest ${percentile(waits, 1).toFixed(0)} ms`;
  report({
    work: `Calls during ${what} (${seconds.toFixed(1)} s)`,
    measured: `p99 ${p99.toFixed(0)} ms`,
    result: remark ? `${spread}, ${remark()}` : spread,
    ...(hasTarget && { target: `p99 under ${TARGET_MS} ms`, met: p99 < TARGET_MS }),
  });
}
