import { setImmediate } from 'node:timers/promises';

const BUSY_MS = 20;
const PIECE_BYTES = 16 * 1024;

let lastPause = 0;

/** Awaited at each step of a long loop. Now and then it lets windows, sockets and timers have their turn. */
export async function pace(): Promise<void> {
  if (performance.now() - lastPause < BUSY_MS) return;
  await setImmediate();
  lastPause = performance.now();
}

/** Feeds a parser a little at a time. A piece may end inside a character. */
export async function* inPieces(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += PIECE_BYTES) {
    await pace();
    yield bytes.subarray(start, start + PIECE_BYTES);
  }
}
