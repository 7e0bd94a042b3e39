import { z } from 'zod';
import { Refusal } from './errors.ts';
import { text } from './fields.ts';
import { MAX_AMOUNT } from './money.ts';
import { parseScaled } from './numbers.ts';
import { phrase } from './phrases/phrase.ts';
import { saying } from './phrases/worded.ts';

const RATE_DECIMALS = 12;

/** A second unit that a reseller reads amounts in. Nothing is ever stored or charged in it. */
export const displayCurrency = z.strictObject({
  unit: text(20).regex(/^[\p{L}\p{M}\p{Sc}][\p{L}\p{M}\p{Sc} ]*$/u, saying(phrase('input.currencyLetters'))),
  decimals: z.int().min(0).max(6),
  /** Exact decimal text: what one unit of the books is worth in this currency. */
  rate: z.string().regex(/^(?=.*[1-9])\d{1,12}(\.\d{1,12})?$/, saying(phrase('input.rateDigits'))),
  /** The rate is quoted the other way round, as in 1 USD = 60000 Toman for books kept in Toman. */
  inverse: z.boolean().default(false),
});
export type DisplayCurrency = z.infer<typeof displayCurrency>;

/** A rate as people type it, as exact decimal text. Rates such as 1.085 are common, so a lone point is decimal. */
export function parseRate(typed: string): string {
  const scaled = parseScaled(typed, RATE_DECIMALS, /^[^.,]*\.[^.,]*$/.test(typed) ? '.' : undefined);
  if (scaled <= 0n) throw new Refusal('invalid_input', phrase('input.rateNotPositive'));
  const digits = String(scaled).padStart(RATE_DECIMALS + 1, '0');
  if (digits.length > 2 * RATE_DECIMALS)
    throw new Refusal('invalid_input', phrase('input.tooLarge', { typed }));
  return `${digits.slice(0, -RATE_DECIMALS)}.${digits.slice(-RATE_DECIMALS)}`.replace(/\.?0*$/, '');
}

/** An amount of the books in the currency's smallest unit, rounded half up, once. Null if too large to show. */
export function convert(amount: number, bookDecimals: number, currency: DisplayCurrency): number | null {
  const rate = parseScaled(currency.rate, RATE_DECIMALS, '.');
  const one = 10n ** BigInt(RATE_DECIMALS);
  const numerator =
    BigInt(Math.abs(amount)) * (currency.inverse ? one : rate) * 10n ** BigInt(currency.decimals);
  const denominator = (currency.inverse ? rate : one) * 10n ** BigInt(bookDecimals);
  const size = (2n * numerator + denominator) / (2n * denominator);
  return size > BigInt(MAX_AMOUNT) ? null : Number(amount < 0 ? -size : size);
}

/** The two units in the order of `1 USD = 0.92 EUR`. */
export function quotedUnits(bookUnit: string, { unit, inverse }: Pick<DisplayCurrency, 'unit' | 'inverse'>) {
  return inverse ? { base: unit, quote: bookUnit } : { base: bookUnit, quote: unit };
}
