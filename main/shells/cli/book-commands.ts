import type { Command } from 'commander';
import { methods } from '../../../contract/methods.ts';
import { messageOf } from '../../platform/worded-error.ts';
import { withBooks, withFolder } from './books.ts';
import { wholeNumber } from './options.ts';
import { print, commandRefusal } from './terminal.ts';

interface InitOptions {
  name?: string;
  unit: string;
  decimals: number;
  zone: string;
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw commandRefusal('invalid_input', `The input is not valid JSON: ${messageOf(error)}`);
  }
}

function init(folder: string, setup: InitOptions): Promise<void> {
  return withFolder(folder, async (books) => {
    await books.call('app.createBooks', setup);
    const made = await books.call('keys.create', { name: 'Command line' });
    await print(methods['keys.create'].output.parse(made).key);
  });
}

function call(folder: string, method: string, json: string): Promise<void> {
  const input = parseJson(json);
  const onlyReads = Object.entries(methods).some(([name, { kind }]) => name === method && kind === 'query');
  return withBooks(folder, async (books) => {
    await print(JSON.stringify(await books.call(method, input), null, 2));
    if (!onlyReads) await books.settle?.();
  });
}

function verify(folder: string): Promise<void> {
  return withBooks(folder, async (books) => {
    const found = methods['books.verify'].output.parse(await books.call('books.verify', {}));
    const problems = found.problems.join(' ');
    if (!found.ok) throw new Error(`The books are damaged. ${problems}`);
    await print(
      `The books are whole. Entries checked: ${found.entries}. Audit rows checked: ${found.auditRows}.`,
    );
  });
}

export function addBookCommands(program: Command, folder: () => string): void {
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
    .command('call')
    .description('make one call as the operator and print the result as JSON')
    .argument('<method>', 'such as resellers.list')
    .argument('[json]', 'the input', '{}')
    .action((method: string, json: string) => call(folder(), method, json));

  program
    .command('verify')
    .description('check the books, and exit with 0 if they are whole')
    .action(() => verify(folder()));
}
