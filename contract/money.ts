import { Refusal } from './errors.ts';
import { parseScaled, share, type DecimalMark } from './numbers.ts';

/** Amounts stay below 10^15, so that sums of a few are still exact in a JavaScript number. */
export const MAX_AMOUNT = 10 ** 15 - 1;

/** A currency such as USD or Toman, or what a credit stands for, such as days. */
export interface Unit {
  unit: string;
  decimals: number;
}

export function parseAmount(typed: string, decimals: number, decimalMark?: DecimalMark): number {
  const amount = Number(parseScaled(typed, decimals, decimalMark));
  if (Math.abs(amount) > MAX_AMOUNT) throw new Refusal('invalid_input', `"${typed}" is too large.`);
  return amount;
}

/** `-1250.50`: the form for files and for editing. */
export function plainAmount(amount: number, decimals: number): string {
  const digits = String(Math.abs(amount)).padStart(decimals + 1, '0');
  const sign = amount < 0 ? '-' : '';
  return decimals === 0 ? sign + digits : `${sign}${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

const currencies = new Set(Intl.supportedValuesOf('currency'));
const singulars: Record<string, string> = {
  credits: 'credit',
  days: 'day',
  units: 'unit',
  licences: 'licence',
  licenses: 'license',
};

/** Books in credits count days, units or licences, which nobody receives in cash. */
export const isCredits = ({ unit }: Unit) => Object.hasOwn(singulars, unit);

// Building a formatter costs far more than using one.
const formatters = new Map<string, Intl.NumberFormat>();

function formatter({ unit, decimals }: Unit, locale: string): Intl.NumberFormat {
  const key = `${locale} ${decimals} ${unit}`;
  let found = formatters.get(key);
  if (!found) {
    found = new Intl.NumberFormat(locale, {
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
      ...(currencies.has(unit) && { style: 'currency', currency: unit }),
    });
    formatters.set(key, found);
  }
  return found;
}

/** `$1,250.50`, `250,000 Toman` or `1 day`. */
export function formatAmount(amount: number, unit: Unit, locale = 'en'): string {
  const plain = plainAmount(amount, unit.decimals);
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- Intl formats decimal text exactly.
  const number = formatter(unit, locale).format(plain as `${number}`);
  if (currencies.has(unit.unit)) return number;
  const isOne = plain === '1' || plain === '-1';
  return `${number} ${(isOne && singulars[unit.unit]) || unit.unit}`;
}

/** The price after a discount of up to two decimals, rounded half up, once. */
export function lessPercent(amount: number, percent: number): number {
  return share(amount, 10_000 - Math.round(percent * 100), 10_000);
}
