#!/usr/bin/env node
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Command } from 'commander';
import { Refusal } from '../../../contract/errors.ts';
import { cacheCompiledCode } from '../../app/host/compile-cache.ts';
import { version } from '../../app/host/version.ts';
import { systemFolders } from '../../app/paths.ts';
import { messageOf } from '../../platform/worded-error.ts';
import { addBackupCommands } from './backups.ts';
import { addBookCommands } from './book-commands.ts';
import { addExportCommands } from './export.ts';
import { addImportCommand } from './import.ts';
import { addMoveCommand } from './move.ts';
import { addAppCommands } from './open-app.ts';
import { addPushCommand } from './push.ts';
import { addServeCommand } from './serve.ts';
import { tell, commandRefusal } from './terminal.ts';

// Under a long export, Node 24 would set aside over 100 MB more for short-lived objects.
setFlagsFromString('--semi-space-growth-factor=1');
// On a machine with much memory, it would also let the heap grow fourfold before collecting it.
setFlagsFromString('--heap-growing-percent=20');
cacheCompiledCode();

const program = new Command('tallywire')
  .description(
    'Books, VPN panels and traffic quotas for selling through resellers. With no command, opens the app.',
  )
  .version(version)
  .option('--data <dir>', 'the folder of the books', systemFolders.data)
  .option('--database <url>', 'keep the books in PostgreSQL: postgres://user:password@host/database')
  // Through the environment it also reaches the desktop app that a command starts.
  .on('option:database', (url: string) => (process.env.TALLYWIRE_DATABASE = url || 'empty'))
  .configureHelp({ showGlobalOptions: true })
  .configureOutput({ outputError: (message) => tell(message.trim().replace(/^error/, 'tallywire')) });

function folder(): string {
  const { data } = program.opts<{ data: string }>();
  // An unset shell variable must not put the books in the current folder.
  if (data === '') throw commandRefusal('invalid_input', '--data needs a folder.');
  return resolve(data);
}

addAppCommands(program, folder);
addServeCommand(program, folder);
addBookCommands(program, folder);
addExportCommands(program, folder);
addImportCommand(program, folder);
addBackupCommands(program, folder);
addPushCommand(program, folder);
addMoveCommand(program, folder);

// Each write of a result sees its own error. Left unheard, the event would crash the process.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);

program.parseAsync().catch((error: unknown) => {
  tell(`tallywire: ${messageOf(error)}${error instanceof Refusal ? ` (${error.code})` : ''}`);
  process.exitCode = 1;
});
