import { globSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, expectTypeOf, test } from 'vitest';
import type { z } from 'zod';
import { methods } from '../../contract/methods.ts';
import { limitsOf } from '../../renderer/base/api/input-limits.ts';

test.each([
  ['plans.create', 'name', 100],
  ['customers.create', 'note', 500],
  ['customers.create', 'phone', 40],
  ['cards.issue', 'note', 200],
  ['panels.add', 'fingerprint', 200],
] as const)('%s takes a %s of up to %i characters', (method, field, length) => {
  const { maxLength, accepts } = limitsOf<z.ZodRawShape>(methods[method], field);
  expect(maxLength).toBe(length);
  expect([accepts('x'.repeat(length)), accepts('x'.repeat(length + 1))]).toEqual([true, false]);
});

test('a number has a greatest value and no length, and a text the other way round', () => {
  expect(limitsOf(methods['plans.setOverride'], 'percent')).toMatchObject({ max: 100, maxLength: undefined });
  expect(limitsOf(methods['plans.create'], 'name').max).toBe(Infinity);
});

test("only a field of the method's input compiles", () => {
  expectTypeOf(limitsOf<(typeof methods)['plans.setOverride']['input']['shape']>)
    .parameter(1)
    .toEqualTypeOf<'planId' | 'resellerId' | 'percent' | 'price' | 'requestId'>();
});

test('no form types a length by hand, but for a typed day and the customer page', () => {
  const typed = globSync('renderer/**/*.tsx').flatMap((file) =>
    [...readFileSync(file, 'utf8').matchAll(/maxLength=\{(\d+)\}/g)].map(([, length]) => [
      basename(file),
      Number(length),
    ]),
  );
  expect(Object.fromEntries(typed)).toEqual({
    'TypedDay.tsx': 20,
    // The customer page loads no zod.
    'Redeem.tsx': limitsOf(methods['portal.redeem'], 'code').maxLength,
  });
});
