import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';

/** How far a user's service reaches. Infinity is unlimited, or never. */
export interface Reach {
  /** All that it has used, and all that it has left. */
  bytes: number;
  /** For an unstarted term, the end that it would have if it started now. */
  end: number;
  isDaily: boolean;
}

/** What a charge, a row under To bill or a change of ours stands for. */
export interface Grant {
  bytes: number;
  ms: number;
  isDaily: boolean;
}

export const NOTHING: Reach = { bytes: 0, end: 0, isDaily: false };
/** Less than these is not worth a row. */
const SLACK = { bytes: GB / 10, ms: DAY };

/** A panel cuts a user only when it next checks, so usage this far past a limit proves nothing. */
export const lateCut = (limitBytes: number) => limitBytes / 10 + 2 * GB;

export const further = (one: Reach, other: Reach): Reach => ({
  bytes: Math.max(one.bytes, other.bytes),
  end: Math.max(one.end, other.end),
  isDaily: one.isDaily || other.isDaily,
});

/** Adds a grant to what is covered, but covers nothing beyond `peak`, the most that the user really had. */
export function withGrant(covered: Reach, grant: Grant, peak: Reach, now: number): Reach {
  return further(covered, {
    bytes: Math.min(covered.bytes + grant.bytes, peak.bytes),
    end: grant.ms > 0 ? Math.min(Math.max(covered.end, now) + grant.ms + SLACK.ms, peak.end) : 0,
    isDaily: grant.isDaily,
  });
}

/** What the user has beyond what is covered, in words. */
export function surplus(has: Reach, covered: Reach, now: number): string[] {
  const [bytes, ms] = [has.bytes - covered.bytes, has.end - Math.max(covered.end, now)];
  return [
    ...(bytes > SLACK.bytes ? [`${bytes / GB} GB`] : []),
    ...(ms > SLACK.ms ? [`${ms / DAY} days`] : []),
    ...(has.isDaily && !covered.isDaily ? ['a daily reset'] : []),
  ];
}
