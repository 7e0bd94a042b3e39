import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { deliver } from '../../../../main/shells/cli/files.ts';
import { openTestApp, refusal } from '../../../support/app.ts';
import { scratchFolder } from '../../../support/scratch.ts';
import { exportText, pick, readCsv } from '../support.ts';
import { fetchFile, textsOfZip } from './support.ts';

test("a month's pack holds its reports, and a statement for each wallet that moved or held credit", async () => {
  const app = await openTestApp();
  const topUp = async (username: string, at: string) =>
    app.call('ledger.transfer', { resellerId: await app.reseller({ username }), amount: 500, at });
  await topUp('earlier', '2026-01-31T23:59:59Z');
  await topUp('during', '2026-02-28T23:59:59Z');
  await topUp('later', '2026-03-01T00:00:00Z');
  await app.reseller({ username: 'idle' });
  const period = { from: '2026-02-01', to: '2026-02-28' };
  const trialBalance = await exportText(app.core, { report: 'trial_balance', ...period });

  const prepared = await app.call('reports.pack', { month: '2026-02' });
  await topUp('meanwhile', '2026-02-10T00:00:00Z');
  const files = textsOfZip(await fetchFile(app, prepared));

  expect(Object.keys(files).filter((name) => name.startsWith('statements/'))).toEqual(
    ['during', 'earlier'].flatMap((name) => [
      `statements/${name}-2026-02.pdf`,
      `statements/${name}-2026-02.csv`,
    ]),
  );
  expect(pick(readCsv(files['csv/transactions-2026-02.csv']), 'reseller', 'amount')).toEqual(['during 5.00']);
  expect(readCsv(files['csv/trial_balance-2026-02.csv'])).toEqual(readCsv(trialBalance));
  expect(files['pdf/trial_balance-2026-02.pdf']).toMatch(/^%PDF[^]*%%EOF\s*$/);
  expect(files['xlsx/general_ledger-2026-02.xlsx']).toMatch(/^PK/);
});

test.each([
  ['2026-04', /not begun/],
  ['2026-13', /must be a month/],
])('the month %s is refused', async (month, message) => {
  const app = await openTestApp();
  await expect(app.call('reports.pack', { month })).rejects.toMatchObject(refusal('invalid_input', message));
});

async function* breaksOff() {
  yield 'half';
  throw new Error('The books were closed.');
}

test('a file that breaks off leaves nothing, and the older one stays', async () => {
  const folder = scratchFolder();
  const file = join(folder, 'march.csv');
  writeFileSync(file, 'older');
  const books = { download: async () => breaksOff() };
  await expect(deliver(books, { token: 'sample', fileName: 'march.csv' }, file)).rejects.toThrow(
    /not written/,
  );
  expect(readdirSync(folder)).toEqual(['march.csv']);
  expect(readFileSync(file, 'utf8')).toBe('older');
});
