// Days are ISO days everywhere. A calendar only decides where months are cut and how a day is written.
// The two calendars' supported years do not overlap, so the year shows which calendar `1405-09` or `2026-12` is in.
import { Temporal } from 'temporal-polyfill/full';
import { z } from 'zod';
import { asciiDigits } from './digits.ts';
import { day as supportedDay } from './fields.ts';

export const calendarName = z.enum(['gregory', 'persian']);
export type Calendar = z.infer<typeof calendarName>;

/** The input of a method that cuts months or prints days. */
export const inCalendar = { calendar: calendarName.default('gregory') };

/** The calendar of a year, or of a month or a date that starts with one. */
export const calendarOf = (text: string): Calendar => (/^1[34]\d\d(?!\d)/.test(text) ? 'persian' : 'gregory');

const twoDigits = (value: number) => String(value).padStart(2, '0');
const isoDayOf = (date: Temporal.PlainDate) => date.withCalendar('iso8601').toString();

// A cache, because reports convert the same days again and again.
// There are under 50,000 supported days, so it stays small.
const jalaliDates = new Map<string, string>();

/** `2026-12-21` is `1405-09-30` in the Persian calendar. */
export function dateIn(day: string, calendar: Calendar): string {
  if (calendar === 'gregory') return day;
  let found = jalaliDates.get(day);
  if (found === undefined) {
    const date = Temporal.PlainDate.from(day).withCalendar(calendar);
    jalaliDates.set(day, (found = `${date.year}-${twoDigits(date.month)}-${twoDigits(date.day)}`));
  }
  return found;
}

/** As people write it: `2026-12-21`, but `1405/09/30`. */
export function writtenDay(day: string, calendar: Calendar): string {
  return calendar === 'gregory' ? day : dateIn(day, calendar).replaceAll('-', '/');
}

/** The ISO day of a date of either calendar, if there is such a day in the supported years. */
export function dayOfDate(year: number, month: number, day: number): string | undefined {
  const calendar = calendarOf(String(year));
  try {
    const date = Temporal.PlainDate.from({ calendar, year, month, day }, { overflow: 'reject' });
    return supportedDay.safeParse(isoDayOf(date)).data;
  } catch {
    return undefined;
  }
}

/** Reads a date that was typed year first, in either calendar and in any digits. */
export function parseDay(typed: string): string | undefined {
  const text = asciiDigits(typed).trim();
  const [, year, month, day] =
    /^(\d{4})[-/. ](\d\d?)[-/. ](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text) ?? [];
  return year === undefined ? undefined : dayOfDate(Number(year), Number(month), Number(day));
}

/** The month that holds a day, as `2026-12` or `1405-09`. */
export const monthOf = (day: string, calendar: Calendar) => dateIn(day, calendar).slice(0, 7);

function firstOf(name: string): Temporal.PlainDate {
  const [year, month] = [Number(name.slice(0, 4)), Number(name.slice(5))];
  return Temporal.PlainDate.from({ calendar: calendarOf(name), year, month, day: 1 });
}

/** A month's first and last ISO days. */
export function daysOfMonth(month: string): { from: string; to: string } {
  const first = firstOf(month);
  return { from: isoDayOf(first), to: isoDayOf(first.with({ day: first.daysInMonth })) };
}

export function shiftMonth(name: string, months: number): string {
  const { year, month } = firstOf(name).add({ months });
  return `${year}-${twoDigits(month)}`;
}

export const startOfMonth = (day: string, calendar: Calendar) => daysOfMonth(monthOf(day, calendar)).from;

export function startOfYear(day: string, calendar: Calendar): string {
  return daysOfMonth(`${dateIn(day, calendar).slice(0, 4)}-01`).from;
}
