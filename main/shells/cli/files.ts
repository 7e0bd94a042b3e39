import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { preparedFile } from '../../../contract/fields.ts';
import type { Download } from '../../kernel/calls/downloads.ts';
import { messageOf } from '../../platform/worded-error.ts';
import type { Books } from './books.ts';
import { stopRequested, write, commandRefusal } from './terminal.ts';

/** The file takes its name only once it is whole, and an older one stays until then. */
async function saveWhole(body: Download['body'], file: string): Promise<void> {
  const partial = `${file}.${randomUUID().slice(0, 8)}.part`;
  const stop = new AbortController();
  void stopRequested().then(() => stop.abort());
  try {
    await pipeline(body, createWriteStream(partial), { signal: stop.signal });
    await rename(partial, file);
  } catch (error) {
    await rm(partial, { force: true });
    throw new Error(`${file} was not written: ${messageOf(error)}`, { cause: error });
  }
}

/** Fetches a prepared file, to `output` or else to standard output. */
export async function deliver(books: Books, prepared: unknown, output: string | undefined): Promise<void> {
  const { token, fileName } = preparedFile.parse(prepared);
  if (output !== undefined) return saveWhole(await books.download(token), output);
  if (process.stdout.isTTY && /\.(xlsx|pdf|zip)$/.test(fileName)) {
    throw commandRefusal('invalid_input', `A terminal cannot show this file. Add --output ${fileName}.`);
  }
  for await (const chunk of await books.download(token)) {
    if (!(await write(chunk))) break;
  }
}
