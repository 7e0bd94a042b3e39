import { calendarOf, dayOfDate } from '../../../contract/calendars.ts';
import { DAY, dayOf } from '../../../contract/dates.ts';
import { asciiDigits } from '../../../contract/digits.ts';
import { Refusal } from '../../../contract/errors.ts';
import { day as supportedDay } from '../../../contract/fields.ts';
import { dateOrder, type ImportAnswers } from '../../../contract/methods/imports.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { worded } from '../../../contract/phrases/worded.ts';
import { DAY_ZERO } from '../../../contract/spreadsheet.ts';
import { Unclear, type Cell } from './grid.ts';

type DateOrder = NonNullable<ImportAnswers['dateOrder']>;

const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'ru', 'tr'];
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME = /(?:t|,? (?:at )?)\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)?$/;
const ZONED = /^(\d{4}-\d\d-\d\d)[t ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(z|utc|gmt|[-+]\d\d:?\d\d)$/;

const utcDay = (time: number) => new Date(time).toISOString().slice(0, 10);
const supported = (day: string) => supportedDay.safeParse(day).data;

/** A spreadsheet's date is a count of days, with the time as its fraction. */
export function dayOfSerial(serial: number): string | undefined {
  return serial > 0 && serial < 100_000 ? utcDay(DAY_ZERO + Math.floor(serial + 1e-8) * DAY) : undefined;
}

let monthNames: [string, number][] | undefined;

function monthNamed(word: string): number | undefined {
  monthNames ??= MONTH_LANGUAGES.flatMap((language) => {
    const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
    return Array.from({ length: 12 }, (_, index): [string, number] => {
      const name = format.formatToParts(Date.UTC(2000, index)).find(({ type }) => type === 'month');
      return [name?.value.toLowerCase() ?? '', index + 1];
    });
  });
  const [only, other] = new Set(
    monthNames.filter(([name]) => name.startsWith(word)).map(([, month]) => month),
  );
  return other === undefined ? only : undefined;
}

function dayFrom(year = '', month = '', day = ''): string | undefined {
  if (month.length > 2 || day.length > 2) return undefined;
  if (calendarOf(year) === 'persian') return dayOfDate(Number(year), Number(month), Number(day));
  return supported(
    `${year.length === 2 ? `20${year}` : year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`,
  );
}

/** The day that the text means if its column is in this order. */
function readAs(typed: string, order: DateOrder, zone: string): string | undefined {
  const whole = asciiDigits(typed.normalize('NFKC')).toLowerCase().replace(/\s+/g, ' ');
  const [, date, clock, offset = ''] = ZONED.exec(whole) ?? [];
  if (date) {
    const time = Date.parse(`${date}T${clock}${/\d/.test(offset) ? offset : 'Z'}`);
    return supported(date) && !Number.isNaN(time) ? supported(dayOf(time, zone)) : undefined;
  }
  const text = whole.replace(WEEKDAY, '').replace(TIME, '');
  if (/^\d{5}([.,]\d+)?$/.test(text)) return supported(dayOfSerial(Number(text.replace(',', '.'))) ?? '');
  if (/^\d{8}$/.test(text)) return dayFrom(text.slice(0, 4), text.slice(4, 6), text.slice(6));

  const parts = text.replace(/(?<=\d)(st|nd|rd|th)\b| (of|de)(?= )| ?г\.?$/g, '').match(/\d+|\p{L}+/gu) ?? [];
  if (parts.length !== 3) return undefined;
  const word = parts.find((part) => /\D/.test(part));
  if (word) {
    const [first = '', last] = parts.filter((part) => part !== word);
    const month = String(monthNamed(word) ?? 0);
    return first.length === 4 ? dayFrom(first, month, last) : dayFrom(last, month, first);
  }
  const [first = '', second, third] = parts;
  if (first.length === 4 || order === 'ymd') return dayFrom(first, second, third);
  return order === 'dmy' ? dayFrom(third, second, first) : dayFrom(third, first, second);
}

/** Looks at a whole column, and gives the reader of its cells. Each becomes a day, as `2026-03-21`. */
export function dayReader(cells: Cell[], zone: string, asked: DateOrder | undefined) {
  const readings = new Map(
    [...new Set(cells.map(({ text }) => text))].map((text) => [
      text,
      new Map(dateOrder.options.map((order) => [order, readAs(text, order, zone)])),
    ]),
  );
  const dates = [...readings.values()].filter((byOrder) => [...byOrder.values()].some(Boolean));
  const fitting = dateOrder.options.filter((order) => dates.every((byOrder) => byOrder.get(order)));
  const open = fitting.length > 0 ? fitting : dateOrder.options;
  const orders = asked && open.includes(asked) ? [asked] : open;

  return ({ text }: Cell): string => {
    const choices = orders.flatMap((value) => {
      const reading = readings.get(text)?.get(value);
      return reading ? { value, reading } : [];
    });
    const [first] = choices;
    if (!first) {
      const message = phrase('imports.notADate', { text });
      throw new Refusal('invalid_input', message);
    }
    if (choices.every(({ reading }) => reading === first.reading)) return first.reading;
    throw new Unclear({
      option: 'dateOrder',
      ...worded('message', phrase('imports.whichDay', { text })),
      choices,
    });
  };
}
