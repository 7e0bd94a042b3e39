import { formatBytes } from '../../../../contract/bytes.ts';
import { writtenDay, type Calendar } from '../../../../contract/calendars.ts';
import { formatAmount } from '../../../../contract/money.ts';
import type { Column, ColumnKind, Row } from '../../../../contract/report-shape.ts';

export const isFigure = (kind: ColumnKind) => kind === 'amount' || kind === 'integer' || kind === 'bytes';

/** A cell as people read it. The heading of the file names the unit. */
export function shownCell(
  row: Row,
  { name, kind }: Column,
  decimals: number,
  calendar: Calendar = 'gregory',
): string {
  const value = row[name] ?? '';
  if (typeof value === 'string') {
    const isDated = kind === 'day' || kind === 'time';
    return isDated ? value.replace(/^\d{4}-\d\d-\d\d/, (day) => writtenDay(day, calendar)) : value;
  }
  if (kind === 'amount') return formatAmount(value, { unit: '', decimals }).trim();
  return kind === 'bytes' ? formatBytes(value) : String(value);
}

/** Adds up the summed columns as the rows pass. */
export class ColumnSums {
  readonly #columns: readonly Column[];
  readonly #sums: Map<string, number>;

  constructor(columns: readonly Column[]) {
    this.#columns = columns;
    this.#sums = new Map(columns.filter(({ summed }) => summed).map(({ name }) => [name, 0]));
  }

  add(row: Row): void {
    for (const [name, sum] of this.#sums) this.#sums.set(name, sum + Number(row[name] ?? 0));
  }

  /** Null where no column is summed. */
  row(label: string): Row | null {
    if (this.#sums.size === 0) return null;
    const labelled = this.#columns.find(({ summed }) => !summed);
    return { ...(labelled && { [labelled.name]: label }), ...Object.fromEntries(this.#sums) };
  }
}
