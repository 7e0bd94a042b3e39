// Says what a sale on a panel changed. Rows that read the same are settled together.
import { DAY, HOUR } from '../../../contract/dates.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import {
  gainOf,
  neverEnds,
  resetsOftener,
  type Gain,
  type Grant,
  type Interval,
  overshootOf,
  type Shown,
} from './grant.ts';

const USUAL_DAYS = [30, 90, 60, 180, 365, 7, 14, 15, 10, 1, 2];

/** The term that a person most likely typed, as two readings give only a range. */
export function likelyTerm({ added, fresh, keepsEnd }: Gain): { length: number; isAdded: boolean } | null {
  if (keepsEnd) return null;
  const ranges = [added, fresh].flatMap((range, place) =>
    range && range[1] > 0 ? { range, isAdded: place === 0 } : [],
  );
  for (const { range, isAdded } of ranges) {
    const days = USUAL_DAYS.find(
      (each) => each * DAY >= range[0] - DAY / 2 && each * DAY <= range[1] + DAY / 2,
    );
    if (days) return { length: days * DAY, isAdded };
  }
  const [first] = ranges;
  return first ? { length: Math.max(first.range[0], HOUR), isAdded: first.isAdded } : null;
}

function termIn(later: Grant, gain: Gain): Phrase | false {
  if (neverEnds(later)) return !gain.keepsEnd && phrase('links.neverEnds');
  const term = likelyTerm(gain);
  if (!term) return false;
  const length =
    term.length < DAY - HOUR / 2 ? phrase('links.hours', { count: Math.round(term.length / HOUR) }) : null;
  const count = Math.round(term.length / DAY);
  if (term.isAdded) return length ? phrase('links.more', { length }) : phrase('links.moreDays', { count });
  const whole = length ?? phrase('links.days', { count });
  return later.firstUseMs === null ? whole : phrase('links.fromFirstUse', { length: whole });
}

function trafficIn(earlier: Grant | null, { limitBytes }: Grant, { bytes, resets }: Gain): Phrase | false {
  if (limitBytes === null) return earlier?.limitBytes !== null && phrase('links.unlimited');
  if (!earlier) return phrase('links.traffic', { bytes: limitBytes });
  if (resets > 0 || earlier.limitBytes === null) return phrase('links.limit', { bytes: limitBytes });
  return bytes ? phrase('links.moreTraffic', { bytes }) : false;
}

export function describeChange(
  earlier: Grant | null,
  later: Shown,
  interval: Interval,
  isOlder = false,
): Phrase {
  const gain = gainOf(earlier, isOlder ? { ...later, resetBytes: 0 } : later, interval);
  const { resetEvery, limitBytes: limit, usedBytes: used } = later;
  const parts = [
    termIn(later, gain),
    gain.resets > 0 && phrase('links.resets', { count: gain.resets }),
    trafficIn(earlier, later, gain),
    limit !== null && used > limit + overshootOf(limit) && phrase('links.usedBeyond', { used, limit }),
    resetEvery && (!earlier || resetsOftener(later, earlier)) && phrase(`links.each.${resetEvery}`),
  ].flatMap((part) => part || []);
  if (!earlier) return phrase(isOlder ? 'links.older' : 'links.new', { parts });
  const gaveTraffic = gain.bytes !== 0 || resetEvery !== null;
  if (gain.keepsEnd) return phrase('links.changed', { parts });
  return phrase(gaveTraffic ? 'links.renewed' : 'links.extended', { parts });
}
