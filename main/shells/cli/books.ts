import { BooksHeld } from '../../app/host/data-folder.ts';
import { Host } from '../../app/host/host.ts';
import { HolderLeft } from '../../app/host/relay.ts';
import { configuredDatabase, hasBooks } from '../../app/paths.ts';
import type { Download } from '../../kernel/calls/downloads.ts';
import { tellPhrase, commandRefusal } from './terminal.ts';

/** The real books as the operator, whether this process holds them or another does. */
export interface Books {
  call(method: string, input: unknown): Promise<unknown>;
  download(token: string): Promise<Download['body']>;
  /** Absent where a running app holds the books: its timers do this. */
  settle?(): Promise<void>;
}

export async function withFolder(
  folder: string,
  work: (books: Books) => Promise<void>,
  { evenIfBroken = false } = {},
): Promise<void> {
  const host = new Host({ folder, role: 'command', warn: tellPhrase });
  try {
    for (;;) {
      try {
        return await work(await reach(host, evenIfBroken));
      } catch (error) {
        if (!(error instanceof HolderLeft)) throw error;
      }
    }
  } finally {
    await host.close();
  }
}

/** A mistyped folder is refused before anything is made in it. */
export async function withBooks(folder: string, work: (books: Books) => Promise<void>): Promise<void> {
  if (!configuredDatabase() && !hasBooks(folder)) {
    throw commandRefusal('no_books', `There are no books in ${folder}. Create them with "tallywire init".`);
  }
  await withFolder(folder, work);
}

async function reach(host: Host, evenIfBroken: boolean): Promise<Books> {
  try {
    await host.openFolder({ evenIfBroken });
  } catch (error) {
    if (error instanceof BooksHeld) return error.holder;
    throw error;
  }
  return {
    call: (method, input) => host.operator().call(method, input),
    download: async (token) => host.takeDownload(token).body,
    settle: () => host.settle(),
  };
}
