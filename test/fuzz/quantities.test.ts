import { expect, test } from 'vitest';
import { DAY } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import { MAX_AMOUNT, parseAmount, plainAmount } from '../../contract/money.ts';
import { Dice } from '../../main/demo/dice.ts';
import { dayReader } from '../../main/imports/days.ts';
import { Unclear, type Cell } from '../../main/imports/grid.ts';

const ROUNDS = 3000;
const NOISE = [...'0123456789.,-+ /:eTZ٫٬۵\u200f\0'.split(''), '', '000', 'mar', '1403', '😀'];

function mangle(dice: Dice, text: string): string {
  for (let edits = dice.between(1, 3); edits > 0; edits--) {
    const at = dice.between(0, text.length);
    text = text.slice(0, at) + dice.pick(NOISE) + text.slice(at + dice.between(0, 1));
  }
  return text;
}

function unlessRefused<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal || error instanceof Unclear) return undefined;
    throw error;
  }
}

test('an amount reads back exactly in any locale, and a mangled one is refused or in range', () => {
  const dice = new Dice('amounts');
  const locales = [
    ['en', '.'],
    ['de', ','],
    ['fr', ','],
    ['fa', '.'],
  ] as const;
  for (let round = 0; round < ROUNDS; round++) {
    const amount = dice.between(0, 10 ** dice.between(1, 15) - 1);
    const decimals = dice.between(0, 3);
    const [locale, mark] = dice.pick(locales);
    const format = new Intl.NumberFormat(locale, { minimumFractionDigits: decimals });
    const typed = format.format(plainAmount(amount, decimals) as `${number}`);
    expect(parseAmount(typed, decimals, mark), typed).toBe(amount);

    const mangled = mangle(dice, typed);
    const read = unlessRefused(() => parseAmount(mangled, decimals)) ?? 0;
    expect(Number.isInteger(read) && Math.abs(read) <= MAX_AMOUNT, mangled).toBe(true);
  }
});

function readDay(text: string, order?: 'dmy' | 'mdy') {
  const cell = { text } as Cell;
  return dayReader([cell], 'UTC', order)(cell);
}

test('a date reads back in any order, and a mangled one is refused or a real day', () => {
  const dice = new Dice('dates');
  for (let round = 0; round < ROUNDS; round++) {
    const day = new Date(Date.UTC(1972, 0) + dice.between(0, 46_000) * DAY).toISOString().slice(0, 10);
    const [y, m, d] = day.split('-');
    const [typed, order] = dice.pick([
      [day, undefined],
      [`${day}T10:30:00Z`, undefined],
      [`${d}.${m}.${y}`, 'dmy'],
      [`${m}/${d}/${y} 9:05 pm`, 'mdy'],
    ] as const);
    expect(readDay(typed, order), typed).toBe(day);

    const mangled = mangle(dice, typed);
    const read = unlessRefused(() => readDay(mangled, order));
    if (read) expect(new Date(read).toISOString().slice(0, 10), mangled).toBe(read);
  }
});
