import { Refusal } from '../../contract/errors.ts';

const CAUSES: [RegExp, string][] = [
  [
    /ENOSPC|EDQUOT|EFBIG|disk is full/,
    'The disk is full, so nothing was saved. Free some space and try again.',
  ],
  [
    /EACCES|EPERM|EROFS|readonly database|unable to open database/,
    'The data folder cannot be written to, so nothing was saved. Check its permissions and try again.',
  ],
  [/malformed|not a database/, 'The books file is damaged and was left as it is. Restore it from a backup.'],
  [/EIO|disk I\/O error/, 'The disk reported an error, so nothing was saved. Check it and its free space.'],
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
