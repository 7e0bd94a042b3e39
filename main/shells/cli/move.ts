import type { Command } from 'commander';
import { DataFolder } from '../../app/host/data-folder.ts';
import { booksFile, hasBooks } from '../../app/paths.ts';
import { keysOf } from '../../platform/secrets/secrets.ts';
import { print, tell, commandRefusal, tellPhrase } from './terminal.ts';

async function move(path: string, { to, from }: { to?: string; from?: string }): Promise<void> {
  const url = to ?? from;
  if (url === undefined || (to !== undefined && from !== undefined)) {
    throw commandRefusal('invalid_input', 'Give either --to or --from.');
  }
  if (to !== undefined && !hasBooks(path))
    throw commandRefusal('no_books', `There are no books in ${path} to move.`);
  if (from !== undefined && hasBooks(path))
    throw commandRefusal('conflict', `There are books in ${path} already.`);

  const [{ moveFromPostgres, moveToPostgres }, { requireWhole }] = await Promise.all([
    import('../../platform/store/postgres/move.ts'),
    import('../../app/books/verify.ts'),
  ]);
  const folder = new DataFolder(path, tellPhrase, null);
  await folder.hold();
  try {
    if (to === undefined) {
      const retired = await moveFromPostgres(url, booksFile(path), requireWhole, folder.engine);
      return tell(`The books are now in ${path}. Their old schema is kept as ${retired}.`);
    }
    const key = await folder.secretKey();
    const retired = await moveToPostgres(booksFile(path), url, requireWhole, folder.engine);
    tell(
      `The books are now in PostgreSQL. Their old file is kept as ${retired}. Each server needs this in its environment:`,
    );
    await print(
      `TALLYWIRE_SECRET_KEY=${keysOf(key)
        .map((bytes) => bytes.toString('hex'))
        .join()}`,
    );
  } finally {
    await folder.release(null);
  }
}

export function addMoveCommand(program: Command, folder: () => string): void {
  program
    .command('move')
    .description('move the books, whole, from the data folder to PostgreSQL or back')
    .option('--to <url>', 'as postgres://user:password@host/database')
    .option('--from <url>')
    .action((options: { to?: string; from?: string }) => move(folder(), options));
}
