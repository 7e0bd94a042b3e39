import { open, rename, rm } from 'node:fs/promises';
import { dirname } from 'node:path';

async function syncToDisk(path: string, content?: Uint8Array, flags = 'r'): Promise<void> {
  const handle = await open(path, content ? 'w' : flags, 0o600);
  try {
    if (content) await handle.writeFile(content);
    await handle.sync();
  } finally {
    await handle.close();
  }
}

/** After a crash at any moment, `file` holds either all of its old content or all of the new. */
export async function writeDurably(file: string, content: Uint8Array): Promise<void> {
  const temporary = `${file}.tmp`;
  try {
    await syncToDisk(temporary, content);
    await rename(temporary, file);
  } catch (error) {
    await rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
  // A rename is only durable after its folder is synced. Windows cannot sync a folder, and does not need to.
  if (process.platform !== 'win32') await syncToDisk(dirname(file));
}

/** A rename after which a crash finds the whole file under its new name. */
export async function moveDurably(from: string, to: string): Promise<void> {
  await syncToDisk(from, undefined, process.platform === 'win32' ? 'r+' : 'r');
  await rename(from, to);
  if (process.platform !== 'win32') await syncToDisk(dirname(to));
}
