import { z } from 'zod';
import { wordedShape } from './phrases/worded.ts';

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
  ...wordedShape('label'),
  kind: columnKind,
  /** Its cells add up to a total under the last row. */
  summed: z.boolean().optional(),
  /**
   * Left out where the cells are figures or users' text. `codes` are names for scripts, such as `config_deleted`.
   * Among `phrases`, a cell that the core worded comes with its phrase, and any other is a user's text.
   */
  cells: z.enum(['codes', 'phrases']).optional(),
});
export type Column = z.infer<typeof reportColumn>;

/** Cells by column name. Null is a blank cell. */
export const reportRow = z.record(z.string(), z.union([z.string(), z.number(), z.null()]));
export type Row = z.infer<typeof reportRow>;
