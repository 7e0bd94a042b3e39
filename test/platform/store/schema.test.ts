import { globSync, readFileSync } from 'node:fs';
import sqljs from 'sql.js';
import { describe, expect, test } from 'vitest';
import { tables } from '../../../main/app/tables.ts';
import { expectPlantedDifferences, schemaDifferences } from './schema-differences.ts';

describe.each([
  { type: 'better-sqlite3', database: ':memory:' },
  { type: 'sqljs', driver: sqljs },
] as const)('on $type', (database) => {
  test('the migrations give exactly the described tables', async () => {
    expect(await schemaDifferences(database)).toEqual({ missing: [], extra: [] });
  });

  test('a difference of each kind is found', () => expectPlantedDifferences(database));
});

test('every described table is listed, and none is described twice', () => {
  const described = globSync('main/**/*.ts').flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/\bnew \w*Table\b[^(]*\(\s*'(\w+)'/g)].map((match) => match[1]),
  );
  expect(described.toSorted()).toEqual([...new Set(tables.map(({ name }) => name))].toSorted());
});
