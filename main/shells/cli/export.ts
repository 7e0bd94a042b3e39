import { Argument, Option, type Command } from 'commander';
import { calendarName } from '../../../contract/calendars.ts';
import { MAX_PAGE } from '../../../contract/fields.ts';
import { methods } from '../../../contract/methods.ts';
import { exportFormat, reportName } from '../../../contract/methods/reports.ts';
import { withBooks, type Books } from './books.ts';
import { deliver } from './files.ts';
import { commandRefusal } from './terminal.ts';

interface PackOptions {
  separator: string;
  calendar: string;
  output?: string;
}

interface ExportFlags extends PackOptions {
  from?: string;
  to?: string;
  reseller?: string;
  type?: string;
  account?: string;
  action?: string;
  format: string;
}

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

/**
 * A search also matches longer names, so the exact one may be on any page. Deleted resellers are searched
 * too, as they still have reports.
 */
async function findReseller(books: Books, username: string): Promise<number> {
  for (const deleted of [false, true]) {
    for (let offset = 0, total = 1; offset < total; offset += MAX_PAGE) {
      const listed = await books.call('resellers.list', {
        search: username,
        deleted,
        limit: MAX_PAGE,
        offset,
      });
      const page = methods['resellers.list'].output.parse(listed);
      const match = page.items.find((item) => item.username.toLowerCase() === username.toLowerCase());
      if (match) return match.id;
      total = page.total;
    }
  }
  throw commandRefusal('not_found', `No reseller has the username "${username}".`);
}

function exportReport(
  folder: string,
  report: string,
  { reseller, output, ...options }: ExportFlags,
): Promise<void> {
  return withBooks(folder, async (books) => {
    const resellerId = reseller === undefined ? undefined : await findReseller(books, reseller);
    const prepared = await books.call('reports.export', { report, resellerId, ...options });
    await deliver(books, prepared, output);
  });
}

function pack(folder: string, month: string, { output, ...options }: PackOptions): Promise<void> {
  return withBooks(folder, async (books) =>
    deliver(books, await books.call('reports.pack', { month, ...options }), output),
  );
}

export function addExportCommands(program: Command, folder: () => string): void {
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
    .action((report: string, options: ExportFlags) => exportReport(folder(), report, options));

  program
    .command('pack')
    .description("write a month's reports and statements for the accountant, as one zip")
    .argument('<month>', 'as 2026-01, or as 1404-10 with --calendar persian')
    .addOption(calendarOption())
    .addOption(separatorOption())
    .addOption(outputOption())
    .action((month: string, options: PackOptions) => pack(folder(), month, options));
}
