import { SECOND } from '../../contract/dates.ts';
import type { Term } from './panel.ts';
import { expiryFrom } from './quantities.ts';

/** The longest first-use term that every panel can store: 68 years, which is read as no end. */
export const ENDLESS_SECONDS = 2 ** 31 - 1;

/** The term that a change gives, if it gives one. */
export function termIn({ expiresAt, firstUseMs = null }: Partial<Term>): Term | undefined {
  if (firstUseMs !== null) return { expiresAt: null, firstUseMs };
  return expiresAt === undefined ? undefined : { expiresAt, firstUseMs };
}

export function sameTerm(one: Term, other: Term): boolean {
  return one.expiresAt === other.expiresAt && one.firstUseMs === other.firstUseMs;
}

export function datedTerm(time: number | null | undefined): Term {
  return { expiresAt: expiryFrom(time), firstUseMs: null };
}

export function unstartedTerm(ms: number): Term {
  const endless = ms >= ENDLESS_SECONDS * SECOND;
  return { expiresAt: null, firstUseMs: endless ? null : Math.max(Math.ceil(ms), SECOND) };
}

/** Rounded up, so that nothing is taken from a term. */
export function secondsOf(ms: number): number {
  return Math.ceil(ms / SECOND);
}
