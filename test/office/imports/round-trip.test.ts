import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { exportText } from '../reports/support.ts';
import { importApp } from './support.ts';

const seed = 20_260_321;
const separator = fc.constantFrom('comma', 'semicolon');
const text = fc
  .string({ unit: fc.constantFrom(...'aZ9 ,;"=+-@\t\néЖف'.split('')), minLength: 1, maxLength: 12 })
  .map((typed) => typed.trim() || 'x');

test('a whole balances file survives export and import into new books', { timeout: 60_000 }, async () => {
  const reseller = fc.record({
    name: text,
    amount: fc.integer({ min: -MAX_AMOUNT, max: MAX_AMOUNT }),
    creditLimit: fc.nat(),
    isChild: fc.boolean(),
  });
  const resellers = fc.array(reseller, { minLength: 1, maxLength: 12 });
  const property = fc.asyncProperty(
    resellers,
    fc.constantFrom(0, 2, 4),
    separator,
    async (all, decimals, chosen) => {
      const [from, to] = [await importApp({ setup: { decimals } }), await importApp({ setup: { decimals } })];
      let top: number | undefined;
      for (const { name, amount, creditLimit, isChild } of all) {
        const resellerId = await from.app.reseller({
          name,
          creditLimit,
          parentId: isChild ? top : undefined,
        });
        if (amount !== 0) await from.app.call('ledger.opening', { resellerId, amount });
        if (!isChild) top = resellerId;
      }
      const wish = { report: 'balances', separator: chosen };
      const file = await exportText(from.app.core, wish);
      await to.run('resellers', file);
      expect(await exportText(to.app.core, wish)).toBe(file);
    },
  );
  await fc.assert(property, { seed, numRuns: 6, endOnFailure: true });
});

test(
  'the days, amounts and notes of top-ups survive export and import as payments',
  { timeout: 60_000 },
  async () => {
    const setup = { zone: 'America/New_York' };
    const topUp = fc.record({
      at: fc.date({ min: new Date('1990-01-01'), max: new Date('2026-02-28'), noInvalidDate: true }),
      amount: fc.integer({ min: 1, max: 10 ** 13 }),
      note: text,
    });
    const property = fc.asyncProperty(
      fc.array(topUp, { minLength: 1, maxLength: 20 }),
      separator,
      async (all, chosen) => {
        const [from, to] = [await importApp({ setup }), await importApp({ setup })];
        const resellerId = await from.app.reseller();
        await to.app.reseller();
        all.sort((one, other) => one.at.getTime() - other.at.getTime());
        for (const { at, ...rest } of all)
          await from.app.call('ledger.transfer', { resellerId, at: at.toISOString(), ...rest });
        const wish = { report: 'transactions', separator: chosen };
        const file = await exportText(from.app.core, wish);
        await to.run('payments', file);
        expect(await exportText(to.app.core, wish)).toBe(file);
      },
    );
    await fc.assert(property, { seed, numRuns: 6, endOnFailure: true });
  },
);
