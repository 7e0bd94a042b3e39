import { expect, onTestFinished, test, vi } from 'vitest';
import { refusal } from '../../support/app.ts';
import { importApp, workbook } from './support.ts';

/** Long enough to be parsed in several pieces, some of which end inside a letter. */
const names = Array.from({ length: 400 }, (_, index) => `${'مشتری نمونه '.repeat(5)}€ ${index}`);

test.each([
  ['CSV file', ['name', ...names].join('\r\n')],
  ['workbook', workbook({ customers: [['name'], ...names.map((name) => [name])] })],
])('a long %s keeps every letter', async (_, file) => {
  const { read } = await importApp();
  expect((await read('customers', file)).map(({ name }) => name)).toEqual(names);
});

test('the process goes on during an import, and no call sees the rows of one that then fails', async () => {
  const { app, run } = await importApp();
  const id = await app.reseller({ username: 'harbor' });
  const rows = Array.from({ length: 30 }, () => '2024-01-05,harbor,1');
  const file = ['date,reseller,amount', ...rows, '2024-01-06,harbor,9999999999999.99'].join('\n');

  // Each row seems slow, so the import pauses at all of them.
  let seeming = performance.now();
  const stopwatch = vi.spyOn(performance, 'now').mockImplementation(() => (seeming += 1000));
  onTestFinished(() => stopwatch.mockRestore());
  const { store } = app.core;
  const write = store.write.bind(store);
  const seen: Promise<{ balance: number }>[] = [];
  vi.spyOn(store, 'write').mockImplementationOnce((work) =>
    write((db) => {
      let next = setImmediate(function look() {
        if (db.wrote) seen.push(app.wallet(id));
        next = setImmediate(look);
      });
      return work(db).finally(() => clearImmediate(next));
    }),
  );

  await expect(run('payments', file)).rejects.toMatchObject(refusal('invalid_input', /Row 32.*largest/));
  expect(seen.length).toBeGreaterThan(0);
  expect(new Set((await Promise.all(seen)).map(({ balance }) => balance))).toEqual(new Set([0]));
});
