import { createCipheriv, createHash, randomBytes } from 'node:crypto';

/** Gives `count` unguessable bytes. A simulation passes a seeded one. */
export type Random = (count: number) => Buffer;

export const systemRandom: Random = randomBytes;

/** The same bytes for the same seed, for sample data and simulations. Never for a secret. */
export function seededRandom(seed: string): Random {
  const key = createHash('sha256').update(seed).digest();
  const stream = createCipheriv('aes-256-ctr', key, Buffer.alloc(16));
  return (count) => stream.update(Buffer.alloc(count));
}
