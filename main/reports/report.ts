import type { Parsed } from '../../contract/methods.ts';
import type { Transactor, Tx } from '../core/tx.ts';
import { sql } from '../store/sql.ts';

/** An `amount` is an integer of the book's smallest unit, and a `day` is `2026-03-21` in the book's zone. */
export type ColumnKind = 'text' | 'integer' | 'amount' | 'day';

export interface Column {
  name: string;
  kind: ColumnKind;
}

/** Cells by column name. Null is a blank cell. */
export type Row = Record<string, string | number | null>;

/** What every report gives and every file format takes. */
export interface Report {
  columns: readonly Column[];
  /** Read only when asked for, a few at a time, so a file of any size keeps nobody waiting. */
  rows: AsyncIterable<Row>;
}

export type ReportFilter = Pick<Parsed<'reports.export'>, 'resellerId' | 'from' | 'to'>;

/** `tx` checks the filter and fixes what the report covers. The rows come later, each batch through `read`. */
export type OpenReport = (tx: Tx, read: Transactor['read'], filter: ReportFilter) => Promise<Report>;

/** Postings never change, so those up to this id are the books as they are now, however long a file takes. */
export function newestPostingId({ db }: Tx): Promise<number> {
  return db.number(sql`SELECT MAX(id) FROM postings`);
}

export function* slices<Item>(items: readonly Item[], size: number): Generator<Item[]> {
  for (let start = 0; start < items.length; start += size) yield items.slice(start, start + size);
}
