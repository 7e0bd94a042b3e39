import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { GB, MAX_BYTES, parseGigabytes, plainGigabytes } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { asciiDigits } from '../../contract/digits.ts';
import { MAX_AMOUNT, parseAmount, plainAmount } from '../../contract/money.ts';
import { dayReader } from '../../main/office/imports/days.ts';
import { Unclear } from '../../main/office/imports/grid.ts';
import { numberReader } from '../../main/office/imports/numbers.ts';
import { editText, fuzz, fuzzUnlessRefused, patience, place, refused, textEdits } from './fuzz.ts';

const edits = textEdits([...'0123456789.,-+ /:eTZ()$٫٬۵²\u200f\0'.split(''), '000', 'mar', '1403', '😀']);
const upTo = (max: number) =>
  fc
    .tuple(fc.noBias(fc.integer({ min: 0, max })), fc.nat(String(max).length - 1))
    .map(([value, shift]) => Math.floor(value / 10 ** shift));

function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    return error instanceof Unclear ? undefined : refused(error);
  }
}

const MARKS = { en: '.', de: ',', fr: ',', 'de-CH': '.', sv: ',', fa: '.', 'ar-EG': '.' } as const;
const amounts = fc
  .tuple(upTo(MAX_AMOUNT), fc.boolean(), fc.nat(4), fc.constantFrom(...Object.entries(MARKS)))
  .map(([size, isNegative, decimals, [locale, mark]]) => {
    const amount = isNegative ? 0 - size : size;
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: decimals });
    return { amount, decimals, mark, typed: format.format(plainAmount(amount, decimals) as `${number}`) };
  });

function readCell(text: string, decimals: number, mark?: '.' | ',') {
  const asked = mark && (mark === '.' ? 'point' : 'comma');
  return numberReader([{ text }], { unit: 'USD', decimals }, asked)({ text });
}

const digitsOf = (text: string) => text.replace(/\D/g, '').replace(/^0+|0+$/g, '');

test('an amount reads back exactly from any locale, typed or in a cell', patience, () =>
  fuzz(
    200,
    fc.property(amounts, ({ amount, decimals, mark, typed }) => {
      expect(parseAmount(typed, decimals, mark)).toBe(amount);
      expect(readCell(typed, decimals, mark)).toBe(plainAmount(amount, decimals));
    }),
  ),
);

test('a mangled amount is refused, or is in range and has the digits that were typed', patience, () => {
  const mangled = fc.tuple(amounts, edits).map(([{ typed, decimals }, all]) => ({
    text: editText(typed, all),
    decimals,
  }));
  return fuzzUnlessRefused(400, (checked) =>
    fc.property(mangled, ({ text, decimals }) => {
      const cell = unlessRefused(() => readCell(text, decimals));
      if (cell !== undefined) expect(cell).toMatch(/^-?\d{1,15}(\.\d+)?$/);
      const amount = unlessRefused(() => parseAmount(text, decimals));
      if (amount === undefined) return;
      expect(Number.isInteger(amount) && Math.abs(amount) <= MAX_AMOUNT).toBe(true);
      expect(digitsOf(String(amount))).toBe(digitsOf(asciiDigits(text)));
      if (!/^\d+$/.test(text)) return;
      expect([amount, Number(cell)]).toEqual([Number(text + '0'.repeat(decimals)), Number(text)]);
      checked();
    }),
  );
});

const hundredthsOfGb = upTo((MAX_BYTES / GB) * 100);

test('gigabytes become the nearest byte, and read back as typed', patience, () =>
  fuzz(
    200,
    fc.property(hundredthsOfGb, (hundredths) => {
      const bytes = parseGigabytes(plainAmount(hundredths, 2));
      expect(Math.abs(Number(BigInt(bytes) * 100n - BigInt(hundredths) * BigInt(GB)))).toBeLessThan(50);
      expect(plainGigabytes(bytes)).toBe(String(hundredths / 100));
    }),
  ),
);

test('mangled gigabytes are refused, or are whole bytes in range', patience, () =>
  fuzzUnlessRefused(400, (checked) =>
    fc.property(hundredthsOfGb, edits, (hundredths, all) => {
      const text = editText(plainAmount(hundredths, 2), all);
      const bytes = unlessRefused(() => parseGigabytes(text));
      if (bytes === undefined) return;
      expect(Number.isInteger(bytes) && bytes >= 0 && bytes <= MAX_BYTES).toBe(true);
      if (!/^\d+(\.\d{1,2})?$/.test(text)) return;
      expect(bytes / GB).toBeCloseTo(Number(text), 6);
      checked();
    }),
  ),
);

const named = new Intl.DateTimeFormat('en-US', { dateStyle: 'full', timeZone: 'UTC' });
const russian = new Intl.DateTimeFormat('ru', { dateStyle: 'long', timeZone: 'UTC' });
const persian = new Intl.DateTimeFormat('fa-IR', { timeZone: 'UTC' });
const [FIRST, LAST] = [Date.UTC(1971, 0, 1) / DAY, Date.UTC(2099, 11, 31) / DAY];
const days = fc.oneof(fc.integer({ min: FIRST, max: LAST }), fc.constantFrom(FIRST, LAST)).chain((count) => {
  const day = new Date(count * DAY).toISOString().slice(0, 10);
  const [y, m, d] = day.split('-');
  return fc.constantFrom<{ day: string; typed: string; order?: 'dmy' | 'mdy' }>(
    { day, typed: day },
    { day, typed: y + m + d },
    { day, typed: `${day}T10:30:00Z` },
    { day, typed: `${day} 03:30+03:30` },
    { day, typed: `${day}T20:59-03:00` },
    { day, typed: `${d}.${m}.${y}`, order: 'dmy' },
    { day, typed: `${m}/${d}/${y} 9:05 pm`, order: 'mdy' },
    { day, typed: String(count + 25_569) },
    ...[named, russian, persian].map((format) => ({ day, typed: format.format(count * DAY) })),
  );
});

const readDay = (text: string, order?: 'dmy' | 'mdy') => dayReader([{ text }], 'UTC', order)({ text });

test('a date reads back from any of its spellings', patience, () =>
  fuzz(
    200,
    fc.property(days, ({ day, typed, order }) => {
      expect(readDay(typed, order)).toBe(day);
    }),
  ),
);

/** Other noise seldom leaves a date whose right reading is known. */
const wrongDigit = fc.tuple(place, fc.nat(9)).map(([at, digit]) => [{ at, drop: 1, put: String(digit) }]);

test('a mangled date is refused, or is a real day from 1971 to 2099', patience, () =>
  fuzzUnlessRefused(400, (checked) =>
    fc.property(days, fc.oneof(edits, wrongDigit), ({ typed, order }, all) => {
      const text = editText(typed, all);
      const day = unlessRefused(() => readDay(text, order));
      if (day === undefined) return;
      expect(new Date(day).toISOString().slice(0, 10)).toBe(day);
      expect(day >= '1971' && day < '2100', day).toBe(true);
      const plain = /^((?:19|20)\d\d)-?(\d\d)-?(\d\d)$/.exec(text);
      if (!plain) return;
      expect(day).toBe(plain.slice(1).join('-'));
      checked();
    }),
  ),
);
