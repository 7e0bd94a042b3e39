import { createHash } from 'node:crypto';
import type { Tx } from '../core/tx.ts';

export const newToken = ({ services }: Tx) => services.random(32).toString('base64url');

/** For tokens, keys and codes. They are random and too long to guess, so a fast hash is enough. */
export const hashOfToken = (token: string) => createHash('sha256').update(token).digest('base64');
