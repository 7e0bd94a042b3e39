#!/usr/bin/env node
import { resolve } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Argument, Command, InvalidArgumentError, Option } from 'commander';
import { calendarName } from '../../contract/calendars.ts';
import { Refusal } from '../../contract/errors.ts';
import { exportFormat, reportName } from '../../contract/methods/reports.ts';
import { cacheCompiledCode } from '../host/compile-cache.ts';
import { version } from '../host/host.ts';
import { systemFolders } from '../host/paths.ts';
import { messageOf } from '../host/session.ts';
import type { ServerOptions } from '../server/listening.ts';
import { addBackupCommands } from './backups.ts';
import { call, exportReport, init, verify, type ExportOptions, type InitOptions } from './commands.ts';
import { addImportCommand } from './import.ts';
import { pack, type PackOptions } from './files.ts';
import { addMoveCommand } from './move.ts';
import { openApp, type AppOptions } from './open-app.ts';
import { addPushCommand } from './push.ts';
import { serve } from './serve.ts';
import { print, tell } from './terminal.ts';

// Under a long export, Node 24 would set aside over 100 MB more for short-lived objects.
setFlagsFromString('--semi-space-growth-factor=1');
// On a machine with much memory, it would also let the heap grow fourfold before collecting it.
setFlagsFromString('--heap-growing-percent=20');
cacheCompiledCode();

const wholeNumber = (max: number) => (text: string) => {
  if (!/^\d+$/.test(text) || Number(text) > max)
    throw new InvalidArgumentError(`Give a whole number from 0 to ${max}.`);
  return Number(text);
};
const portOption = () =>
  new Option('--port <number>', 'the port to listen on; 0 picks a free one').argParser(wholeNumber(65_535));
const separatorOption = () =>
  new Option('--separator <name>', 'a semicolon goes with a decimal comma')
    .choices(['comma', 'semicolon'])
    .default('comma');
const calendarOption = () =>
  new Option('--calendar <name>', 'persian cuts months and prints dates by the Jalali calendar')
    .choices(calendarName.options)
    .default('gregory');
const outputOption = () =>
  new Option('--output <file>', 'write this file, which appears only once it is whole');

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
  if (data === '') throw new Refusal('invalid_input', '--data needs a folder.');
  return resolve(data);
}

function appCommand(command: Command, demo: boolean): Command {
  return command
    .option(
      '--browser',
      'serve the app on this machine and print a one-time link, instead of opening a window',
    )
    .addOption(portOption().default(0))
    .action((options: Pick<AppOptions, 'browser' | 'port'>) => {
      const [stray] = command.args;
      if (stray !== undefined) command.error(`error: unknown command '${stray}'. See "tallywire --help".`);
      return openApp({ ...options, folder: folder(), demo });
    });
}

appCommand(
  program.command('open', { isDefault: true }).description('open the app').allowExcessArguments(),
  false,
);
appCommand(program.command('demo').description('open the app on sample books, kept in memory only'), true);

program
  .command('init')
  .description('create books and print an operator API key')
  .option('--name <name>', 'the name of the business')
  .option('--unit <unit>', 'a currency, or what a credit stands for', 'USD')
  .option('--decimals <number>', 'digits after the decimal point', wholeNumber(6), 2)
  .option(
    '--zone <zone>',
    'the time zone in which days begin',
    Intl.DateTimeFormat().resolvedOptions().timeZone,
  )
  .action((options: InitOptions) => init(folder(), options));

program
  .command('serve')
  .description('run the books, their timers and HTTP, and print the address')
  .addOption(portOption().makeOptionMandatory())
  .option('--host <host>', 'the address to listen on', '127.0.0.1')
  .option('--allow-host <names...>', 'host names by which clients or a proxy reach the server')
  .option('--trust-proxy <addresses...>', 'addresses or ranges whose X-Forwarded-For is believed')
  .option('--tls-cert <file>', 'serve HTTPS with this PEM certificate')
  .option('--tls-key <file>', "the certificate's PEM key")
  .action((options: ServerOptions) =>
    serve({
      ...options,
      folder: folder(),
      demo: false,
      onReady: (server) => {
        tell(`To use the app, open this link, which works once: ${server.newLink()}`);
        return print(server.address);
      },
    }),
  );

program
  .command('call')
  .description('make one call as the operator and print the result as JSON')
  .argument('<method>', 'such as resellers.list')
  .argument('[json]', 'the input', '{}')
  .action((method: string, json: string) => call(folder(), method, json));

program
  .command('verify')
  .description('check the books, and exit with 0 if they are whole')
  .action(() => verify(folder()));

program
  .command('export')
  .description('write a report to standard output')
  .addArgument(new Argument('<report>').choices(reportName.options))
  .option('--from <date>', "the first day, as 2026-01-31, in the book's zone")
  .option('--to <date>', 'the last day, included')
  .option('--reseller <username>', 'only this reseller; a statement needs one')
  .option('--type <type>', 'transactions: only this type of entry, such as renewal')
  .option('--account <account>', 'general_ledger: only this account, such as assets:cash')
  .option('--action <action>', 'activity and audit: only this action, such as config_deleted')
  .addOption(new Option('--format <format>').choices(exportFormat.options).default('csv'))
  .addOption(calendarOption())
  .addOption(separatorOption())
  .addOption(outputOption())
  .action((report: string, options: ExportOptions) => exportReport(folder(), report, options));

program
  .command('pack')
  .description("write a month's reports and statements for the accountant, as one zip")
  .argument('<month>', 'as 2026-01, or as 1404-10 with --calendar persian')
  .addOption(calendarOption())
  .addOption(separatorOption())
  .addOption(outputOption())
  .action((month: string, options: PackOptions) => pack(folder(), month, options));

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
