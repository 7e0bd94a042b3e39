import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseGigabytes, plainGigabytes } from '../../contract/bytes.ts';
import { addDuration, dayOf, endOfDay, HOUR, iso, startOfDay } from '../../contract/dates.ts';
import { formatAmount, lessPercent, MAX_AMOUNT, parseAmount, plainAmount } from '../../contract/money.ts';

test.each([
  ['۲۵۰٬۰۰۰', 0, 250_000],
  ['٢٥٠٠٠٠', 0, 250_000],
  ['250,000', 0, 250_000],
  ['1,250.50', 2, 125_050],
  ['1 250,50', 2, 125_050],
  ['1.250,5', 2, 125_050],
  ['۱۲٫۵', 2, 1250],
  ['0.29', 2, 29],
  ['-9999999999999.99', 2, -MAX_AMOUNT],
])('%s with %i decimals is %i', (typed, decimals, amount) => {
  expect(parseAmount(typed, decimals)).toBe(amount);
});

test.each([
  ['25x', 0, /not a number/],
  ['', 2, /not a number/],
  ['1e3', 2, /not a number/],
  ['1,250', 2, /could be 1250 or a fraction/],
  ['12,34,5', 2, /marks/],
  ['1.005', 2, /could be/],
  ['0.005', 2, /more than 2 decimals/],
  ['10000000000000', 2, /too large/],
])('%s with %i decimals is refused', (typed, decimals, message) => {
  expect(() => parseAmount(typed, decimals)).toThrow(message);
});

test('any amount survives being written and read', () => {
  const amounts = fc.integer({ min: -MAX_AMOUNT, max: MAX_AMOUNT });
  const survives = fc.property(amounts, fc.integer({ min: 0, max: 6 }), (amount, decimals) => {
    expect(parseAmount(plainAmount(amount, decimals), decimals, '.')).toBe(amount);
  });
  fc.assert(survives, { seed: 7 });
});

test('amounts read naturally in a currency and in credits', () => {
  expect(formatAmount(-125_050, { unit: 'USD', decimals: 2 })).toBe('-$1,250.50');
  expect(formatAmount(250_000, { unit: 'Toman', decimals: 0 })).toBe('250,000 Toman');
  expect(formatAmount(1, { unit: 'days', decimals: 0 })).toBe('1 day');
});

test('a percentage rounds half up, once, at any size', () => {
  expect([lessPercent(5, 10), lessPercent(999, 12.5), lessPercent(MAX_AMOUNT, 50)]).toEqual([
    5,
    874,
    5 * 10 ** 14,
  ]);
});

test('200 GB saved twice is 214,748,364,800 bytes both times', () => {
  const once = parseGigabytes('200');
  expect([once, parseGigabytes(plainGigabytes(once))]).toEqual([214_748_364_800, 214_748_364_800]);
});

test("days are cut in the book's zone, and keep their time across daylight saving", () => {
  expect(dayOf(Date.parse('2026-03-20T21:00:00Z'), 'Asia/Tehran')).toBe('2026-03-21');
  expect(iso(addDuration(Date.parse('2026-03-28T11:00:00Z'), { days: 2 }, 'Europe/Berlin'))).toBe(
    '2026-03-30T10:00:00.000Z',
  );
});

test.each([
  ['Pacific/Apia', '2011-12-28', 'skipped a day'],
  ['America/Sao_Paulo', '2018-11-02', 'skipped midnight'],
  ['Asia/Tehran', '2021-09-19', 'repeated the hour before midnight'],
  ['Pacific/Kiritimati', '2026-12-29', 'is furthest ahead'],
  ['Pacific/Pago_Pago', '2026-12-29', 'is furthest behind'],
])('each moment falls on the day that the calendar shows in %s after %s, which %s', (zone, from) => {
  const calendar = new Intl.DateTimeFormat('sv', { timeZone: zone });
  for (let halfHours = 0; halfHours < 240; halfHours++) {
    const edge = Date.parse(from) + (halfHours * HOUR) / 2;
    for (const time of [edge - 1, edge]) {
      const day = dayOf(time, zone);
      expect(day).toBe(calendar.format(time));
      expect(startOfDay(day, zone) <= time && time < endOfDay(day, zone)).toBe(true);
    }
  }
});
