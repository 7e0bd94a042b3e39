import { expect, test } from 'vitest';
import { daysOfMonth, monthOf, parseDay, shiftMonth, startOfYear } from '../../contract/calendars.ts';

test.each([
  ['1403-12', '2025-02-19', '2025-03-20'],
  ['1404-12', '2026-02-20', '2026-03-20'],
  ['1405-01', '2026-03-21', '2026-04-20'],
  ['2024-02', '2024-02-01', '2024-02-29'],
])('the month %s runs from %s to %s', (month, from, to) => {
  expect(daysOfMonth(month)).toEqual({ from, to });
});

test('a Jalali year turns at Nowruz', () => {
  expect(['2026-03-20', '2026-03-21'].map((day) => monthOf(day, 'persian'))).toEqual(['1404-12', '1405-01']);
  expect(shiftMonth('1405-01', -1)).toBe('1404-12');
  expect(startOfYear('2026-01-15', 'persian')).toBe('2025-03-21');
  expect(startOfYear('2026-01-15', 'gregory')).toBe('2026-01-01');
});

test('each year starts on the day that the screens, through Intl, call its first', () => {
  const shown = new Intl.DateTimeFormat('en-US-u-ca-persian', { timeZone: 'UTC' });
  for (let year = 1350; year <= 1478; year++) {
    expect(shown.format(new Date(daysOfMonth(`${year}-01`).from))).toMatch(new RegExp(`^1/1/${year}`));
  }
});

test.each([
  ['1405/09/30', '2026-12-21'],
  [' ۱۴۰۵/۹/۳۰ ', '2026-12-21'],
  ['14050930', '2026-12-21'],
  ['2026-12-21', '2026-12-21'],
  ['1403/12/30', '2025-03-20'],
])('"%s" is typed for %s', (typed, day) => {
  expect(parseDay(typed)).toBe(day);
});

test.each([
  '1404/12/30',
  '1405/07/31',
  '1405/13/01',
  '1405/00/10',
  '2026-02-29',
  '1300/01/01',
  '30/09/1405',
  '1405/09',
])('"%s" is no day', (typed) => expect(parseDay(typed)).toBeUndefined());
