import { resolve } from 'node:path';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import type { Command } from 'commander';
import { Refusal } from '../../../contract/errors.ts';
import { backupMethods, type BackupContents } from '../../../contract/methods/backups.ts';
import { formatAmount } from '../../../contract/money.ts';
import { withBooks, withFolder, type Books } from './books.ts';
import { print, tell, commandRefusal } from './terminal.ts';

const VARIABLE = 'TALLYWIRE_BACKUP_PASSPHRASE';

async function ask(question: string, { hidden = false } = {}): Promise<string> {
  const output = hidden ? new Writable({ write: (_chunk, _encoding, done) => done() }) : process.stderr;
  const lines = createInterface({ input: process.stdin, output, terminal: true });
  if (hidden) process.stderr.write(question);
  try {
    return await lines.question(question);
  } finally {
    lines.close();
    if (hidden) process.stderr.write('\n');
  }
}

async function askPassphrase(question: string): Promise<string> {
  if (process.stdin.isTTY) return ask(question, { hidden: true });
  throw commandRefusal('invalid_input', `This backup needs a passphrase. Put it in ${VARIABLE}.`);
}

function summary(held: BackupContents): string {
  return (
    `${held.name}, last changed ${held.lastChangeAt}. Resellers: ${held.resellers}. Configs: ${held.configs}. ` +
    `Entries: ${held.entries}. Credit outstanding: ${formatAmount(held.creditOutstanding, held, 'en')}.`
  );
}

async function backup(folder: string, file: string, { encrypt = false }): Promise<void> {
  let passphrase = process.env[VARIABLE] || undefined;
  if (encrypt && passphrase === undefined) {
    passphrase = await askPassphrase('Passphrase: ');
    if (passphrase !== (await askPassphrase('Once more: ')))
      throw commandRefusal('invalid_input', 'The two passphrases differ.');
  }
  await withBooks(folder, async (books) => {
    const made = backupMethods['backups.run'].output.parse(
      await books.call('backups.run', { file, passphrase }),
    );
    await print(`Saved and checked ${file}${passphrase ? ', encrypted' : ''}: ${summary(made)}`);
  });
}

async function inspect(books: Books, file: string, passphrase?: string) {
  const held = await books.call('backups.inspect', { file, passphrase });
  return { passphrase, held: backupMethods['backups.inspect'].output.parse(held) };
}

function restore(folder: string, file: string, { dryRun = false, yes = false }): Promise<void> {
  const given = process.env[VARIABLE] || undefined;
  const work = async (books: Books) => {
    const { held, passphrase } = await inspect(books, file, given).catch(async (error: unknown) => {
      if (given || !(error instanceof Refusal && error.field === 'passphrase')) throw error;
      return inspect(books, file, await askPassphrase('Passphrase: '));
    });
    await print(`The backup holds ${summary(held)}`);
    if (held.lockedSecrets > 0)
      tell('Its key is not on this machine: enter panel passwords again. Card codes cannot be shown again.');
    if (dryRun) return;
    if (process.stdin.isTTY && !yes && !/^y/i.test(await ask(`Restore it into ${folder}? [y/N] `)))
      throw new Error('Nothing was restored.');
    const restored = await books.call('backups.restore', { file, passphrase });
    const { safetyCopy } = backupMethods['backups.restore'].output.parse(restored);
    await print(safetyCopy ? `Restored. The books as they were are kept in ${safetyCopy}` : 'Restored.');
  };
  return withFolder(folder, work, { evenIfBroken: true });
}

export function addBackupCommands(program: Command, folder: () => string): void {
  program
    .command('backup')
    .description(`write a checked copy of the books, encrypted if ${VARIABLE} is set`)
    .argument('<file>', 'a file that does not exist yet')
    .option('--encrypt', 'ask for a passphrase')
    .action((file: string, options: { encrypt?: boolean }) => backup(folder(), resolve(file), options));

  program
    .command('restore')
    .description('replace the books with a backup, and keep the present ones as a safety copy')
    .argument('<file>')
    .option('--dry-run', 'only check the backup and say what it holds')
    .option('--yes', 'do not ask first at a terminal')
    .action((file: string, options: { dryRun?: boolean; yes?: boolean }) =>
      restore(folder(), resolve(file), options),
    );
}
