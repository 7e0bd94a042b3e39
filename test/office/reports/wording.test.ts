import { expect, test } from 'vitest';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { openTestApp } from '../../support/app.ts';
import { fetchFile } from './files/support.ts';

/** The given column of a Persian CSV file, below its heading. */
async function persianColumn(app, report: string, place: number) {
  const file = await fetchFile(app, await app.call('reports.export', { report, language: 'fa' }));
  const [, ...rows] = file.toString().trimEnd().split('\n');
  return rows.map((row) => row.split(',')[place]);
}

test('a note that reads like one of our own stays as it was typed', async () => {
  const app = await openTestApp();
  const file = Buffer.from('username,balance\nharbor,5').toString('base64');
  await app.call('imports.run', { kind: 'resellers', file });
  await app.call('ledger.transfer', { resellerId: 1, amount: 100, note: 'Imported' });

  const [ours, typed] = await persianColumn(app, 'transactions', 7);
  expect(ours).toMatch(/^[\p{sc=Arabic}\u200c ]+$/u);
  expect(typed).toBe('Imported');
  const { items, itemPhrases } = await app.call('reports.view', { report: 'transactions' });
  expect(items.map(({ note }) => note)).toEqual(['Imported', 'Imported']);
  expect(items.map((row) => 'notePhrase' in row)).toEqual([false, false]);
  expect(itemPhrases).toEqual([{ note: phrase('imports.openingNote') }, {}]);
});

test('a plan named "No plan" keeps its name, and its own bar', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 5000 });
  await app.call('configs.create', { resellerId, planId: await app.plan({ name: 'No plan' }) });
  await app.call('ledger.transfer', { resellerId, amount: 50, paidBy: 'bonus' });

  expect(await persianColumn(app, 'income_by_plan', 0)).toEqual(['No plan', 'بدون پلن']);
  expect((await app.call('reports.view', { report: 'income_by_plan' })).bars).toEqual([
    { label: 'No plan', labelPhrase: null, value: 1000 },
    { label: 'No plan', labelPhrase: phrase('reports.noPlan'), value: -50 },
  ]);
});
