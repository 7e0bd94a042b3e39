import { Refusal } from '../../contract/errors.ts';
import { MAX_PAGE } from '../../contract/fields.ts';
import { methods } from '../../contract/methods.ts';
import { messageOf } from '../host/session.ts';
import { withBooks, withFolder, type Books } from './books.ts';
import { deliver } from './files.ts';
import { print } from './terminal.ts';

export interface InitOptions {
  name?: string;
  unit: string;
  decimals: number;
  zone: string;
}

export interface ExportOptions {
  from?: string;
  to?: string;
  reseller?: string;
  type?: string;
  account?: string;
  action?: string;
  format: string;
  separator: string;
  calendar: string;
  output?: string;
}

export function init(folder: string, setup: InitOptions): Promise<void> {
  return withFolder(folder, async (books) => {
    await books.call('app.createBooks', setup);
    const made = await books.call('keys.create', { name: 'Command line' });
    await print(methods['keys.create'].output.parse(made).key);
  });
}

export function call(folder: string, method: string, json: string): Promise<void> {
  const input = parseJson(json);
  const onlyReads = Object.entries(methods).some(([name, { kind }]) => name === method && kind === 'query');
  return withBooks(folder, async (books) => {
    await print(JSON.stringify(await books.call(method, input), null, 2));
    if (!onlyReads) await books.settle?.();
  });
}

export function verify(folder: string): Promise<void> {
  return withBooks(folder, async (books) => {
    const found = methods['books.verify'].output.parse(await books.call('books.verify', {}));
    if (!found.ok) throw new Error(`The books are damaged. ${found.problems.join(' ')}`);
    await print(
      `The books are whole. Entries checked: ${found.entries}. Audit rows checked: ${found.auditRows}.`,
    );
  });
}

export function exportReport(
  folder: string,
  report: string,
  { reseller, output, ...options }: ExportOptions,
): Promise<void> {
  return withBooks(folder, async (books) => {
    const resellerId = reseller === undefined ? undefined : await findReseller(books, reseller);
    const prepared = await books.call('reports.export', { report, resellerId, ...options });
    await deliver(books, prepared, output);
  });
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new Refusal('invalid_input', `The input is not valid JSON: ${messageOf(error)}`);
  }
}

/** A search also matches longer names, so the exact one may be on any page. The deleted keep their history. */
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
  throw new Refusal('not_found', `No reseller has the username "${username}".`);
}
