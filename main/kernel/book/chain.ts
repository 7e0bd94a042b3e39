import { createHash } from 'node:crypto';

/** The newest row of a hash chain. The book stores it, so that deleting the last rows is detected too. */
export interface ChainEnd {
  id: number;
  hash: string;
}

export const EMPTY_CHAIN: ChainEnd = { id: 0, hash: '' };

/** The id and hash of the row that follows `previous` and has this content. */
export function nextChainEnd(previous: ChainEnd, content: unknown[]): ChainEnd {
  const id = previous.id + 1;
  const hash = createHash('sha256').update(JSON.stringify([previous.hash, id, content]));
  return { id, hash: hash.digest('base64') };
}
