import { SECOND, wholeSecond } from '../../contract/dates.ts';
import type { PanelAbilities } from '../../contract/panel-kinds.ts';
import { phrase } from '../../contract/phrases/phrase.ts';
import type { Limits, Term, UserChange } from './adapter.ts';
import { PanelError } from './panel-error.ts';
import { expiryFrom } from './quantities.ts';

/** The longest first-use term that every panel can store: 68 years, which is read as no end. */
export const ENDLESS_SECONDS = 2 ** 31 - 1;

/** The term that a change gives, if it gives one. */
export function termIn({ expiresAt, firstUseMs = null }: Partial<Term>): Term | undefined {
  if (firstUseMs !== null) return { expiresAt: null, firstUseMs };
  return expiresAt === undefined ? undefined : { expiresAt, firstUseMs };
}

/** The change without what the user has already. */
export function newsIn(change: UserChange, user: Limits): UserChange {
  const { username, enabled, nextPlan, limitBytes, resetEvery } = change;
  const term = termIn(change);
  const sameTerm = term?.expiresAt === user.expiresAt && term.firstUseMs === user.firstUseMs;
  return {
    username,
    enabled,
    nextPlan,
    ...(limitBytes !== user.limitBytes && { limitBytes }),
    ...(resetEvery !== user.resetEvery && { resetEvery }),
    ...(!sameTerm && term),
  };
}

export function setsLimits(change: Partial<Limits>): boolean {
  return change.limitBytes !== undefined || change.resetEvery !== undefined || termIn(change) !== undefined;
}

/** Leaving these out quietly would make a user that never ends, or never gets its traffic back. */
export function requireAble({ firstUseMs, resetEvery }: Partial<Limits>, abilities: PanelAbilities): void {
  if (firstUseMs && !abilities.firstUse) {
    throw new PanelError('refused', phrase('panels.noFirstUse'));
  }
  if (resetEvery && !abilities.schedules) {
    throw new PanelError('refused', phrase('panels.noResetSchedule'));
  }
}

/** A term that the panel started by itself ends on a fraction of a second, which the books do not keep. */
export function datedTerm(time: number | null | undefined): Term {
  const expiresAt = expiryFrom(time);
  return { expiresAt: expiresAt && wholeSecond(expiresAt), firstUseMs: null };
}

export function unstartedTerm(ms: number): Term {
  const endless = ms >= ENDLESS_SECONDS * SECOND;
  return { expiresAt: null, firstUseMs: endless ? null : Math.max(Math.ceil(ms), SECOND) };
}

/** Rounded up, so that nothing is taken from a term. */
export function secondsOf(ms: number): number {
  return Math.ceil(ms / SECOND);
}
