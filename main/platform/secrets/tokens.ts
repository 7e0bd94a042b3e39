import { createHash } from 'node:crypto';
import type { Random } from '../random.ts';

export const newToken = (random: Random) => random(32).toString('base64url');

/** For tokens, keys and codes. They are random and too long to guess, so a fast hash is enough. */
export const hashOfToken = (token: string) => createHash('sha256').update(token).digest('base64');
