import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { column } from '../../../main/platform/store/column.ts';
import { memoryStore } from '../../../main/platform/store/open.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { Table } from '../../../main/platform/store/table.ts';
import { scratchFolder } from '../../support/scratch.ts';

const parcels = new Table('parcels', {
  id: column.id(),
  isSent: column.flag(),
  labels: column.json(),
  size: column.json(z.object({ grams: z.number(), boxes: z.number().default(1) })).nullable(),
  stops: column.json((stored) => [stored].flat()).nullable(),
});

async function storeWith(values: object) {
  const store = await memoryStore(async (db) => {
    await db.run(sql`CREATE TABLE parcels (
      id INTEGER PRIMARY KEY, is_sent BOOLEAN, labels TEXT, size TEXT, stops TEXT)`);
    await db.insert(parcels, { isSent: true, labels: ['fragile'], ...values });
  });
  onTestFinished(() => store.close());
  return store;
}

test('flags and JSON are read as they were written, and a parser is not asked about NULL', async () => {
  const store = await storeWith({});
  expect(await store.read((db) => db.get(parcels, 1))).toEqual({
    id: 1,
    isSent: true,
    labels: ['fragile'],
    size: null,
    stops: null,
  });
});

test('a JSON column holds what its parser gives, also in a query with flags of its own', async () => {
  const store = await storeWith({ size: { grams: 5 }, stops: { town: 'Harbor' } });
  const query = sql`SELECT *, id = 2 AS is_last FROM parcels`;
  expect(await store.read((db) => db.all(query, parcels.withFlags('isLast')))).toMatchObject([
    { isSent: true, isLast: false, size: { grams: 5, boxes: 1 }, stops: [{ town: 'Harbor' }] },
  ]);
});

test('a value that its parser refuses is not handed on, and its column is named', async () => {
  const store = await storeWith({ size: { grams: 'five' } });
  await expect(store.read((db) => db.get(parcels, 1))).rejects.toThrow('cannot be read: parcels.size');
});

test('a field without a column is not written', async () => {
  const store = await storeWith({});
  await expect(store.write((db) => db.update(parcels, { id: 1 }, { colour: 'red' }))).rejects.toThrow(
    'parcels has no column for colour',
  );
});

const from = (file: string) => JSON.stringify(resolve('main/platform/store', file));

test('the compiler refuses a description that does not fit its row type', () => {
  const fitting = [
    '<{ a: string | null; b: boolean }>("t", { a: column.text().nullable(), b: column.flag() })',
    '<{ a: number[] | null }>("t", { a: column.json(() => [1]).nullable() })',
  ];
  const unfitting = [
    '<{ a: string; b: string }>("t", { a: column.text() })',
    '<{ a: string; b?: string }>("t", { a: column.text() })',
    '<{ a: string }>("t", { a: column.text(), b: column.text() })',
    '<{ a: string }>("t", { a: column.text().nullable() })',
    '<{ a: string | null }>("t", { a: column.text() })',
    '<{ a: boolean }>("t", { a: column.integer() })',
    '<{ a: boolean | null }>("t", { a: column.flag().nullable() })',
    '<{ a: string[] }>("t", { a: column.text() })',
    '<{ a: string[] }>("t", { a: column.json(() => [1]) })',
    '<{ a: string }>("t", { a: column.text() }, { indices: [{ name: "i", columns: ["b"] }] })',
  ];
  const cases = [...fitting, ...unfitting];
  const folder = scratchFolder();
  const imports = `import { column } from ${from('column.ts')}; import { Table } from ${from('table.ts')};`;
  writeFileSync(join(folder, 'cases.ts'), [...cases.map((each) => `new Table${each};`), imports].join('\n'));
  const settings = {
    extends: resolve('tsconfig.json'),
    compilerOptions: { types: [] },
    include: ['cases.ts'],
  };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(settings));

  const tsc = [resolve('node_modules/typescript/bin/tsc'), '--pretty', 'false'];
  const { stdout } = spawnSync(process.execPath, tsc, { cwd: folder, encoding: 'utf8' });
  expect(cases.filter((_, index) => stdout.includes(`cases.ts(${index + 1},`))).toEqual(unfitting);
});
