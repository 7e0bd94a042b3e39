import { dayOf, endOfDay, startOfDay } from '../../../contract/dates.ts';
import type { BookSetup } from '../../../contract/methods/books.ts';
import { settings, type Settings } from '../../../contract/settings.ts';
import { column } from '../../platform/store/column.ts';
import { allOf, sql, type Sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import type { ChainEnd } from './chain.ts';

/** The one row that says what these books are. */
export interface Book extends BookSetup {
  id: number;
  /** Marks this book's users on a panel. */
  uid: string;
  /** Only the settings that the operator changed. */
  settings: Partial<Settings>;
  /** The last day of the closed period. */
  closedThrough: string | null;
  lastEntry: ChainEnd;
  lastAuditRow: ChainEnd;
}

export const books = new Table<Book>('book', {
  id: column.integer().primary(),
  uid: column.text(),
  name: column.text(),
  unit: column.text(),
  decimals: column.integer(),
  zone: column.text(),
  settings: column.json(),
  closedThrough: column.text().nullable(),
  lastEntry: column.json(),
  lastAuditRow: column.json(),
});

const defaultSettings = settings.parse({});

export function settingsOf(book: Book): Settings {
  return { ...defaultSettings, ...book.settings };
}

export function today({ now, book }: { now: number; book: Book }): string {
  return dayOf(now, book.zone);
}

/** A condition: `time` falls between these days of the book's zone, both included. */
export function withinDays(book: Book, time: Sql, { from, to }: { from?: string; to?: string }): Sql {
  return allOf(
    from !== undefined && sql`${time} >= ${startOfDay(from, book.zone)}`,
    to !== undefined && sql`${time} < ${endOfDay(to, book.zone)}`,
  );
}
