import { Refusal } from './errors.ts';
import { parseScaled, share } from './numbers.ts';
import { phrase } from './phrases/phrase.ts';

export { formatBytes } from './figures.ts';

export const MB = 2 ** 20;
export const GB = 2 ** 30;
/** 4 PB, which leaves room to add grace and leftovers exactly. */
export const MAX_BYTES = 2 ** 52;

/** Gigabytes as typed, with up to two decimals, to bytes. */
export function parseGigabytes(typed: string): number {
  const hundredths = Number(parseScaled(typed, 2));
  if (hundredths < 0) throw new Refusal('invalid_input', phrase('input.negative', { typed }));
  if (hundredths > (MAX_BYTES / GB) * 100)
    throw new Refusal('invalid_input', phrase('input.tooLarge', { typed }));
  return share(GB, hundredths, 100);
}

/** Bytes as gigabytes for a field or a file: `200` or `1.5`. */
export function plainGigabytes(bytes: number): string {
  return String(share(bytes, 100, GB) / 100);
}
