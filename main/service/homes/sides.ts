// A config has the terms that were sold, and those that its panel shows. A purchase is made on both.
import { iso, wholeSecond } from '../../../contract/dates.ts';
import type { LimitsView } from '../../../contract/methods/configs.ts';
import { onlyTerms, type Config, type Terms } from '../configs/config.ts';
import {
  applyChange,
  bytesLeft,
  firstUseDays,
  plusBytes,
  replaces,
  timeLeft,
  type TermsChange,
  type UsedTerms,
} from '../configs/terms.ts';
import { gives, TERM } from './desired.ts';
import type { Home } from './home.ts';

export interface Sides {
  books: UsedTerms;
  /** The same as `books`, unless someone changed the user on the panel. */
  panel: UsedTerms;
}

export function sidesOf(config: Config, home: Home | undefined): Sides {
  const terms = { ...onlyTerms(config), usedBytes: config.usedBytes };
  const found = home?.differences;
  if (!found) return { books: terms, panel: terms };
  const { limitBytes, expiresAt = null, firstUseMs = null, resetEvery = terms.resetEvery } = found;
  return {
    books: { ...terms, usedBytes: Math.max(terms.usedBytes + (found.usage ?? 0), 0) },
    panel: {
      ...terms,
      ...(limitBytes !== undefined && {
        trafficBytes: limitBytes && Math.max(limitBytes + home.earlierBytes, 1),
      }),
      ...(gives(found, TERM) && { expiresAt, firstUseMs }),
      resetEvery,
    },
  };
}

export function limitsView(
  terms: Pick<Terms, 'trafficBytes' | 'expiresAt' | 'firstUseMs' | 'resetEvery'>,
): LimitsView {
  const { trafficBytes, expiresAt, resetEvery } = terms;
  return { trafficBytes, expiresAt: iso(expiresAt), firstUseDays: firstUseDays(terms), resetEvery };
}

const surplus = (theirs: number, ours: number) => (theirs > ours && theirs < Infinity ? theirs - ours : 0);

/** New terms replace what the books had left. Extra time or traffic that someone gave on the panel is kept. */
function withSurplus(bought: Terms, { books, panel }: Sides, now: number): Terms {
  const time = surplus(timeLeft(panel, now), timeLeft(books, now));
  const bytes = surplus(bytesLeft(panel) ?? Infinity, bytesLeft(books) ?? Infinity);
  return {
    ...bought,
    expiresAt: bought.expiresAt && bought.expiresAt + time,
    firstUseMs: bought.firstUseMs && bought.firstUseMs + time,
    trafficBytes: plusBytes(bought.trafficBytes, bytes),
  };
}

function onPanelSide(sides: Sides, change: TermsChange, bought: Terms, now: number, zone: string): Terms {
  const { books, panel } = sides;
  const carrying =
    change.kind === 'renew' ? { ...change, plan: { ...change.plan, carryOver: true } } : change;
  const terms = replaces(books, change)
    ? withSurplus(bought, sides, now)
    : onlyTerms(applyChange({ ...panel, resetEvery: books.resetEvery }, carrying, now, zone));
  if (panel.resetEvery !== books.resetEvery) terms.resetEvery = panel.resetEvery ?? bought.resetEvery;
  if (change.kind === 'set') return { ...terms, resetEvery: panel.resetEvery };

  // "Unlimited" and "never" that someone gave on the panel are more than any purchase.
  const neverEnds = timeLeft(panel, now) === Infinity && timeLeft(books, now) < Infinity;
  return {
    ...terms,
    ...(!('plan' in change) && { resetEvery: panel.resetEvery }),
    ...(panel.trafficBytes === null && books.trafficBytes !== null && { trafficBytes: null }),
    ...(neverEnds && { expiresAt: null, firstUseMs: null }),
  };
}

/** Each side goes on from its own terms, so an open difference stays open. */
export function applyToSides(sides: Sides, change: TermsChange, at: number, zone: string) {
  const { reset, ...bought } = applyChange(sides.books, change, at, zone);
  const onPanel = onPanelSide(sides, change, bought, wholeSecond(at), zone);
  return {
    books: { ...bought, usedBytes: reset ? 0 : sides.books.usedBytes },
    panel: { ...onPanel, usedBytes: reset ? 0 : sides.panel.usedBytes },
    reset,
  };
}

export const hasEnded = ({ books, panel }: Sides, at: number) =>
  timeLeft(books, at) + timeLeft(panel, at) === 0;
