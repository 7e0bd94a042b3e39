import { createHash } from 'node:crypto';

/** The newest row of a hash chain. The book keeps it, so that cutting rows off the end shows too. */
export interface ChainEnd {
  id: number;
  hash: string;
}

export const EMPTY_CHAIN: ChainEnd = { id: 0, hash: '' };

/** The link after `previous` for a row with this content. */
export function nextLink(previous: ChainEnd, content: unknown[]): ChainEnd {
  const id = previous.id + 1;
  const hash = createHash('sha256').update(JSON.stringify([previous.hash, id, content]));
  return { id, hash: hash.digest('base64') };
}
