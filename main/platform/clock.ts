import { setImmediate, setTimeout } from 'node:timers/promises';

export interface Clock {
  /** Epoch milliseconds. */
  now(): number;
  sleep(ms: number): Promise<void>;
}

export const systemClock: Clock = { now: () => Date.now(), sleep: (ms) => setTimeout(ms) };

/** An HTTP call takes several turns of the event loop to be accepted, read and answered. */
const TURNS = 6;

async function turnTheLoop(): Promise<void> {
  for (let turn = 0; turn < TURNS; turn++) await setImmediate();
}

let lastPause = Promise.resolve();

/**
 * Await this before each heavy step of background work, so that an incoming call waits for one step at most.
 */
export function letCallsIn(): Promise<void> {
  return (lastPause = lastPause.then(turnTheLoop));
}
