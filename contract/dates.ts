import { Temporal } from 'temporal-polyfill/full';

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

const REMEMBERED_DAYS = 10_000;

/** A zone lookup is slow, and callers ask about the same few hundred days of one zone again and again. */
function remembered<Day, Found>(find: (day: Day, zone: string) => Found): typeof find {
  const known = new Map<Day, Found>();
  let knownZone = '';
  return (day, zone) => {
    if (zone !== knownZone || known.size > REMEMBERED_DAYS) known.clear();
    knownZone = zone;
    let found = known.get(day);
    if (found === undefined) known.set(day, (found = find(day, zone)));
    return found;
  };
}

export const startOfDay = remembered(
  (day: string, zone) => Temporal.PlainDate.from(day).toZonedDateTime(zone).epochMilliseconds,
);

export function shiftDay(day: string, days: number): string {
  return Temporal.PlainDate.from(day).add({ days }).toString();
}

/** The first instant after `day`. */
export const endOfDay = remembered((day: string, zone) => startOfDay(shiftDay(day, 1), zone));

const dayNumbered = remembered((daysSince1970: number, zone) => {
  const day = shiftDay('1970-01-01', daysSince1970);
  return { day, start: startOfDay(day, zone) };
});

/** The day, as `2026-03-21`, on which `time` falls in `zone`. */
export function dayOf(time: number, zone: string): string {
  // No zone is a whole day ahead of UTC.
  let number = Math.floor(time / DAY) + 1;
  while (time < dayNumbered(number, zone).start) number--;
  return dayNumbered(number, zone).day;
}

/** Calendar days keep the time of day across a daylight saving change; hours are exact. */
export function addDuration(time: number, duration: { days?: number; hours?: number }, zone: string): number {
  return zoned(time, zone).add({ days: duration.days ?? 0, hours: duration.hours ?? 0 }).epochMilliseconds;
}

/** Panels keep expiry in seconds, so the books do too and the two compare equal. */
export function wholeSecond(time: number): number {
  return Math.floor(time / SECOND) * SECOND;
}
