// Works out a change of terms from a fresh reading, and tells how much of it has reached the panel.
import { HOUR } from '../../../contract/dates.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Limits, RemoteUser } from '../../panels/adapter.ts';
import { panelCan } from '../configs/abilities.ts';
import { boughtBy } from '../configs/take-terms.ts';
import { bytesLeft, replaces, type TermsChange } from '../configs/terms.ts';
import { agreeOn, LIMIT_GROUPS, limitsFor, limitsOf, TERM, type LimitGroup } from '../homes/desired.ts';
import { applyToSides, sidesOf } from '../homes/sides.ts';
import type { Work } from './attempt.ts';
import type { Job } from './job.ts';
import type { Purchase } from './payload.ts';

/** The terms are those that were quoted, unless the panel kept the buyer waiting for longer than this. */
const QUOTE_LASTS = HOUR;

export const countedFrom = ({ now }: Tx, { createdAt }: Job) =>
  now - createdAt > QUOTE_LASTS ? now : createdAt;

/** `user` is null for one that is yet to be created. */
export async function workOut(
  tx: Tx,
  work: Work,
  change: TermsChange,
  user: RemoteUser | null,
): Promise<Purchase> {
  const { job, config, home, panel } = work;
  const at = countedFrom(tx, job);
  const sides = sidesOf(config, home);
  const result = applyToSides(sides, change, at, tx.book.zone);
  const after = limitsFor(tx, panel, result.panel, result.reset ? 0 : home.earlierBytes, home.differences);
  if (user && !panelCan(tx, panel, 'schedules')) after.resetEvery = user.resetEvery;
  const carries =
    change.kind === 'start' ? change.exchange : change.kind === 'renew' && !replaces(config, change);
  return {
    ...(await boughtBy(tx, config, { before: sides.books, change, at }, result)),
    at,
    before: limitsOf(user ?? after),
    after,
    nextPlan: user?.nextPlan,
    usedBytes: user?.usedBytes ?? 0,
    lifetimeBytes: config.lifetimeBytes,
    carriedBytes: carries ? (bytesLeft(sides.panel) ?? 0) : 0,
    earlierBytes: 0,
    stage: 'sent',
  };
}

/** What goes out first. Until the reset, the old usage must not meet a lower limit, or the panel would cut. */
export function firstLimits({ before, after, reset, usedBytes }: Purchase): Limits {
  if (!reset || usedBytes === 0 || after.limitBytes === null) return after;
  return { ...after, limitBytes: before.limitBytes && Math.max(before.limitBytes, after.limitBytes) };
}

export function boughtGroups(purchase: Purchase): LimitGroup[] {
  return LIMIT_GROUPS.filter((group) => !agreeOn(group, purchase.before, firstLimits(purchase)));
}

export const usedSince = ({ config }: Work, purchase: Purchase) =>
  config.lifetimeBytes - purchase.lifetimeBytes;

/** True if the usage was reset since the purchase was worked out, by us or by anyone else. */
export function wasReset(work: Work, purchase: Purchase, user: RemoteUser): boolean {
  // A connection's counter falls whenever the line drops.
  if (user.connectionId !== undefined || user.unmetered) return false;
  return user.usedBytes < purchase.usedBytes + usedSince(work, purchase);
}

/** The customer connected after the term was lengthened, so the panel shows a date. */
function startedAsBought({ now }: Tx, { at, before, after }: Purchase, user: RemoteUser): boolean {
  const fits = ({ firstUseMs }: Limits) => {
    const start = firstUseMs === null || user.expiresAt === null ? NaN : user.expiresAt - firstUseMs;
    return start >= Math.min(at, now) - HOUR && start <= now + HOUR;
  };
  return fits(after) && !fits(before) && user.expiresAt !== before.expiresAt;
}

/** True when the panel shows something that only this purchase's lost request can have put there. */
export function hasArrived(tx: Tx, work: Work, purchase: Purchase, user: RemoteUser): boolean {
  if (purchase.stage !== 'sent') return true;
  const bought = boughtGroups(purchase);
  if (bought.length === 0) return purchase.reset && wasReset(work, purchase, user);
  const shows = (group: LimitGroup) => agreeOn(group, user, firstLimits(purchase));
  return bought.some(shows) || (bought.includes(TERM) && startedAsBought(tx, purchase, user));
}

/** For one that has not arrived: false once someone has changed the user, or its days have begun to run out. */
export function stillHolds({ now }: Tx, work: Work, purchase: Purchase, user: RemoteUser): boolean {
  return (
    now - purchase.at <= QUOTE_LASTS &&
    LIMIT_GROUPS.every((group) => agreeOn(group, user, purchase.before)) &&
    !wasReset(work, purchase, user)
  );
}
