import { setImmediate } from 'node:timers/promises';
import { vi } from 'vitest';
import type { Core } from '../../main/app/core.ts';

/**
 * Runs `work`, then waits for the reads that decide which subscribers hear of it. On PostgreSQL they end in
 * any order, so one subscriber having heard says nothing of another.
 */
export async function announced(core: Core, work: () => Promise<unknown>) {
  const reads = vi.spyOn(core.store, 'read');
  await work();
  await Promise.allSettled(reads.mock.results.map(({ value }) => value));
  await setImmediate();
}
