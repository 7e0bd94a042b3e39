// Compares one reading of a linked user with its marks. A rise is a sale, whose terms the books take at once.
import { DAY, wholeSecond } from '../../../contract/dates.ts';
import type { SaleDoubt } from '../../../contract/methods/links.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { sql } from '../../platform/store/sql.ts';
import { panelCan } from '../configs/abilities.ts';
import { PERIOD } from '../configs/credit.ts';
import { agreeOn, gives, LIMIT_GROUPS, limitsOf, pickLimits } from '../homes/desired.ts';
import type { Home } from '../homes/home.ts';
import type { Intake, Rise } from '../sync/intake.ts';
import { counterOf } from '../sync/reading.ts';
import { Biller, type Sighted } from './billing.ts';
import {
  afterFirstUse,
  afterLeavingUnlimited,
  afterOwnChange,
  endsLater,
  exceeds,
  fallsShort,
  furthestOf,
  overshootOf,
  pastOverrun,
  runsOutAt,
  type Grant,
  type Interval,
  type Marks,
  type Shown,
} from './grant.ts';
import type { PanelLink } from './link.ts';
import { panelSales, saleInWords, saleTarget, type PanelSale } from './sale.ts';

/** One reading of a linked user. `was` is its home before this reading. */
interface Watch extends Interval {
  intake: Intake;
  was: Home;
  now: Grant;
  biller: Biller;
}

/** A user that is met for the first time under its link. */
export interface Arrival {
  isOlder: boolean;
  /** The earliest that it can have been made. */
  since: number;
  /** It has the name of a user that went with service left, and may only be making that good. */
  isMadeAgain?: boolean;
}

const shown = (grant: Grant, usedBytes: number): Shown => ({ ...grant, usedBytes });
const lifetimeOf = ({ now, intake }: Watch) => now.resetBytes + intake.user.usedBytes;
const lastUsed = ({ counter }: Home, { offset, seen }: Marks) =>
  Math.max(offset + (counter ?? 0) - seen.resetBytes, 0);

function grantOf({ tx, panel, user }: Intake, offset: number): Grant {
  // A router's counter starts again with each connection, and it has no limit to run out of.
  const resetBytes = panelCan(tx, panel, 'enforcesLimit') ? offset + counterOf(user) - user.usedBytes : 0;
  return { ...limitsOf(user), resetBytes };
}

/** Carries the lifetime count over a reset that the panel does not count, and over a user that was made again. */
function offsetAfter({ user }: Intake, was: Home, marks: Marks, rise: Rise): number {
  const lifetime = marks.offset + (was.counter ?? 0);
  if (user.identity === was.identity)
    return counterOf(user) < (was.counter ?? 0) && !rise.rebased ? lifetime : marks.offset;
  const resetBytes = user.usedBytes < lastUsed(was, marks) ? lifetime : marks.seen.resetBytes;
  return resetBytes - (counterOf(user) - user.usedBytes);
}

/** The books take the user as it is, so it is no difference. */
function takeTerms({ tx, user, config, home, confirmed, differences }: Intake, isNewTerm: boolean): void {
  const { limitBytes, ...term } = limitsOf(user);
  const hasLimit = limitBytes !== null || home.confirmed?.limitBytes !== null;
  Object.assign(
    config,
    term,
    hasLimit && { trafficBytes: limitBytes, usedBytes: user.usedBytes, extraBytes: 0 },
  );
  if (isNewTerm) config.startsAt = wholeSecond(tx.now);
  Object.assign(confirmed, limitsOf(user));
  home.earlierBytes = 0;
  for (const field of [...LIMIT_GROUPS.flat(), 'usage', 'wronglyCut'] as const) delete differences[field];
}

/** The panel's schedule gives one allowance a period, free. What was cleared beyond that was reset by hand. */
function afterScheduledReset(grant: Grant, marks: Marks, { intake, was, now, since, seenAt }: Watch): Grant {
  const { limitBytes, resetEvery } = grant;
  // A pass that broke off leaves the next time as it was, so a time that has come counts too.
  const isDue = intake.home.nextResetAt !== was.nextResetAt || seenAt >= (was.nextResetAt ?? Infinity);
  if (!isDue || !resetEvery || limitBytes === null) return grant;
  const periods =
    Math.floor((seenAt - since + 3 * DAY * Number(resetEvery !== 'day')) / PERIOD[resetEvery]) + 1;
  const cleared = Math.min(
    now.resetBytes - marks.seen.resetBytes,
    periods * (limitBytes + overshootOf(limitBytes)) + pastOverrun(shown(grant, lastUsed(was, marks))),
  );
  return { ...grant, resetBytes: grant.resetBytes + Math.max(Math.floor(cleared), 0) };
}

/** What a request of ours has set, if its answer was lost. */
function setByUs({ user }: Intake, { requested }: Home, { seen }: Marks) {
  const isOurs = (group: (typeof LIMIT_GROUPS)[number]) =>
    requested && gives(requested, group) && agreeOn(group, user, requested) && !agreeOn(group, user, seen);
  return pickLimits(user, LIMIT_GROUPS.filter(isOurs));
}

/** A limit that was raised and put back between two readings shows only as usage beyond it. */
function usedBeyond(watch: Watch, granted: Grant, lastLifetime: number): number {
  return Math.max(lifetimeOf(watch) - Math.max(runsOutAt(granted), runsOutAt(watch.now), lastLifetime), 0);
}

const overrunOf = ({ now }: Watch, bytes: number) =>
  bytes > overshootOf(now.limitBytes ?? Infinity) ? bytes : 0;

/** Whether the user has had no more than these terms give, so that they can stand for an unpaid grant. */
function staysWithin(watch: Watch): boolean {
  const { now, seenAt } = watch;
  const isOver = now.expiresAt !== null && now.expiresAt < seenAt - DAY;
  return !isOver && lifetimeOf(watch) <= runsOutAt(now) + overshootOf(now.limitBytes ?? 0);
}

async function withdraw({ intake: { tx, config } }: Watch, sale: PanelSale): Promise<void> {
  await tx.db.delete(panelSales, sale);
  await audit(tx, {
    action: 'panel_sale_corrected',
    target: saleTarget(sale),
    sentence: phrase('links.corrected', { what: saleInWords(sale, config) }),
  });
}

type Outcome = Pick<Marks, 'granted' | 'unpaidSaleId' | 'overBytes'>;

async function sell(
  watch: Watch,
  sighted: Sighted,
  priced?: Awaited<ReturnType<Biller['price']>>,
): Promise<Outcome> {
  const { intake, biller, now } = watch;
  const { earlier, later, doubt } = sighted;
  takeTerms(intake, !earlier || (endsLater(later, earlier) && later.resetBytes > earlier.resetBytes));
  if (intake.config.freeForm) return { granted: now };
  const waiting = await biller.bill(sighted, priced ?? (await biller.price(sighted)));
  // A doubt stands whatever the panel shows later, so such a row is left to the operator.
  return { granted: now, ...(waiting && !doubt && { unpaidSaleId: waiting.id }) };
}

/** The last sale was not paid for and has been changed again, as when a typo is corrected. */
async function reconsider(watch: Watch, sale: PanelSale, rises: boolean): Promise<Outcome | undefined> {
  const { intake, biller, now } = watch;
  const { earlier, since, seenAt } = sale;
  if (!staysWithin(watch)) return undefined;
  const floor = earlier && afterFirstUse(earlier, now, { since, seenAt: watch.seenAt });
  const isTakenBack = floor !== null && !exceeds(now, floor);
  // It has also lost some of what was paid for, and the marks keep that.
  if (floor && !rises && !isTakenBack && fallsShort(now, floor)) return undefined;
  if (sale.state === 'waived') {
    if (rises) return undefined;
    takeTerms(intake, false);
    return isTakenBack ? { granted: floor } : { granted: now, unpaidSaleId: sale.id };
  }
  if (isTakenBack) {
    await withdraw(watch, sale);
    takeTerms(intake, false);
    return { granted: floor };
  }
  const whole = {
    earlier,
    later: shown(now, intake.user.usedBytes),
    since,
    seenAt,
    wasLowered: sale.doubt === 'was_lowered',
  };
  const priced = await biller.price(whole);
  // A later sale on top of it is a sale of its own, unless the two together are one plan.
  if (rises && (typeof priced === 'string' || !priced.plan) && !(sale.later && fallsShort(now, sale.later)))
    return undefined;
  await withdraw(watch, sale);
  return sell(watch, whole, priced);
}

function doubtOf({ intake, was, now }: Watch, marks: Marks, rise: Rise): SaleDoubt | undefined {
  if (intake.user.identity !== was.identity) return 'made_again';
  if (rise.rebased || now.resetBytes < marks.seen.resetBytes) return 'counter_fell';
  return marks.mayBeOurs && 'may_be_ours';
}

async function judge(watch: Watch, marks: Marks, rise: Rise): Promise<Outcome> {
  const { intake, was, now, since, seenAt } = watch;
  const { tx, user } = intake;
  const { unpaidSaleId, seen } = marks;
  let earlier = afterScheduledReset(marks.granted, marks, watch);
  // A restore can bring back the time before the first connection, which gives nothing new.
  if (
    rise.rebased &&
    user.identity === was.identity &&
    now.firstUseMs !== null &&
    earlier.firstUseMs === null
  )
    earlier = { ...earlier, expiresAt: null, firstUseMs: now.firstUseMs };
  const granted = afterFirstUse(earlier, now, watch);
  const overBytes = (marks.overBytes ?? 0) + usedBeyond(watch, granted, marks.offset + (was.counter ?? 0));
  const overrun = overrunOf(watch, overBytes);
  const stillOver = overBytes > overrun && lifetimeOf(watch) > runsOutAt(now) && { overBytes };
  const rises = overrun > 0 || exceeds(now, granted);
  const doubt = overrun > 0 ? 'overrun' : doubtOf(watch, marks, rise);

  if (unpaidSaleId !== undefined && !doubt && (rises || fallsShort(now, granted))) {
    const sale = await tx.db.first(panelSales, sql`id = ${unpaidSaleId} AND state <> 'charged'`);
    const outcome = sale && (await reconsider(watch, sale, rises));
    if (outcome) return { ...outcome, ...stillOver };
  }
  if (!rises) {
    const kept = afterLeavingUnlimited(granted, now);
    const isUnpaid = unpaidSaleId !== undefined && !fallsShort(kept, granted);
    return { granted: kept, ...(isUnpaid && { unpaidSaleId }), ...stillOver };
  }
  const later = shown(now, user.usedBytes);
  // A sale can bring the end forward, and a restore of the terms before it then seems to give more.
  const endsSooner = now.expiresAt !== null && granted.expiresAt !== null && endsLater(granted, now);
  const isRolledBack = endsSooner && now.resetBytes <= granted.resetBytes;
  const outcome = await sell(watch, {
    earlier: shown(earlier, lastUsed(was, marks)),
    later,
    since,
    seenAt,
    wasLowered: fallsShort(seen, marks.granted),
    doubt: doubt ?? (isRolledBack ? 'was_lowered' : undefined),
    overrun,
  });
  // What a restore took away has been paid for, and may be given back.
  const mayBeRestore = isRolledBack || doubt === 'counter_fell';
  return { ...(mayBeRestore ? { granted: furthestOf(granted, now) } : outcome), ...stillOver };
}

async function firstMarks(intake: Intake, link: PanelLink, was: Home, arrival?: Arrival): Promise<Marks> {
  // A new user's counter can start with a deleted one's traffic.
  const offset = arrival?.isOlder === false ? 0 - (was.counter ?? 0) : 0;
  const now = grantOf(intake, offset);
  if (!arrival) return { granted: now, seen: now, offset };
  const interval = { since: arrival.since, seenAt: intake.tx.now };
  const watch = { intake, was, now, biller: new Biller(intake, link), ...interval };
  const overrun = overrunOf(watch, usedBeyond(watch, now, 0));
  let doubt: SaleDoubt | undefined;
  if (arrival.isOlder) doubt = 'older_user';
  else if (overrun > 0) doubt = 'overrun';
  else if (arrival.isMadeAgain) doubt = 'made_again';
  const sighted = { earlier: null, later: shown(now, intake.user.usedBytes), wasLowered: false, ...interval };
  return { ...(await sell(watch, { ...sighted, doubt, overrun })), seen: now, offset };
}

/** Runs after the reading has been compared with the books, and takes back the differences that are a sale. */
export async function followMarks(intake: Intake, link: PanelLink, was: Home, rise: Rise, arrival?: Arrival) {
  const { tx, panel, user, home } = intake;
  if (!home.marks) {
    home.marks = await firstMarks(intake, link, was, arrival);
    return;
  }
  const offset = offsetAfter(intake, was, home.marks, rise);
  const now = grantOf(intake, offset);
  if (rise.rebased && user.identity === was.identity && panelCan(tx, panel, 'enforcesLimit')) {
    const { lifetime = 0, counter = 0, expiresAt = home.marks.granted.expiresAt } = was.fall ?? {};
    home.fall = { lifetime: lifetime + (was.counter ?? 0), counter: counter + counterOf(user), expiresAt };
  }
  if (home.buying) {
    home.marks = { ...home.marks, seen: now, offset };
    return;
  }
  const marks = afterOwnChange(home.marks, setByUs(intake, was, home.marks)) ?? home.marks;
  const interval = { since: Math.min(panel.lastSyncAt ?? tx.now, tx.now), seenAt: tx.now };
  const watch = { intake, was, now, biller: new Biller(intake, link), ...interval };
  const outcome = await judge(watch, marks, rise);
  // The marks start again from a lifetime counter that fell, so no answer could change them.
  if (outcome.granted === now && user.lifetimeBytes !== null && !intake.config.freeForm) home.fall = null;
  home.marks = { ...outcome, seen: now, offset };
}
