import type { Command } from 'commander';
import { pushMethods } from '../../../contract/methods/push.ts';
import { withBooks } from './books.ts';
import { print } from './terminal.ts';

export function addPushCommand(program: Command, folder: () => string): void {
  program
    .command('push')
    .description('send what changed to a copy of the books in PostgreSQL')
    .argument('[url]', 'postgres://user:password@host/database; by default the one saved in Settings')
    .option('--replace', "empty these books' copy first, and send everything again")
    .action((url: string | undefined, { replace }: { replace?: boolean }) =>
      withBooks(folder(), async (books) => {
        const sent = pushMethods['push.run'].output.parse(await books.call('push.run', { url, replace }));
        await print(
          `The copy at ${sent.label} is up to date. Entries sent: ${sent.entries}. ` +
            `Audit rows: ${sent.auditRows}. Other rows: ${sent.otherRows}.`,
        );
      }),
    );
}
