import { z } from 'zod';
import type { Catalogue, Translate } from './translator.ts';

/**
 * An `amount` is an integer of the book's smallest unit, and `bytes` a number of bytes.
 * A `day` is `2026-03-21` and a `time` is `2026-03-21 14:05:00`, both in the book's zone.
 */
const columnKind = z.enum(['text', 'integer', 'amount', 'bytes', 'day', 'time']);
export type ColumnKind = z.infer<typeof columnKind>;

export const reportColumn = z.object({
  /** Its heading in a CSV file, which scripts rely on. */
  name: z.string(),
  /** Its heading for people. */
  label: z.string(),
  kind: columnKind,
  /** Its cells add up to a total under the last row. */
  summed: z.boolean().optional(),
});
export type Column = z.infer<typeof reportColumn>;

/** The columns whose cells the core words, and as what kind of text. Any other holds figures or users' text. */
const wordedColumns: Partial<Record<string, keyof Catalogue>> = {
  account: 'word',
  type: 'word',
  action: 'word',
  reason: 'word',
  status: 'word',
  note: 'note',
  description: 'sentence',
};

/** The core's own cells in columns of names. */
const FIXED_CELLS: Partial<Record<string, string[]>> = { actor: ['operator', 'system'], plan: ['No plan'] };

export function translatedCell(column: string, text: string, translate: Translate): string {
  const kind = FIXED_CELLS[column]?.includes(text) ? 'word' : wordedColumns[column];
  return kind ? translate(text, kind) : text;
}

/** Cells by column name. Null is a blank cell. */
export const reportRow = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
export type Row = z.infer<typeof reportRow>;
