// Formats amounts and sizes.
// Parsing is in other files: it throws refusals, which need these functions to be worded.

/** A currency such as USD or Toman, or what a credit stands for, such as days. */
export interface Unit {
  unit: string;
  decimals: number;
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

const SIZES = ['B', 'KB', 'MB', 'GB', 'TB', 'PB'];

export function formatBytes(bytes: number, locale = 'en'): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(Math.abs(bytes), 1)) / 10), SIZES.length - 1);
  const value = bytes / 1024 ** power;
  const maximumFractionDigits = Math.abs(value) < 10 ? 2 : Math.abs(value) < 100 ? 1 : 0;
  return `${value.toLocaleString(locale, { maximumFractionDigits })} ${SIZES[power]}`;
}
