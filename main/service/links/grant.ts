// What a panel has granted a user, and how two such grants compare. Nothing here reads the books.
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import type { Limits } from '../../panels/adapter.ts';

export interface Grant extends Limits {
  /** The traffic that resets have taken off the user's counter: its lifetime less its usage. */
  resetBytes: number;
}

/** A grant as evidence, with the usage that the panel showed. */
export type Shown = Grant & { usedBytes: number };

/** A sale happened between these two readings. */
export interface Interval {
  since: number;
  seenAt: number;
}

export interface Marks {
  /** What has been sold, or given by us. Only a rise above this is a sale. */
  granted: Grant;
  /** As last read. It is below `granted` after a shortening or a restore. */
  seen: Grant;
  /** Makes a lifetime count of the panel's counter, where that starts again from zero. */
  offset: number;
  /** The last sale, while nobody has paid for it. The marks may fall back as far as its `earlier`. */
  unpaidSaleId?: number;
  /** Usage beyond the limit since the last sale. It adds up until a late cut cannot explain it. */
  overBytes?: number;
  /** A purchase of ours went out, and may be part of what the next reading shows. */
  mayBeOurs?: true;
}

/** Panels round an end to the second, or to the minute in their forms. */
const SAME_END = MINUTE;

export const neverEnds = ({ expiresAt, firstUseMs }: Limits) => expiresAt === null && firstUseMs === null;

/** The lifetime count at which the user runs out. */
export const runsOutAt = ({ limitBytes, resetBytes }: Grant) =>
  limitBytes === null ? Infinity : resetBytes + limitBytes;

/** A panel cuts a user only when it next checks, so usage can pass the limit by this much. */
export const overshootOf = (limitBytes: number) => limitBytes / 10 + 2 * GB;

export function endsLater(a: Limits, b: Limits): boolean {
  if (neverEnds(a) || neverEnds(b)) return !neverEnds(b);
  if (a.firstUseMs !== null) return b.firstUseMs === null || a.firstUseMs > b.firstUseMs + SAME_END;
  return b.expiresAt !== null && (a.expiresAt ?? 0) > b.expiresAt + SAME_END;
}

const OFTENER: (ResetPeriod | null)[] = [null, 'year', 'month', 'week', 'day'];
export const resetsOftener = (a: Limits, b: Limits) =>
  OFTENER.indexOf(a.resetEvery) > OFTENER.indexOf(b.resetEvery);

/**
 * A first connection moves the end free. A date beyond what it can explain is an extension as well,
 * and the grant then keeps its length, so that the sale can be measured from that.
 */
export function afterFirstUse(grant: Grant, now: Limits, { since, seenAt }: Interval): Grant {
  const { firstUseMs } = grant;
  if (firstUseMs === null || now.expiresAt === null || now.expiresAt > seenAt + firstUseMs + DAY)
    return grant;
  return { ...grant, firstUseMs: null, expiresAt: Math.max(now.expiresAt, since + firstUseMs - DAY) };
}

/** Whether `a` gives more than `b` in any way. */
export function exceeds(a: Grant, b: Grant): boolean {
  const isExtended = b.firstUseMs !== null && a.expiresAt !== null;
  return (
    isExtended ||
    endsLater(a, b) ||
    runsOutAt(a) > runsOutAt(b) ||
    (a.limitBytes !== null && resetsOftener(a, b))
  );
}

/** Whether `a` lacks some of what `b` gives. */
export const fallsShort = (a: Grant, b: Grant) =>
  endsLater(b, a) || runsOutAt(a) < runsOutAt(b) || resetsOftener(b, a);

/** The later end, the larger allowance and the more frequent schedule of the two. */
export function furthestOf(earlier: Grant, now: Grant): Grant {
  const keepsTerm = earlier.firstUseMs === null && now.firstUseMs === null && endsLater(earlier, now);
  const { expiresAt, firstUseMs } = keepsTerm ? earlier : now;
  const { limitBytes, resetBytes } = runsOutAt(earlier) > runsOutAt(now) ? earlier : now;
  const { resetEvery } = resetsOftener(earlier, now) ? earlier : now;
  return afterLeavingUnlimited({ expiresAt, firstUseMs, limitBytes, resetBytes, resetEvery }, now);
}

/** Leaving "unlimited" or "never" starts a new mark, as nothing could ever rise above those. */
export function afterLeavingUnlimited(granted: Grant, now: Grant): Grant {
  const { limitBytes, resetBytes, expiresAt, firstUseMs } = now;
  return {
    ...granted,
    ...(granted.limitBytes === null && limitBytes !== null && { limitBytes, resetBytes }),
    ...(neverEnds(granted) && { expiresAt, firstUseMs }),
  };
}

/** The marks follow what we set ourselves, downward too. `notOurBytes` is what someone else's reset took off. */
export function afterOwnChange(marks: Marks | null, set: Partial<Limits>, notOurBytes = 0): Marks | null {
  if (!marks || Object.keys(set).length === 0) return marks;
  const { granted, seen, offset, overBytes } = marks;
  const resetBytes = set.limitBytes === undefined ? granted.resetBytes : seen.resetBytes - notOurBytes;
  return {
    granted: { ...granted, ...set, resetBytes },
    seen: { ...seen, ...set },
    offset,
    ...(overBytes && { overBytes }),
  };
}

type Range = [least: number, most: number];

/** What a sale gave, as far as two readings can tell. */
export interface Gain {
  /** The fewest resets that explain the counter. */
  resets: number;
  /** The limit after a reset, and otherwise the limit's increase. Null is unlimited. */
  bytes: number | null;
  /** The term, counted from the old end. Null where there was none, or is none. */
  added: Range | null;
  /** The term, counted from some moment between the two readings. */
  fresh: Range | null;
  /** The end is where it was, or where a first connection can have put it. */
  keepsEnd: boolean;
}

const exactly = (length: number): Range => [length, length];

function addedTo(
  earlier: Limits,
  { expiresAt, firstUseMs }: Limits,
  { since, seenAt }: Interval,
): Range | null {
  if (earlier.expiresAt !== null) return expiresAt === null ? null : exactly(expiresAt - earlier.expiresAt);
  if (earlier.firstUseMs === null) return null;
  if (firstUseMs !== null) return exactly(firstUseMs - earlier.firstUseMs);
  return expiresAt === null
    ? null
    : [expiresAt - earlier.firstUseMs - seenAt, expiresAt - earlier.firstUseMs - since];
}

function bytesGained(earlier: Grant | null, later: Grant, resets: number): number | null {
  const { limitBytes } = later;
  if (limitBytes === null) return null;
  if (!earlier) return limitBytes * (resets + 1);
  if (earlier.limitBytes === null) return limitBytes * Math.max(resets, 1);
  const rise = Math.max(runsOutAt(later) - runsOutAt(earlier), 0);
  // A larger limit must not hide the resets that were made under the smaller one.
  return rise > resets * (limitBytes + overshootOf(limitBytes)) ? rise : limitBytes * resets;
}

/** Usage so far beyond the limit that it was asked about when it was read. */
export function pastOverrun({ limitBytes, usedBytes = 0 }: Grant & Partial<Shown>): number {
  const beyond = usedBytes - (limitBytes ?? Infinity);
  return beyond > overshootOf(limitBytes ?? 0) ? beyond : 0;
}

/** `was` is null for a new user. */
export function gainOf(was: Grant | null, later: Grant, interval: Interval): Gain {
  const isReset = was !== null && later.resetBytes > was.resetBytes + pastOverrun(was);
  const earlier = isReset ? { ...was, resetBytes: was.resetBytes + pastOverrun(was) } : was;
  const cleared = later.resetBytes - (earlier?.resetBytes ?? 0);
  const allowance = Math.max(earlier?.limitBytes ?? 0, later.limitBytes ?? Infinity);
  const least = allowance === Infinity ? 1 : Math.ceil(cleared / (allowance + overshootOf(allowance)));
  const resets = cleared > 0 ? least : 0;

  const added = earlier && addedTo(earlier, later, interval);
  const margin = added && added[0] !== added[1] ? DAY : SAME_END;
  const keepsEnd = added
    ? added[0] <= margin && added[1] >= -margin
    : earlier !== null && neverEnds(earlier) && neverEnds(later);
  const { expiresAt, firstUseMs } = later;
  const left = firstUseMs ?? (expiresAt === null ? null : expiresAt - interval.seenAt);
  // An end that stayed is a new term only with a reset, and only if a whole term is still left.
  const isFresh = left !== null && (!keepsEnd || resets > 0);
  const longest = firstUseMs !== null || keepsEnd ? 0 : interval.seenAt - interval.since;
  return {
    resets,
    bytes: bytesGained(earlier, later, resets),
    added,
    keepsEnd,
    fresh: isFresh ? [left, left + longest] : null,
  };
}
