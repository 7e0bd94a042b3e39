import { Refusal } from './errors.ts';
import { parseScaled, share } from './numbers.ts';

export const MB = 2 ** 20;
export const GB = 2 ** 30;
/** 4 PB, which leaves room to add grace and leftovers exactly. */
export const MAX_BYTES = 2 ** 52;

const SIZES = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];

/** Gigabytes as typed, with up to two decimals, to bytes. */
export function parseGigabytes(typed: string): number {
  const hundredths = Number(parseScaled(typed, 2));
  if (hundredths < 0) throw new Refusal('invalid_input', `"${typed}" must not be negative.`);
  if (hundredths > (MAX_BYTES / GB) * 100) throw new Refusal('invalid_input', `"${typed}" is too large.`);
  return share(GB, hundredths, 100);
}

/** Bytes as gigabytes for a field or a file: `200` or `1.5`. */
export function plainGigabytes(bytes: number): string {
  return String(share(bytes, 100, GB) / 100);
}

export function formatBytes(bytes: number, locale = 'en'): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(Math.abs(bytes), 1)) / 10), SIZES.length - 1);
  const value = bytes / 1024 ** power;
  const maximumFractionDigits = Math.abs(value) < 10 ? 2 : Math.abs(value) < 100 ? 1 : 0;
  return `${value.toLocaleString(locale, { maximumFractionDigits })} ${SIZES[power]}`;
}
