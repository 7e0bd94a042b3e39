const BURST_MS = 250;
/** One query that hangs must not keep the others stale. */
const MAX_WAIT_MS = 2000;

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Turns any number of change events into one refresh at a time, and always one after the last event.
 * It rests twice as long as a refresh took, so that a heavy screen does not slow down the core's work.
 */
export function pacedRefresh(refresh: () => Promise<unknown>): () => void {
  let isStale = false;
  let isRunning = false;
  async function run() {
    isRunning = true;
    await pause(BURST_MS);
    while (isStale) {
      isStale = false;
      const start = performance.now();
      await Promise.race([refresh(), pause(MAX_WAIT_MS)]);
      await pause(Math.min(Math.max(2 * (performance.now() - start), BURST_MS), MAX_WAIT_MS));
    }
    isRunning = false;
  }
  return () => {
    isStale = true;
    if (!isRunning) void run();
  };
}
