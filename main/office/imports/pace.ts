import { letCallsIn } from '../../platform/clock.ts';

const BUSY_MS = 20;
const PIECE_BYTES = 16 * 1024;

let lastPause = 0;

/** For a long loop whose steps are too light to pause after each. */
export async function pace(): Promise<void> {
  if (performance.now() - lastPause < BUSY_MS) return;
  await letCallsIn();
  lastPause = performance.now();
}

/** Feeds a parser a little at a time. A piece may end inside a character. */
export async function* inPieces(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    await pace();
    yield bytes.subarray(start, start + PIECE_BYTES);
  }
}
