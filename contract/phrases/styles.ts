// How each language writes the values inside a template.
import type { Calendar } from '../calendars.ts';
import { isolate } from './isolates.ts';

type ListFormat = 'list' | 'andList' | 'andChain';

export interface Style {
  /** A user's text. */
  text: (text: string) => string;
  /** A number, amount or size, as English writes it. */
  figure: (figure: string) => string;
  day: (day: string) => string;
  list: (items: string[], format: ListFormat) => string;
  /** Prepares a template, which may hold figures of its own. */
  template: (template: string) => string;
  /** The language's name for a code, if it has one. */
  nameOf: (code: string) => string | undefined;
  /** Every name that `nameOf` can give. */
  names: string[];
}

const unchanged = (text: string) => text;
const withLast = (items: string[], comma: string, and: string) =>
  items.length > 1 ? `${items.slice(0, -1).join(comma)}${and}${items.at(-1)}` : items.join('');

export const englishStyle: Style = {
  text: unchanged,
  figure: unchanged,
  day: unchanged,
  list: (items, format) =>
    withLast(items, format === 'andChain' ? ' and ' : ', ', format === 'list' ? ', ' : ' and '),
  template: unchanged,
  nameOf: () => undefined,
  names: [],
};

const PERSIAN_DIGITS = '۰۱۲۳۴۵۶۷۸۹';

const inPersianDigits = (text: string) =>
  text
    .replace(/(?<=\d),(?=\d)/g, '٬')
    .replace(/(?<=\d)\.(?=\d)/g, '٫')
    .replace(/\d/g, (digit) => PERSIAN_DIGITS.charAt(Number(digit)));

/** One name serves a code however it is spelt: `creditLimit` and `credit_limit`, `plan` and `planId`. */
const spellingOf = (code: string) =>
  code
    .replace(/(?:Ids?|_ids?)$/, '')
    .replace(/[._ ]/g, '')
    .toLowerCase();

const isDay = (day: string) => /^\d{4}-\d\d-\d\d$/.test(day) && !Number.isNaN(Date.parse(day));

export function persianStyle(
  vocabulary: Record<string, string>,
  calendar: Calendar,
  numberingSystem: 'latn' | 'arabext',
): Style {
  const digits = numberingSystem === 'latn' ? unchanged : inPersianDigits;
  const days = new Intl.DateTimeFormat('fa', {
    calendar,
    numberingSystem,
    dateStyle: 'medium',
    timeZone: 'UTC',
  });
  const names = new Map(Object.entries(vocabulary).map(([code, name]) => [spellingOf(code), name]));

  function nameOf(code: string): string | undefined {
    const name = names.get(spellingOf(code));
    if (name !== undefined || !code.startsWith('income:')) return name;
    // Each type of entry has an income account.
    const type = code.slice('income:'.length);
    return `${nameOf('income')}: ${nameOf(type) ?? isolate(type)}`;
  }

  const figure = (text: string) => isolate(digits(text.replace(/(?<= ).+/, (unit) => nameOf(unit) ?? unit)));
  return {
    text: isolate,
    figure,
    day: (day) => (isDay(day) ? isolate(days.format(new Date(day))) : figure(day)),
    list: (items) => withLast(items, '، ', ' و '),
    // Digits inside Latin text, such as an example address, stay as they must be typed.
    template: (template) =>
      template.replace(/\{\{.*?\}\}|\u2066.*?\u2069|[!-z|~]+/g, (run) =>
        /^\d+[.:]?$/.test(run) ? digits(run) : run,
      ),
    nameOf,
    names: [...names.values()],
  };
}
