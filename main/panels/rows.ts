import type { z } from 'zod';
import { phrase } from '../../contract/phrases/phrase.ts';
import { quote } from '../platform/http/failure.ts';
import { PanelError } from './panel-error.ts';

/** With more unreadable users than this, the whole panel counts as faulty. */
export const MAX_BAD_USERS = 20;

export function unreadableUser(field: string): PanelError {
  return new PanelError('faulted', phrase('panels.unreadableUser', { field: quote(field) }));
}

export function readRow<T>(row: unknown, schema: z.ZodType<T>): T {
  const parsed = schema.safeParse(row);
  if (parsed.success) return parsed.data;
  throw unreadableUser(parsed.error.issues[0]?.path.join('.') || 'record');
}

/**
 * Null stands for a row that cannot be read. If there are many rows and none can be read, this throws, so
 * that the panel does not look empty.
 */
export function parseListed<T>(rows: unknown[], schema: z.ZodType<T>): (T | null)[] {
  const read = rows.map((row) => schema.safeParse(row).data ?? null);
  if (rows.length > MAX_BAD_USERS && read.every((row) => row === null)) readRow(rows[0], schema);
  return read;
}
