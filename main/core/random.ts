import { randomBytes } from 'node:crypto';

/** Gives `count` unguessable bytes. A simulation passes a seeded one. */
export type Random = (count: number) => Buffer;

export const systemRandom: Random = randomBytes;
