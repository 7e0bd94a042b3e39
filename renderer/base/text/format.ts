import { useMemo } from 'react';
import { daysOfMonth } from '../../../contract/calendars.ts';
import { DAY, dayOf, HOUR, MINUTE } from '../../../contract/dates.ts';
import type { BookSetup } from '../../../contract/methods/books.ts';
import { plainAmount } from '../../../contract/money.ts';
import { useSession } from '../api/session.ts';
import { useLocale, type Locale } from './locale.ts';

function createFormat(book: BookSetup, locale: Locale) {
  const { tag } = locale;
  const dates = (timeZone: string, options: Intl.DateTimeFormatOptions) => {
    const formatter = new Intl.DateTimeFormat(tag, { ...options, timeZone });
    return (at: string) => formatter.format(new Date(at));
  };
  const relative = new Intl.RelativeTimeFormat(tag, { numeric: 'auto' });
  const compact = new Intl.NumberFormat(tag, { notation: 'compact', maximumFractionDigits: 1 });
  const clock = new Intl.DateTimeFormat('en', { timeZone: book.zone, timeStyle: 'medium', hourCycle: 'h23' });
  const isoDay = (at: string) => dayOf(Date.parse(at), book.zone);
  const monthName = (month: 'long' | 'short') => {
    const name = dates('UTC', { month });
    return (key: string) => name(daysOfMonth(key).from);
  };
  const longMonth = monthName('long');

  return {
    ...locale,
    money: (amount: number) => locale.moneyIn(amount, book),
    /** `1,250.50`, for a crowded table whose total names the unit. */
    bareMoney: (amount: number) => locale.moneyIn(amount, { unit: '', decimals: book.decimals }).trim(),
    /** `12.5K`, for a chart's axis. */
    shortMoney: (amount: number) => compact.format(amount / 10 ** book.decimals),
    /** `-1250.50`, for a file or a field. */
    plainMoney: (amount: number) => plainAmount(amount, book.decimals),
    /** These take an ISO instant and show it in the book's zone. */
    date: dates(book.zone, { dateStyle: 'medium' }),
    dateTime: dates(book.zone, { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' }),
    /** `2026-03-21 14:05:00`, which a spreadsheet reads as a time. */
    plainDateTime: (at: string) => `${isoDay(at)} ${clock.format(new Date(at))}`,
    /** `in 3 days` or `5 minutes ago`. */
    relative(at: string) {
      const gap = Date.parse(at) - Date.now();
      if (Math.abs(gap) < MINUTE) return relative.format(0, 'second');
      if (Math.abs(gap) < HOUR) return relative.format(Math.trunc(gap / MINUTE), 'minute');
      if (Math.abs(gap) < DAY) return relative.format(Math.trunc(gap / HOUR), 'hour');
      return relative.format(Math.round(gap / DAY), 'day');
    },
    /** These take `2026-03-21`, which is already in the book's zone. */
    day: dates('UTC', { month: 'short', day: 'numeric' }),
    fullDay: dates('UTC', { dateStyle: 'medium' }),
    /** These take `2026-03` or `1405-01`. `Intl` would put a Jalali year before its month, or an era after it. */
    month: (key: string) => `${longMonth(key)} ${locale.digits(key.slice(0, 4))}`,
    shortMonth: monthName('short'),
    today: () => dayOf(Date.now(), book.zone),
  };
}

export type Format = ReturnType<typeof createFormat>;

// Every cell of a table asks, and building formatters is slow.
const formats = new Map<string, Format>();

/** Formats money, bytes and dates in the book's unit and zone and the reader's language. */
export function useFormat(): Format {
  const { book } = useSession();
  const locale = useLocale();
  return useMemo(() => {
    const key = `${locale.tag} ${book.zone} ${book.decimals} ${book.unit}`;
    const format = formats.get(key) ?? createFormat(book, locale);
    formats.set(key, format);
    return format;
  }, [book, locale]);
}
