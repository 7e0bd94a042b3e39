import { stat } from 'node:fs/promises';
import { MB } from '../../../contract/bytes.ts';
import { Refusal } from '../../../contract/errors.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Store } from './store.ts';

/** From about here, rewriting the file takes a commit over 100 ms. */
export const SQLJS_SLOW_BYTES = 16 * MB;
/** sql.js needs several times the file's size in memory, and running out of that ends the process. */
export const SQLJS_MAX_BYTES = 256 * MB;

const WAY_OUT = phrase('storage.useNativeEngine');

export async function refuseIfTooLarge(file: string): Promise<void> {
  const { size } = await stat(file);
  if (size <= SQLJS_MAX_BYTES) return;
  throw new Refusal(
    'storage',
    phrase('storage.tooLargeForSqljs', { size, most: SQLJS_MAX_BYTES, advice: WAY_OUT }),
  );
}

/** Null unless the books run on sql.js and have grown slow there. */
export async function outgrownEngine({ engineName, file }: Store) {
  if (engineName !== 'sql.js' || file === null) return null;
  const { size } = await stat(file);
  return size > SQLJS_SLOW_BYTES ? { bytes: size, maxBytes: SQLJS_MAX_BYTES } : null;
}

export function outgrownWarning({ bytes, maxBytes }: { bytes: number; maxBytes: number }): Phrase {
  return phrase('storage.slowOnSqljs', { size: bytes, most: maxBytes, advice: WAY_OUT });
}
