import { createHash } from 'node:crypto';
import type { Tx } from '../core/tx.ts';

export const newToken = ({ services }: Tx) => services.random(32).toString('base64url');

/** A token is 256 random bits, so a fast hash is enough. */
export const hashOfToken = (token: string) => createHash('sha256').update(token).digest('base64');
