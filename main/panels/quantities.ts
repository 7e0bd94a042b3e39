import { z } from 'zod';
import type { RemoteUser } from './adapter.ts';

/** 1 PB, so that a user's counters can still be added up exactly. */
const MAX_COUNTER = 2 ** 50;
export const EARLIEST_EXPIRY = 1000;
export const LATEST_EXPIRY = Date.UTC(9999, 0, 1);

export const rowId = z.int().min(0);

/** Takes anything, so that a bad counter costs a user its meter and not its row. */
export const counter = z.unknown().optional();

/** Null for a counter that is absent, negative or not a whole number. */
export function bytesFrom(count: unknown): number | null {
  if (typeof count !== 'number' || count < 0) return null;
  if (count > MAX_COUNTER) return MAX_COUNTER;
  return Number.isInteger(count) ? count : null;
}

/** Null if any of the counters is unusable. */
export function sumOf(counts: unknown[]): number | null {
  let sum = 0;
  for (const count of counts) {
    const bytes = bytesFrom(count);
    if (bytes === null) return null;
    sum += bytes;
  }
  return Math.min(sum, MAX_COUNTER);
}

type Meters = Pick<RemoteUser, 'usedBytes' | 'lifetimeBytes' | 'unmetered'>;

/** Null is an unusable counter. A panel that keeps no lifetime counter leaves that one out. */
export function metersFrom(used: number | null, lifetime?: number | null): Meters {
  if (used !== null && lifetime !== null) return { usedBytes: used, lifetimeBytes: lifetime ?? null };
  return { usedBytes: 0, lifetimeBytes: lifetime === undefined ? null : 0, unmetered: true };
}

/** People type limits, and a row of nines for "no limit" must not stop a whole panel's sync. */
export function limitFrom(bytes: number | null | undefined): number | null {
  return bytes && bytes > 0 && bytes <= Number.MAX_SAFE_INTEGER ? Math.ceil(bytes) : null;
}

/** Likewise, a time too far off to print is "never". */
export function expiryFrom(time: number | null | undefined): number | null {
  return time && time < LATEST_EXPIRY ? Math.max(Math.floor(time), EARLIEST_EXPIRY) : null;
}

/** Undefined for anything but a believable time, such as the zero of a panel that did not record it. */
export function creationFrom(time: unknown): number | undefined {
  return typeof time === 'number' && time > 0 && time < LATEST_EXPIRY ? Math.floor(time) : undefined;
}
