import { createReadStream } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Argument, InvalidArgumentError, Option, type Command } from 'commander';
import { Refusal } from '../../../contract/errors.ts';
import {
  dateOrder,
  decimalMark,
  encoding,
  FILE_TOO_LARGE,
  importKind,
  importMethods,
  MAX_IMPORT_BYTES,
  type ImportAnswers,
  type ImportReport,
} from '../../../contract/methods/imports.ts';
import { hasCode } from '../../platform/storage-errors.ts';
import { messageOf } from '../../platform/worded-error.ts';
import { withBooks } from './books.ts';
import { print, tell, commandRefusal } from './terminal.ts';

type Columns = Record<string, string | null>;

interface ImportOptions extends ImportAnswers {
  dryRun?: boolean;
  column?: Columns;
}

/** A file's text must not steer the terminal. */
const printable = (text: string) => text.replace(/\p{Cc}/gu, ' ');
const flagOf = (option: string) => `--${option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

function addColumn(pair: string, columns: Columns = {}): Columns {
  const [, field, heading] = /^(\w+)=(.*)$/.exec(pair) ?? [];
  if (!field) throw new InvalidArgumentError('Write it as FIELD=HEADING, such as username=Login.');
  return { ...columns, [field]: heading || null };
}

/** Reads one byte past the limit and no more, so a pipe is bounded too. */
async function readLimited(path: string): Promise<string> {
  const bytes = await buffer(createReadStream(path, { end: MAX_IMPORT_BYTES })).catch((error: unknown) => {
    const cause = hasCode(error, 'ENOENT') ? 'there is no such file' : messageOf(error);
    throw commandRefusal('invalid_input', `Cannot read ${path}: ${cause}.`);
  });
  if (bytes.length > MAX_IMPORT_BYTES) throw new Refusal('too_large', FILE_TOO_LARGE);
  return bytes.toString('base64');
}

function refuseIfOpen({ questions, problems, rows }: ImportReport): void {
  const asked = questions.map(({ option, message, choices }) => {
    const flags = choices.map(({ value, reading }) => `${flagOf(option)} ${value} (${reading})`);
    return `${message} Add ${flags.join(' or ')}.`;
  });
  const hint = rows.length === 0 ? ' Use --column FIELD=HEADING.' : '';
  const found = problems.map(
    ({ row, column, message }) => `Row ${row}${column ? `, column ${column}` : ''}: ${message}${hint}`,
  );
  const all = [...asked, ...found].map(printable);
  if (all.length === 0) return;
  if (all.length > 1) all.forEach(tell);
  const cause = all.length > 1 ? `Mend the ${all.length} problems above.` : all[0];
  throw commandRefusal('invalid_input', `Nothing was imported. ${cause}`);
}

async function show(report: ImportReport, kind: string, dryRun: boolean): Promise<void> {
  for (const notice of report.notices) tell(printable(notice));
  refuseIfOpen(report);
  for (const { row, outcome, values, remark } of report.rows) {
    if (dryRun) await print(printable(`${outcome} ${JSON.stringify(values)} ${remark}`).trim());
    else if (remark) tell(printable(`Row ${row}: ${remark}`));
  }
  const done = dryRun ? 'Dry run, nothing changed. Would import' : 'Imported';
  await print(`${done} ${kind}: ${report.added} new, ${report.known} already in the books.`);
}

async function importFile(folder: string, kind: string, path: string, options: ImportOptions): Promise<void> {
  const { dryRun = false, column: columns, ...answers } = options;
  const input = { kind, file: await readLimited(path), columns, ...answers };
  await withBooks(folder, async (books) => {
    const run = async (isDry: boolean) =>
      importMethods['imports.run'].output.parse(await books.call('imports.run', { ...input, dryRun: isDry }));
    const report = await run(dryRun).catch(async (error: unknown) => {
      // A refusal names the first problem, and a dry run all of them.
      if (error instanceof Refusal && error.field === 'rows') refuseIfOpen(await run(true));
      throw error;
    });
    await show(report, kind, dryRun);
    if (!dryRun) await books.settle?.();
  });
}

export function addImportCommand(program: Command, folder: () => string): void {
  program
    .command('import')
    .description('bring in a CSV or XLSX file, whole or not at all')
    .addArgument(new Argument('<kind>').choices(importKind.options))
    .argument('<file>')
    .option('--dry-run', 'show each row as it is understood, and change nothing')
    .option(
      '--column <field=heading>',
      'read a field from this heading or letter; may be repeated',
      addColumn,
    )
    .addOption(new Option('--encoding <name>', 'for text that does not say').choices(encoding.options))
    .addOption(new Option('--date-order <order>', 'for dates like 03/04/2026').choices(dateOrder.options))
    .addOption(new Option('--decimal-mark <mark>', 'for amounts like 1,250').choices(decimalMark.options))
    .option('--sheet <name>', 'the sheet of a workbook')
    .action((kind: string, file: string, options: ImportOptions) =>
      importFile(folder(), kind, file, options),
    );
}
