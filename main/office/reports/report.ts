import type { Calendar } from '../../../contract/calendars.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { Phrase } from '../../../contract/phrases/phrase.ts';
import type { Column, Row } from '../../../contract/report-shape.ts';
import type { Transactor, Tx } from '../../kernel/tx.ts';
import { allOf, sql, type Sql } from '../../platform/store/sql.ts';

/** What every report gives and every file format takes. */
export interface Report {
  title: Phrase;
  /** The period and the filters. */
  scope: Phrase[];
  columns: readonly Column[];
  /** Read only when asked for, a few at a time, so a file of any size keeps nobody waiting. */
  rows: AsyncIterable<Row>;
  /** Left out where counting would cost about as much as reading. */
  rowCount?: number;
}

/** A report in one reader's language, as a file shows it. */
export type WordedReport = ReportBody & { title: string; scope: string[] };

/** The catalogue adds the title and the scope. */
export type ReportBody = Omit<Report, 'title' | 'scope'>;

export type ReportFilter = Pick<
  Parsed<'reports.export'>,
  'resellerId' | 'type' | 'account' | 'action' | 'from' | 'to'
> & { calendar?: Calendar };

/** `tx` checks the filter and fixes what the report covers. The rows come later, each batch through `read`. */
export type OpenReport = (tx: Tx, read: Transactor['read'], filter: ReportFilter) => Promise<ReportBody>;

/** Postings never change, so those up to this id are the books as they are now, however long a file takes. */
export function newestPostingId({ db }: Tx): Promise<number> {
  return db.number(sql`SELECT MAX(id) FROM postings`);
}

/** Cuts the ids up to `lastId` into `BETWEEN` ranges, so that each read stays short even if few rows match. */
export function* idWindows(lastId: number, size: number): Generator<Sql> {
  for (let first = 1; first <= lastId; first += size) {
    yield sql`BETWEEN ${first} AND ${Math.min(first + size - 1, lastId)}`;
  }
}

/** A condition on a table of daily totals. */
export function betweenDays({ from, to }: ReportFilter): Sql {
  return allOf(from !== undefined && sql`day >= ${from}`, to !== undefined && sql`day <= ${to}`);
}

/** A report that is short enough to be read at once. */
export function listed(columns: Column[], found: Row[]): ReportBody {
  async function* rows() {
    yield* found;
  }
  return { columns, rows: rows(), rowCount: found.length };
}
