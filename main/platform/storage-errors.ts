import { Refusal } from '../../contract/errors.ts';
import { phrase, type Phrase } from '../../contract/phrases/phrase.ts';

const CAUSES: [RegExp, Phrase][] = [
  [/ENOSPC|EDQUOT|EFBIG|disk is full/, phrase('storage.diskFull')],
  [/EACCES|EPERM|EROFS|readonly database|unable to open database/, phrase('storage.unwritable')],
  [/malformed|not a database/, phrase('storage.damaged')],
  [/EIO|disk I\/O error/, phrase('storage.diskError')],
];

/** Turns a fault of the disk into a message with the way out, and leaves other errors alone. */
export function explainStorageError(error: unknown): unknown {
  if (error instanceof Refusal || !(error instanceof Error)) return error;
  const cause = CAUSES.find(([pattern]) => pattern.test(error.message));
  return cause ? new Refusal('storage', cause[1]) : error;
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && 'code' in error && codes.includes(String(error.code));
}
