import { expect, test } from 'vitest';
import { convert, parseRate } from '../../../contract/currency.ts';
import { openTestApp, refusal } from '../../support/app.ts';

test.each([
  [10_000, 2, '0.92', 2, false, 9200],
  [100, 2, '1.005', 2, false, 101],
  [-100, 2, '1.005', 2, false, -101],
  [1050, 2, '61500', 0, false, 645_750],
  [250_000, 0, '60000', 2, true, 417],
  [999_999_999_999_999, 2, '1', 2, false, 999_999_999_999_999],
  [999_999_999_999_999, 2, '2', 2, false, null],
])('%d with %d decimals converts exactly at %s', (amount, bookDecimals, rate, decimals, inverse, shown) => {
  expect(convert(amount, bookDecimals, { unit: 'X', decimals, rate, inverse })).toBe(shown);
});

test('a typed rate becomes exact text, and an ambiguous one is refused', () => {
  expect(['1.085', '0,92', '۶۰٬۰۰۰', '100', '1,250.50'].map(parseRate)).toEqual([
    '1.085',
    '0.92',
    '60000',
    '100',
    '1250.5',
  ]);
  for (const typed of ['60,000', '0', 'x'])
    expect(() => parseRate(typed)).toThrow(/fraction|above zero|not a number/);
});

test("a display currency reaches the reseller's session and leaves the books alone", async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 500 });
  const set = (currency) => app.call('ledger.setCurrency', { resellerId, currency });
  const euro = { unit: 'EUR', decimals: 2, rate: '0.920', inverse: false };
  for (const rate of ['0', '0.00', '-1', '1e3', '1,5', 0.92]) {
    await expect(set({ ...euro, rate })).rejects.toMatchObject(refusal('invalid_input', /rate/));
  }
  await set(euro);
  expect((await app.actingAs(resellerId)('session.get')).currency).toEqual(euro);
  expect((await app.call('session.get')).currency).toBeNull();
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 500 });
  await set(null);
  expect(await app.call('ledger.currency', { resellerId })).toEqual({ currency: null });
});

test("a changed setting is logged in words and in the book's unit", async () => {
  const app = await openTestApp({ setup: { unit: 'days', decimals: 0 } });
  await app.call('settings.set', { key: 'reseller.low_balance', value: 2000 });
  await app.call('settings.set', { key: 'config.rename_fee', value: 1 });
  await app.call('settings.set', { key: 'reseller.allow_config_overrun', value: false });
  const { items } = await app.call('audit.list', { action: 'setting_changed', descending: false });
  expect(items.map(({ sentence }) => sentence)).toEqual([
    'Changed the low balance warning from 0 days to 2,000 days',
    'Changed the rename fee from 0 days to 1 day',
    'Switched off overrun of free-form configs',
  ]);
});
