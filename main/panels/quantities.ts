import { z } from 'zod';

/** 1 PB, so that a user's counters can still be added up exactly. */
const MAX_COUNTER = 2 ** 50;
export const EARLIEST_EXPIRY = 1000;
export const LATEST_EXPIRY = Date.UTC(9999, 0, 1);

/** Traffic is booked, so a reply with an impossible count is not believed at all. */
export const byteCount = z.int().min(0).max(MAX_COUNTER);
export const rowId = z.int().min(0);

/** People type limits, and a row of nines for "no limit" must not stop a whole panel's sync. */
export function limitFrom(bytes: number | null | undefined): number | null {
  return bytes && bytes > 0 && bytes <= Number.MAX_SAFE_INTEGER ? Math.ceil(bytes) : null;
}

/** Likewise, a time too far off to print is "never". */
export function expiryFrom(time: number | null | undefined): number | null {
  return time && time < LATEST_EXPIRY ? Math.max(Math.floor(time), EARLIEST_EXPIRY) : null;
}
