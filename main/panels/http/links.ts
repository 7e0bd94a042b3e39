import { crc32 } from 'node:zlib';

// A `*` in a panel's link prefix becomes sixteen new hex digits in each reply.
const RANDOM_HOST_PART = /^([^/]*\/\/[^/]*?)(?<![0-9a-f])[0-9a-f]{16}(?![0-9a-f])/;

/** A listing's links mostly start alike, and a sync stamps every one. */
let last = { lastingPart: '', sum: 0 };

/** From the part of a link that lasts, and a secret that a revoke replaces. Neither can be read from it. */
export function linkStamp(lastingPart: string, secret = ''): string {
  if (lastingPart !== last.lastingPart)
    last = { lastingPart, sum: crc32(lastingPart.replace(RANDOM_HOST_PART, '$1*')) };
  return crc32(secret, last.sum).toString(36);
}
