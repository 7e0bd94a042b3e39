import { asciiDigits } from '../../../contract/digits.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { ImportAnswers } from '../../../contract/methods/imports.ts';
import { parseAmount, plainAmount, type Unit } from '../../../contract/money.ts';
import { parseScaled, type DecimalMark } from '../../../contract/numbers.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { Unclear, type Cell } from './grid.ts';

const MARKS = { point: '.', comma: ',' } as const;
const ANY_DECIMALS = 30;
const LOCAL_NAMES: Record<string, string[]> = {
  toman: ['تومان', 'tomans', 'irt'],
  irr: ['ریال', 'ريال', '﷼', 'rial', 'rials'],
  rub: ['руб', 'р'],
  usd: ['us$'],
  gb: ['gib', 'g'],
};
/** A unit before or after the figure, such as `$`, `USD` or `руб.`. */
const UNIT = /[\p{L}\p{Sc}]+(?:\.(?!\d))?/gu;

const plainFormat = new Intl.NumberFormat('en', { useGrouping: false, maximumFractionDigits: 9 });

/** A spreadsheet keeps 15 digits. What follows them, as in 1250.4999999999998, was never typed. */
export function withoutFloatNoise(number: number): string {
  return plainFormat.format(Number(number.toPrecision(15)));
}

function spellingsOf(unit: string): string[] {
  const signs = /^[A-Z]{3}$/.test(unit)
    ? (['symbol', 'narrowSymbol'] as const).flatMap((currencyDisplay) =>
        new Intl.NumberFormat('en', { style: 'currency', currency: unit, currencyDisplay })
          .formatToParts(1)
          .flatMap(({ type, value }) => (type === 'currency' ? value : [])),
      )
    : [];
  const local = new Map(Object.entries(LOCAL_NAMES)).get(unit.toLowerCase()) ?? [];
  return [unit, unit.replace(/s$/, ''), ...signs, ...local].map((word) => word.toLowerCase());
}

/** The figure alone, with any kind of minus in front. */
function bareFigure(text: string): string {
  const figure = asciiDigits(text.normalize('NFKC'))
    .replace(UNIT, '')
    .replace(/[−–—]/g, '-')
    .trim()
    .replace(/^\((.*)\)$|^(.*\d)\s*-$/, '-$1$2')
    .replace(/^([-+])\s+/, '$1')
    .trim();
  // Accounting formats show zero as a dash.
  if (figure === '-') return '0';
  const [, mark] = /^-?\d+([.,])\d{6,}$/.exec(figure) ?? [];
  if (!mark || figure.replace(/\D/g, '').length < 16) return figure;
  return withoutFloatNoise(Number(figure.replace(',', '.'))).replace('.', mark);
}

function readsWith(figure: string, mark: DecimalMark): boolean {
  try {
    parseScaled(figure, ANY_DECIMALS, mark);
    return true;
  } catch {
    return false;
  }
}

/** The decimal mark that some value of the column needs and that no value contradicts. */
function markShownBy(cells: Cell[]): DecimalMark | undefined {
  const texts = new Set(cells.flatMap(({ text, isNumber }) => (isNumber ? [] : text)));
  const figures = [...texts].map(bareFigure).filter((figure) => /[.,]/.test(figure));
  // A failed reading is the slow one, so the order of the tests keeps those few.
  const isNeeded = (mark: DecimalMark, other: DecimalMark) =>
    figures.some((figure) => !readsWith(figure, other) && readsWith(figure, mark));
  const [point, comma] = [isNeeded('.', ','), isNeeded(',', '.')];
  if (point === comma) return undefined;
  return point ? '.' : ',';
}

/** Looks at a whole column, and gives the reader of its cells. Each becomes a plain decimal, as `-1250.50`. */
export function numberReader(cells: Cell[], { unit, decimals }: Unit, asked: ImportAnswers['decimalMark']) {
  const mark = markShownBy(cells) ?? (asked && MARKS[asked]);
  const spellings = spellingsOf(unit);
  return ({ text, isNumber }: Cell): string => {
    if (/^-?\d([.,]\d+)?e[-+]?\d+$/i.test(text)) {
      throw new Refusal('invalid_input', phrase('imports.lostDigits', { text }));
    }
    const figure = isNumber ? text : bareFigure(text);
    if (!/\d/.test(figure) || /\d\p{L}+[-+]?\d/u.test(asciiDigits(text))) {
      throw new Refusal('invalid_input', phrase('imports.notANumber', { text }));
    }
    if (text.match(UNIT)?.some((word) => !spellings.includes(word.replace('.', '').toLowerCase()))) {
      throw new Refusal('invalid_input', phrase('imports.otherUnit', { text, unit }));
    }
    if (!isNumber && !mark && decimals > 0 && /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/.test(figure)) {
      throw new Unclear({
        option: 'decimalMark',
        ...worded('message', phrase('imports.whichDecimalMark', { text })),
        choices: Object.entries(MARKS).map(([value, sign]) => ({
          value,
          reading: figure.includes(sign)
            ? figure.replace(sign, '.').replace(/\.?0+$/, '')
            : figure.replace(/[.,]/, ''),
        })),
      });
    }
    return plainAmount(parseAmount(figure, decimals, isNumber ? '.' : mark), decimals);
  };
}
