// What a customer has, and what each purchase makes of it. A lost answer or an unread counter
// leaves more than one right result, so every quantity is a range.
import { DAY } from '../../contract/dates.ts';
import type { Shown } from './network.ts';
import type { Plan } from './plans.ts';

export type Range = readonly [least: number, most: number];

export const exactly = (value: number): Range => [value, value];
export const plus = ([least, most]: Range, more: number): Range => [least + more, most + more];
const atLeast = ([least, most]: Range, floor: number): Range => [
  Math.max(least, floor),
  Math.max(most, floor),
];
export const span = (a: Range, b: Range): Range => [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
const add = (a: Range, b: Range): Range => [a[0] + b[0], a[1] + b[1]];
const spanOfAny = (a: Range | null, b: Range | null) => (a && b ? span(a, b) : (a ?? b));

/** Infinity is "never" and "unlimited". A term that may or may not have started has both `end` and `wait`. */
export interface Holding {
  end: Range | null;
  /** The length of a term that has not started. */
  wait: Range | null;
  /** Below zero when the last connection ran over. */
  left: Range;
  /** What is left after a usage reset. */
  whole: Range;
  /** The part of `whole` that was bought once, and that a schedule does not bring back. */
  extra: Range;
  /** 1 under a schedule, and else 0. */
  daily: Range;
}

const ZERO = exactly(0);
export const NOTHING: Holding = { end: ZERO, wait: null, left: ZERO, whole: ZERO, extra: ZERO, daily: ZERO };

export function either(a: Holding, b: Holding): Holding {
  return {
    end: spanOfAny(a.end, b.end),
    wait: spanOfAny(a.wait, b.wait),
    left: span(a.left, b.left),
    whole: span(a.whole, b.whole),
    extra: span(a.extra, b.extra),
    daily: span(a.daily, b.daily),
  };
}

export const bytesLeft = ({ limitBytes, usedBytes }: Shown) => (limitBytes ?? Infinity) - usedBytes;

/** The term, traffic and schedule that a panel shows. */
export function asShown(user: Shown): Omit<Holding, 'whole' | 'extra'> {
  return {
    end: user.firstUseMs === null ? exactly(user.expiresAt ?? Infinity) : null,
    wait: user.firstUseMs === null ? null : exactly(user.firstUseMs),
    left: exactly(bytesLeft(user)),
    daily: exactly(user.resetEvery ? 1 : 0),
  };
}

export function timeLeft({ end, wait }: Holding, [earliest, latest]: Range): Range {
  return spanOfAny(end && atLeast([end[0] - latest, end[1] - earliest], 0), wait) ?? ZERO;
}

export function afterTraffic(holding: Holding, bytes: number, now: number): Holding {
  const { end, wait, left } = holding;
  return { ...holding, end: spanOfAny(end, wait && plus(wait, now)), wait: null, left: plus(left, -bytes) };
}

/** The period's traffic comes back. What was bought on top may last until it is used, and no longer. */
export function inNextPeriod(holding: Holding): Holding {
  const { whole, extra, left } = holding;
  const kept = Math.min(extra[1], Math.max(left[1], 0));
  const next: Range = [Math.max(whole[0] - extra[1], 0), whole[1] - extra[0] + kept];
  return { ...holding, left: next, whole: next, extra: [0, kept] };
}

export type Goods =
  | { kind: 'start' | 'renewal'; plan: Plan }
  | { kind: 'traffic'; bytes: number }
  | { kind: 'days'; days: number }
  | { kind: 'reset' };

function started({ days, bytes, firstUse, daily, endsAt }: Plan, at: Range): Holding {
  return {
    end: endsAt ? exactly(endsAt) : firstUse ? null : plus(at, days * DAY),
    wait: firstUse ? exactly(days * DAY) : null,
    left: exactly(bytes),
    whole: exactly(bytes),
    extra: ZERO,
    daily: exactly(daily ? 1 : 0),
  };
}

/** From the later of now and its end. An unstarted term stays unstarted. */
function lengthened(holding: Holding, days: number, at: Range): Holding {
  const { end, wait } = holding;
  const from: Range | null = end && [Math.max(end[0], at[0]), Math.max(end[1], at[1])];
  return { ...holding, end: from && plus(from, days * DAY), wait: wait && plus(wait, days * DAY) };
}

function carriedOver(old: Holding, plan: Plan, at: Range): Holding {
  const longer = lengthened(old, plan.days, at);
  const bought = exactly(plan.bytes);
  const unused = atLeast(old.left, 0);
  const left = add(bought, unused);
  const added = { ...longer, left, whole: left, extra: span(ZERO, unused) };
  if (!plan.daily) return added;

  // While it runs, more periods are bought and the present one goes on. Afterwards a new one begins.
  const kept: Range = [0, Math.min(old.extra[1], unused[1])];
  const anew = { ...longer, left: add(bought, kept), whole: add(bought, kept), extra: kept };
  const [least, most] = timeLeft(old, at);
  const renewed = least > 0 ? longer : most > 0 ? either(longer, anew) : anew;
  const isUsual = old.daily[0] === 1 && old.whole[0] >= plan.bytes;
  return isUsual ? renewed : { ...either(renewed, either(added, anew)), daily: [old.daily[0], 1] };
}

export const givesUpTheRest = (goods: Goods) =>
  goods.kind === 'start' || (goods.kind === 'renewal' && goods.plan.replaces === true);

/** `at` is when the purchase was worked out. */
export function afterBuying(old: Holding, goods: Goods, at: Range): Holding {
  switch (goods.kind) {
    case 'start':
      return started(goods.plan, at);
    case 'renewal': {
      const carried = carriedOver(old, goods.plan, at);
      if (!goods.plan.replaces || !old.end) return carried;
      const fresh = { ...started(goods.plan, at), daily: span(ZERO, old.daily) };
      return old.wait ? either(fresh, carried) : fresh;
    }
    case 'traffic': {
      const [left, whole, extra] = [old.left, old.whole, old.extra].map((each) => plus(each, goods.bytes));
      return { ...old, left: left!, whole: whole!, extra: extra! };
    }
    case 'days':
      return lengthened(old, goods.days, at);
    case 'reset':
      return { ...old, left: old.whole };
  }
}

const over = (a: number, b: number) => (a > b ? a - b : 0);
const beyond = (theirs: Range, ours: Range): Range => [over(theirs[0], ours[1]), over(theirs[1], ours[0])];

/** New terms give up what was paid for. What the panel had beyond that is not the buyer's to give up. */
export function withGifts(bought: Holding, paid: Holding, shown: Holding, at: Range): Holding {
  const time = beyond(timeLeft(shown, at), timeLeft(paid, at));
  const bytes = beyond(atLeast(shown.left, 0), atLeast(paid.left, 0));
  const endless = time[1] === Infinity ? exactly(Infinity) : null;
  return {
    ...bought,
    end: spanOfAny(bought.end && add(bought.end, time), endless),
    wait: time[0] === Infinity ? null : bought.wait && add(bought.wait, time),
    left: add(bought.left, bytes),
    whole: add(bought.whole, bytes),
    daily: [bought.daily[0], shown.daily[1] > paid.daily[0] ? 1 : bought.daily[1]],
  };
}

/** Panels keep whole seconds, and a limit of 1 byte stands for nothing left. */
const SLACK = { time: 2000, bytes: 1 };

/** Says in what the user has less, or more, than the holding allows. */
export function misfit(user: Shown, holding: Holding, now: number): ['less' | 'more', string] | undefined {
  const has = asShown(user);
  const waits = has.wait !== null;
  const term = waits ? holding.wait : holding.end && atLeast(holding.end, now);
  if (!term) return waits || has.end?.[0] === Infinity ? ['more', 'time'] : ['less', 'unstarted time'];
  const measures: [string, number, Range, number][] = [
    ['time', has.wait?.[0] ?? Math.max(user.expiresAt ?? Infinity, now), term, SLACK.time],
    ['traffic', Math.max(has.left[0], 0), atLeast(holding.left, 0), SLACK.bytes],
    ['schedule', has.daily[0], holding.daily, 0],
  ];
  for (const [what, value, [least, most], slack] of measures) {
    if (!(least <= most)) throw new Error(`The model's ${what} is from ${least} to ${most}.`);
    if (value < least - slack) return ['less', `${what} (${value}, not ${least})`];
    if (value > most + slack) return ['more', `${what} (${value}, not ${most})`];
  }
  return undefined;
}
