import { useMemo } from 'react';
import { useTranslation } from 'react-i18next';
import { formatBytes } from '../../contract/bytes.ts';
import { DAY, dayOf, HOUR, MINUTE } from '../../contract/dates.ts';
import type { BookSetup } from '../../contract/methods/books.ts';
import { formatAmount, plainAmount, type Unit } from '../../contract/money.ts';
import { useSession } from '../api/session.ts';

function createFormat(book: BookSetup, locale: string) {
  const dates = (timeZone: string, options: Intl.DateTimeFormatOptions) => {
    const formatter = new Intl.DateTimeFormat(locale, { ...options, timeZone });
    return (at: string) => formatter.format(new Date(at));
  };
  const relative = new Intl.RelativeTimeFormat(locale, { numeric: 'auto' });
  const compact = new Intl.NumberFormat(locale, { notation: 'compact', maximumFractionDigits: 1 });
  const clock = dates(book.zone, { timeStyle: 'medium', hourCycle: 'h23' });
  const isoDay = (at: string) => dayOf(Date.parse(at), book.zone);

  return {
    money: (amount: number) => formatAmount(amount, book, locale),
    /** An amount of another unit than the book's. */
    moneyIn: (amount: number, unit: Unit) => formatAmount(amount, unit, locale),
    /** `1,250.50`, for a crowded table whose total names the unit. */
    bareMoney: (amount: number) => formatAmount(amount, { unit: '', decimals: book.decimals }, locale).trim(),
    /** `12.5K`, for a chart's axis. */
    shortMoney: (amount: number) => compact.format(amount / 10 ** book.decimals),
    /** `-1250.50`, for a file or a field. */
    plainMoney: (amount: number) => plainAmount(amount, book.decimals),
    bytes: (bytes: number) => formatBytes(bytes, locale),
    number: (value: number) => value.toLocaleString(locale),
    percent: (share: number) => share.toLocaleString(locale, { style: 'percent' }),
    /** These take an ISO instant and show it in the book's zone. */
    date: dates(book.zone, { dateStyle: 'medium' }),
    dateTime: dates(book.zone, { dateStyle: 'medium', timeStyle: 'short', hourCycle: 'h23' }),
    /** `2026-03-21 14:05:00`, which a spreadsheet reads as a time. */
    plainDateTime: (at: string) => `${isoDay(at)} ${clock(at)}`,
    /** `in 3 days` or `5 minutes ago`. */
    relative(at: string) {
      const gap = Date.parse(at) - Date.now();
      if (Math.abs(gap) < MINUTE) return relative.format(0, 'second');
      if (Math.abs(gap) < HOUR) return relative.format(Math.trunc(gap / MINUTE), 'minute');
      if (Math.abs(gap) < DAY) return relative.format(Math.trunc(gap / HOUR), 'hour');
      return relative.format(Math.round(gap / DAY), 'day');
    },
    /** These take `2026-03-21` or `2026-03`, which are already in the book's zone. */
    day: dates('UTC', { month: 'short', day: 'numeric' }),
    fullDay: dates('UTC', { dateStyle: 'medium' }),
    month: dates('UTC', { month: 'long', year: 'numeric' }),
    shortMonth: dates('UTC', { month: 'short' }),
    today: () => dayOf(Date.now(), book.zone),
  };
}

export type Format = ReturnType<typeof createFormat>;

// Every cell of a table asks, and building formatters is slow.
const formats = new Map<string, Format>();

/** Formats money, bytes and dates in the book's unit and zone and the reader's language. */
export function useFormat(): Format {
  const { book } = useSession();
  const { language } = useTranslation().i18n;
  return useMemo(() => {
    const key = `${language} ${book.zone} ${book.decimals} ${book.unit}`;
    const format = formats.get(key) ?? createFormat(book, language);
    formats.set(key, format);
    return format;
  }, [book, language]);
}
