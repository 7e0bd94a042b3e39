import { open } from 'node:fs/promises';

const CHUNK_BYTES = 256 * 1024;

/** A commit of the books waits for whatever else the disk was given, so a copy is synced in pieces of this size. */
export const SYNC_EVERY_BYTES = 4 * 1024 * 1024;

/** The bytes from `start` up to `end`. Each chunk is overwritten by the next, so a large file leaves no garbage. */
export async function* chunksOf(file: string, start = 0, end = Infinity): AsyncGenerator<Buffer> {
  const handle = await open(file, 'r');
  try {
    const buffer = Buffer.alloc(CHUNK_BYTES);
    for (let position = start; position < end;) {
      const { bytesRead } = await handle.read(buffer, 0, Math.min(CHUNK_BYTES, end - position), position);
      if (bytesRead === 0) return;
      position += bytesRead;
      yield buffer.subarray(0, bytesRead);
    }
  } finally {
    await handle.close();
  }
}

/** Writes a file that only its owner can read. */
export async function writePaced(file: string, chunks: AsyncIterable<Buffer>): Promise<void> {
  const handle = await open(file, 'w', 0o600);
  try {
    let unsynced = 0;
    for await (const chunk of chunks) {
      await handle.writeFile(chunk);
      unsynced += chunk.length;
      if (unsynced < SYNC_EVERY_BYTES) continue;
      await handle.datasync();
      unsynced = 0;
    }
  } finally {
    await handle.close();
  }
}
