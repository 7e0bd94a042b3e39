import * as driver from 'pg';
import { expect, test } from 'vitest';
import { parsePostgresAddress } from '../../../main/platform/store/postgres/address.ts';
import { newSchemaUrl, queryPostgres } from '../../support/postgres.ts';
import { expectPlantedDifferences, schemaDifferences } from './schema-differences.ts';

async function emptyDatabase() {
  const url = newSchemaUrl();
  const { schema, config } = parsePostgresAddress(url);
  await queryPostgres(url, `CREATE SCHEMA "${schema}"`);
  return { type: 'postgres', driver, schema, extra: config } as const;
}

test('the migrations give exactly the described tables', async () => {
  expect(await schemaDifferences(await emptyDatabase())).toEqual({ missing: [], extra: [] });
});

test('a difference of each kind is found', async () => expectPlantedDifferences(await emptyDatabase()));
