import { DAY, HOUR } from '../../contract/dates.ts';
import {
  afterBuying,
  afterTraffic,
  asShown,
  bytesLeft,
  either,
  exactly,
  givesUpTheRest,
  inNextPeriod,
  NOTHING,
  plus,
  span,
  timeLeft,
  withGifts,
  type Goods,
  type Holding,
  type Range,
} from './holding.ts';
import type { Shown } from './network.ts';

interface Pair {
  /** What was bought or adopted, less what was used. */
  paid: Holding;
  /** The same, with whatever others did on the panel. */
  shown: Holding;
}

interface Sides extends Pair {
  /** All that the two have been since the app was last sure to have read the panel. */
  lately: Pair;
}

/** A moment at which the purchase that is next may have been worked out, and what has come of it since. */
interface Attempt {
  at: number;
  sides: Sides;
  arrived: boolean;
}

const eitherPair = (a: Pair, b: Pair): Pair => ({
  paid: either(a.paid, b.paid),
  shown: either(a.shown, b.shown),
});
const eitherSides = (a: Sides, b: Sides): Sides => ({
  ...eitherPair(a, b),
  lately: eitherPair(a.lately, b.lately),
});
const certain = (pair: Pair): Sides => ({ ...pair, lately: pair });

/** When a term began can only be worked back from the panel's `date`, which someone else has moved. */
const redated = (holding: Holding, date = Infinity): Holding => ({
  ...holding,
  end: [Math.min(holding.end?.[0] ?? 0, date), Infinity],
});

/** A purchase is made on both sides, each from its own terms. */
function bought({ paid, shown }: Pair, goods: Goods, at: Range): Pair {
  const [ours, theirs] = [afterBuying(paid, goods, at), afterBuying(shown, goods, at)];
  if (goods.kind === 'traffic' && shown.left[0] <= 1) {
    // What a used-up config ran over by comes off, although a lowered limit does not show it.
    return { paid: ours, shown: { ...theirs, left: span(theirs.left, ours.left) } };
  }
  if (goods.kind === 'renewal' && goods.plan.daily && timeLeft(paid, at)[0] === 0) {
    // A new period begins on the panel too, although it ran on there.
    return { paid: ours, shown: { ...theirs, left: span(theirs.left, theirs.whole) } };
  }
  if (!givesUpTheRest(goods)) return { paid: ours, shown: theirs };
  const kept = withGifts(ours, paid, shown, at);
  return { paid: ours, shown: goods.kind === 'renewal' && shown.wait ? either(kept, theirs) : kept };
}

/** What one customer must have at least, and may have at most. */
export class Entitlement {
  /** Without the purchase that is under way. */
  #sides = certain({ paid: NOTHING, shown: NOTHING });
  #attempts: Attempt[] = [];
  /** Some of what happened since the last sure reading can no longer be read off the panel. */
  #isBlind = false;
  #isRead = true;
  #lastResetAt = -Infinity;
  #loweredAt = -Infinity;
  /** The operator chose the books' side, and the panel may not have it yet. */
  isOverwritten = false;
  /** A purchase was refused in part or edited halfway, so the panel may have too much until the next sync. */
  isUnfinished = false;
  /** Its reset was refused, so the panel may have too little until then. */
  isShort = false;

  get paid(): Holding {
    return this.#sides.paid;
  }

  /** The panel may be given what was paid for at any time, but loses nothing without the operator. */
  get shown(): Holding {
    const { paid, shown } = this.#sides;
    return { ...shown, left: [shown.left[0], Math.max(shown.left[1], paid.left[1])] };
  }

  #apply(change: (pair: Pair) => Pair, mayBeLost = false): void {
    const next = (sides: Sides): Sides => {
      const lately = eitherPair(sides.lately, change(sides.lately));
      const { paid, shown } = change(sides);
      return { paid: this.#isBlind ? lately.paid : paid, shown, lately };
    };
    this.#isRead = false;
    this.#sides = next(this.#sides);
    for (const attempt of this.#attempts) {
      attempt.sides = mayBeLost ? eitherSides(attempt.sides, next(attempt.sides)) : next(attempt.sides);
    }
  }

  /** `mayBeForgiven`: a reset that is under way can wipe these bytes out before anyone reads them. */
  use(bytes: number, now: number, mayBeForgiven: boolean): void {
    this.#apply(({ paid, shown }) => {
      const used = afterTraffic(paid, bytes, now);
      // A date on the panel does not say when the term began, unless it had the length that was sold.
      const isPlain = !paid.wait || (!shown.end && String(shown.wait) === String(paid.wait));
      return {
        paid: isPlain ? used : { ...redated(used, shown.end?.[0]), wait: paid.wait },
        shown: afterTraffic(shown, bytes, now),
      };
    }, mayBeForgiven);
  }

  /** Someone else changed the user. Null is a user that is missing. */
  edited(before: Shown | null, after: Shown | null): void {
    const [was, limit] = [before?.limitBytes ?? Infinity, after?.limitBytes ?? Infinity];
    const mayHaveStarted = [this.#sides, ...this.#attempts.map(({ sides }) => sides)].some(
      ({ lately }) => lately.paid.wait,
    );
    this.isUnfinished ||= this.#attempts.some(({ arrived }) => arrived);
    const isRedated = mayHaveStarted && after?.expiresAt && after.expiresAt !== before?.expiresAt;
    this.#apply(({ paid, shown }) => {
      if (!after) return { paid, shown: NOTHING };
      // A limit that stands in for a counter is lower than the allowance.
      const isFinite = before && was + limit < Infinity;
      const whole = span(exactly(limit), isFinite ? plus(shown.whole, limit - was) : exactly(limit));
      // What the app has yet to add or take off stays so.
      const now = exactly(bytesLeft(after));
      const left = span(now, isFinite ? plus(shown.left, bytesLeft(after) - bytesLeft(before)) : now);
      return {
        paid: isRedated ? redated(paid, after.expiresAt!) : paid,
        shown: { ...shown, ...asShown(after), left, whole },
      };
    }, this.isUnfinished);
  }

  /** A reset by hand may be taken for the scheduled one, and then the scheduled one for a reset by hand. */
  reset(now: number, isScheduled: boolean, usedBytes: number): void {
    // A limit that stands in for a counter may outlast a reset that cannot be seen, by a period at most.
    const mustBeKnown = usedBytes > 0 || now - this.#loweredAt >= 2 * DAY;
    this.nextPeriod(isScheduled && mustBeKnown && this.isNewPeriod(now));
    this.#lastResetAt = Math.max(now, this.#lastResetAt);
  }

  isNewPeriod(now: number): boolean {
    return now - this.#lastResetAt >= DAY;
  }

  /** The app has changed the limit, perhaps to stand in for a counter. */
  limitChanged(now: number): void {
    this.#loweredAt = Math.max(now, this.#loweredAt);
  }

  nextPeriod(isSure: boolean): void {
    this.#apply(({ paid, shown }) => {
      if (paid.daily[1] === 0) return { paid, shown };
      const next = inNextPeriod(paid);
      return {
        paid: isSure && paid.daily[0] === 1 ? next : either(paid, next),
        shown: either(shown, { ...inNextPeriod(shown), whole: span(shown.whole, next.whole) }),
      };
    });
  }

  /** A counter was lost or wound back. */
  goBlind(): void {
    this.#isBlind = true;
    this.#apply((pair) => pair);
  }

  /** The app has read the user or written to it, while `goods` is next in line. */
  attempt(goods: Goods, at: Range, now: number, wrote: boolean): void {
    const sides = { ...bought(this.#sides, goods, at), lately: bought(this.#sides.lately, goods, at) };
    // What never arrived is worked out afresh after an hour.
    this.#attempts = this.#attempts.filter((each) => each.arrived || now - each.at <= HOUR);
    this.#attempts.push({ at: now, sides, arrived: false });
    for (const each of this.#attempts) each.arrived ||= wrote;
  }

  /** The panel has refused a request. */
  refuse(isReset: boolean): void {
    const isHalfway = this.#attempts.some(({ arrived }) => arrived);
    this.isUnfinished ||= isHalfway;
    this.isShort ||= isHalfway && isReset;
  }

  get isAttempted(): boolean {
    return this.#attempts.length > 0;
  }

  deliver(): void {
    this.#sides = this.#attempts.map(({ sides }) => sides).reduce(eitherSides);
    this.#attempts = [];
  }

  /** `mayHaveArrived`: traffic has hidden its reset, and nothing else shows it. */
  callOff(mayHaveArrived: boolean): void {
    const arrived = this.#attempts.filter((each) => mayHaveArrived && each.arrived);
    this.#sides = arrived.map(({ sides }) => sides).reduce(eitherSides, this.#sides);
    this.#attempts = [];
  }

  /** The operator takes the panel's side as it was last read. */
  adopt(): void {
    const { paid, shown, lately } = this.#sides;
    const taken = this.#isRead && !this.isOverwritten ? shown : either(lately.paid, lately.shown);
    const adopted: Holding = { ...taken, extra: [0, Math.max(paid.extra[1], taken.extra[1])] };
    this.#sides = { paid: adopted, shown, lately: { ...lately, paid: adopted } };
  }

  /** The app has read this and has nothing left to send. Both sides were checked, so they go on from here. */
  settle(user: Shown | null, differs: boolean): void {
    let { paid, shown } = this.#sides;
    if (user) {
      const limit = exactly(user.limitBytes ?? Infinity);
      // No panel shows how far a used-up config that was overwritten had run over.
      const left = bytesLeft(user) > 1 ? exactly(bytesLeft(user)) : span(paid.left, exactly(bytesLeft(user)));
      if (!differs) paid = { ...paid, ...asShown(user), left };
      const whole =
        differs && this.isOverwritten ? span(shown.whole, paid.whole) : (differs ? shown : paid).whole;
      shown = { ...(differs ? shown : paid), ...asShown(user), whole: span(whole, limit) };
    }
    this.#sides = certain({ paid, shown });
    this.#isBlind = this.isUnfinished = this.isShort = false;
    // What the operator chose still holds for a user that comes back.
    this.isOverwritten &&= !user;
    this.#isRead = true;
  }
}
