import { asciiDigits } from './digits.ts';
import { Refusal } from './errors.ts';
import { phrase, type Phrase } from './phrases/phrase.ts';

/** Marks that only ever group thousands: spaces, apostrophes and the Arabic one. */
const GROUPING_MARKS = /[\s'’\u066c]/g;
const ARABIC_DECIMAL_MARK = '\u066b';

export type DecimalMark = '.' | ',';

const invalid = (reason: Phrase) => new Refusal('invalid_input', reason);

/** Which mark, if any, starts the fraction. */
function findDecimalMark(body: string, decimals: number, typed: string): string | undefined {
  if (body.includes(ARABIC_DECIMAL_MARK)) return ARABIC_DECIMAL_MARK;
  const marks = body.match(/[.,]/g) ?? [];
  const last = marks.at(-1);
  if (last === undefined) return undefined;
  if (marks.length > 1) return marks[0] === last ? undefined : last;
  if (!/^[1-9]\d{0,2}[.,]\d{3}$/.test(body)) return last;
  if (decimals === 0) return undefined;
  throw invalid(phrase('input.ambiguousMark', { typed, whole: body.replace(last, '') }));
}

function isGrouped(whole: string): boolean {
  return /^\d*$/.test(whole) || /^[1-9]\d{0,2}([ .,])\d{3}(\1\d{3})*$/.test(whole);
}

/**
 * Reads a number as people type it into an integer of `10^-decimals` units, without floats.
 * Where `1,250` could mean two things it refuses, unless `decimalMark` settles it.
 */
export function parseScaled(typed: string, decimals: number, decimalMark?: DecimalMark): bigint {
  const signed = asciiDigits(typed).trim().replace(GROUPING_MARKS, ' ').replaceAll('\u060c', ',');
  const [, sign, body] = /^([-+−]?) ?([\d .,\u066b]{1,60})$/.exec(signed) ?? [];
  if (body === undefined || !/\d/.test(body)) throw invalid(phrase('input.notNumber', { typed }));

  const mark = body.includes(ARABIC_DECIMAL_MARK)
    ? ARABIC_DECIMAL_MARK
    : (decimalMark ?? findDecimalMark(body, decimals, typed));
  const [whole = '', fraction = '', ...extra] = mark === undefined ? [body] : body.split(mark);
  if (extra.length > 0 || !isGrouped(whole) || !/^\d*$/.test(fraction)) {
    throw invalid(phrase('input.badMarks', { typed }));
  }
  if (/[^0]/.test(fraction.slice(decimals))) {
    throw invalid(
      decimals === 0
        ? phrase('input.notWhole', { typed })
        : phrase('input.tooManyDecimals', { typed, decimals }),
    );
  }
  const scaled = BigInt(whole.replace(/\D/g, '') + fraction.slice(0, decimals).padEnd(decimals, '0'));
  return sign === '-' || sign === '−' ? -scaled : scaled;
}

/** `value x numerator / denominator`, rounded half up, exact at any size. */
export function share(value: number, numerator: number, denominator: number): number {
  const divisor = BigInt(denominator);
  return Number((2n * BigInt(value) * BigInt(numerator) + divisor) / (2n * divisor));
}
