import { Refusal } from './errors.ts';
import { parseScaled, share, type DecimalMark } from './numbers.ts';
import { phrase } from './phrases/phrase.ts';

export { formatAmount, isCredits, plainAmount, type Unit } from './figures.ts';

/** Amounts stay below 10^15, so that sums of a few are still exact in a JavaScript number. */
export const MAX_AMOUNT = 10 ** 15 - 1;

export function parseAmount(typed: string, decimals: number, decimalMark?: DecimalMark): number {
  const amount = Number(parseScaled(typed, decimals, decimalMark));
  if (Math.abs(amount) > MAX_AMOUNT) throw new Refusal('invalid_input', phrase('input.tooLarge', { typed }));
  return amount;
}

/** The price after a discount of up to two decimals, rounded half up, once. */
export function lessPercent(amount: number, percent: number): number {
  return share(amount, 10_000 - Math.round(percent * 100), 10_000);
}
