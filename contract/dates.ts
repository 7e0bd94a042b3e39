import { Temporal } from 'temporal-polyfill';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const zoned = (time: number, zone: string) =>
  Temporal.Instant.fromEpochMilliseconds(time).toZonedDateTimeISO(zone);

export function isTimeZone(zone: string): boolean {
  try {
    zoned(0, zone);
    return /^[A-Za-z]/.test(zone) && !/^\d|\[/.test(zone);
  } catch {
    return false;
  }
}

export function iso(time: number): string;
export function iso(time: number | null): string | null;
export function iso(time: number | null): string | null {
  return time === null ? null : new Date(time).toISOString();
}

export function startOfDay(day: string, zone: string): number {
  return Temporal.PlainDate.from(day).toZonedDateTime(zone).epochMilliseconds;
}

export function shiftDay(day: string, days: number): string {
  return Temporal.PlainDate.from(day).add({ days }).toString();
}

/** The first instant after `day`. */
export function endOfDay(day: string, zone: string): number {
  return startOfDay(shiftDay(day, 1), zone);
}

// Callers ask for many times in one day in a row, and a zone lookup is slow.
let lastDay = { zone: '', day: '', start: 0, end: 0 };

/** The day, as `2026-03-21`, on which `time` falls in `zone`. */
export function dayOf(time: number, zone: string): string {
  if (zone !== lastDay.zone || time < lastDay.start || time >= lastDay.end) {
    const day = zoned(time, zone).toPlainDate().toString();
    lastDay = { zone, day, start: startOfDay(day, zone), end: endOfDay(day, zone) };
  }
  return lastDay.day;
}

/** Calendar days keep the time of day across a daylight saving change; hours are exact. */
export function addDuration(time: number, duration: { days?: number; hours?: number }, zone: string): number {
  return zoned(time, zone).add({ days: duration.days ?? 0, hours: duration.hours ?? 0 }).epochMilliseconds;
}

/** Panels keep expiry in seconds, so the books do too and the two compare equal. */
export function wholeSecond(time: number): number {
  return Math.floor(time / SECOND) * SECOND;
}
