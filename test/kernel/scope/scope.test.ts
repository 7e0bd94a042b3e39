import { expect, test } from 'vitest';
import { onPostgres } from '../../support/postgres.ts';
import { cases, describeScope, methodNames } from './suite.ts';

test('every method of the contract has a scope case', () => {
  expect(methodNames.filter((name) => [cases[name] ?? []].flat().length === 0)).toEqual([]);
});

describeScope(
  'through the core',
  (app, resellerId) => (method, input) => app.core.call({ resellerId }, method, input),
  !onPostgres,
);
