// The summing reports beside `ledger` on the exported journal. An argument names a size other than the large one.
import { deepStrictEqual, ok } from 'node:assert';
import { execFileSync } from 'node:child_process';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import which from 'which';
import { copyBooks, openBooks, sizes, type Size } from '../books.ts';
import { median, report, timed } from '../measure.ts';

const ROUNDS = 11;

const size = (process.argv[2] ?? 'large') as Size;
ok(sizes[size], 'The size is small, usual or large.');
const entries = `${sizes[size].entries.toLocaleString('en')} entries`;
const folder = await copyBooks(size);
const journal = join(folder, 'books.journal');
const books = await openBooks(folder);
const ledger = which.sync('ledger', { nothrow: true });

async function view(name) {
  const open = () => books.call('reports.view', { report: name, limit: 100 });
  const { items } = await open();
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round++) times.push(await timed(open));
  return { items, time: median(times) };
}

const withoutZeros = (pairs) => Object.fromEntries(pairs.filter(([, cents]) => cents !== 0));

const comparisons = [
  {
    work: 'Trial balance',
    name: 'trial_balance',
    figureOf: (row) => [row.account, row.debit - row.credit],
    command: ['balance', '--depth', '2', '--no-total', '--format', '%(account) %(quantity(display_total))\n'],
    // It also prints a subtotal for each class of accounts.
    isFigure: (key: string) => key.includes(':'),
  },
  {
    work: 'Income by month',
    name: 'income_by_month',
    figureOf: (row) => [row.month, 0 - row.net],
    command: [
      ...'register ^income --monthly --collapse --date-format %Y-%m --format'.split(' '),
      '%(format_date(date)) %(quantity(amount))\n',
    ],
    isFigure: () => true,
  },
];

if (ledger) {
  const { token } = await books.call('reports.export', { report: 'transactions', format: 'journal' });
  await writeFile(journal, books.core.takeDownload(token)!.body);
}

for (const { work, name, figureOf, command, isFigure } of comparisons) {
  const { items, time } = await view(name);
  const ours = { work: `${work}, ${entries}`, measured: `${time.toFixed(1)} ms` };
  if (!ledger) {
    report({ ...ours, result: 'the comparison is skipped, as ledger is not installed' });
    continue;
  }
  let printed = '';
  const theirTime = await timed(() => {
    printed = execFileSync(ledger, ['--args-only', '--file', journal, ...command], { encoding: 'utf8' });
  });
  const theirs = printed
    .trim()
    .split('\n')
    .map((line) => line.split(' '))
    .filter(([key = '']) => isFigure(key))
    .map(([key, amount]) => [key, Math.round(Number(amount) * 100)]);
  ok(theirs.length > 0, 'ledger printed no figures.');
  deepStrictEqual(withoutZeros(items.map(figureOf)), withoutZeros(theirs));
  report({
    ...ours,
    beside: `${(theirTime / 1000).toFixed(1)} s for one run of ledger, with the same ${theirs.length} figures`,
    result: `${Math.round(theirTime / time)}x faster`,
    target: '100x faster',
    met: theirTime >= 100 * time,
  });
}

for (const [work, name] of [
  ['Income by plan', 'income_by_plan'],
  ['Income by reseller', 'income_by_reseller'],
  ['Balances', 'balances'],
]) {
  report({ work: `${work}, ${entries}`, measured: `${(await view(name)).time.toFixed(1)} ms` });
}
await books.close();
