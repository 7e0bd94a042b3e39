// Sorts what a panel shows into what we asked of it, what it did by itself, and what someone did there.
import { DAY, wholeSecond } from '../../../contract/dates.ts';
import { panelCan } from '../configs/abilities.ts';
import { timeLeft } from '../configs/terms.ts';
import { agreeOn, gives, LIMIT_GROUPS, limitsFor, pickLimits, TERM } from '../homes/desired.ts';
import type { Intake } from './intake.ts';

/** Allows for a panel's clock, and for one that keeps only the day. */
const START_TOLERANCE = DAY;

/** Copies from the panel a term or schedule that we have never read. An expiry that the books already have is kept. */
function takeUnread({ tx, panel, user, config, confirmed }: Intake): void {
  if (confirmed.firstUseMs === undefined) {
    confirmed.firstUseMs = null;
    if (config.expiresAt === null && !confirmed.expiresAt) {
      const term = pickLimits(user, [TERM]);
      Object.assign(config, term);
      Object.assign(confirmed, term);
    }
  }
  // Where we cannot set a schedule, it is the panel's own affair.
  if (confirmed.resetEvery === undefined || !panelCan(tx, panel, 'schedules')) {
    config.resetEvery = confirmed.resetEvery = user.resetEvery;
    if (user.resetEvery === null) config.extraBytes = 0;
  }
}

/** The first connection starts the term on both sides, each with its own length. */
function followStart({ tx, panel, user, config, home, confirmed }: Intake): void {
  if (config.firstUseMs === null || user.expiresAt === null) return;
  const length = home.differences?.firstUseMs ?? confirmed.firstUseMs ?? config.firstUseMs;
  const start = user.expiresAt - length;
  const earliest = Math.min(config.startsAt, panel.lastSyncAt ?? 0) - START_TOLERANCE;
  const isPlausible = start >= earliest && start <= tx.now + START_TOLERANCE;
  // Without traffic, a date that no connection explains was set by hand.
  if (!isPlausible && user.usedBytes === 0) return;
  const startsAt = isPlausible ? start : wholeSecond(tx.now);
  Object.assign(confirmed, { expiresAt: startsAt + (confirmed.firstUseMs ?? length), firstUseMs: null });
  Object.assign(config, { startsAt, expiresAt: startsAt + config.firstUseMs, firstUseMs: null });
}

/** A panel's next plan sets its own expiry. If that is earlier than what was paid for, we correct it without listing it. */
function followNextPlan({ tx, user, config, home, confirmed }: Intake): void {
  const hasStarted = home.hasNextPlan && user.nextPlan === undefined;
  home.hasNextPlan = user.nextPlan !== undefined;
  if (hasStarted && timeLeft(user, tx.now) < timeLeft(config, tx.now))
    Object.assign(confirmed, pickLimits(user, [TERM]));
}

export function followTerms(intake: Intake): void {
  takeUnread(intake);
  followStart(intake);
  followNextPlan(intake);
}

export function compareLimits({ tx, panel, user, config, home, confirmed, differences }: Intake): void {
  for (const group of LIMIT_GROUPS) {
    if (agreeOn(group, user, confirmed)) continue;
    const wanted = [limitsFor(tx, panel, config, home.earlierBytes), home.requested];
    const isOurDoing = wanted.some((state) => state && gives(state, group) && agreeOn(group, user, state));
    Object.assign(isOurDoing ? confirmed : differences, pickLimits(user, [group]));
  }
}

export function compareSwitch({ user: { state }, config, home, confirmed, differences }: Intake): void {
  const earlier = home.differences;
  // Being on is a difference only for books that may be stale. Otherwise it is switched off again.
  if (state === 'on' && earlier?.on) differences.on = true;
  if (state === 'on') confirmed.enabled = true;
  if (state === 'on' && home.cameOff && !home.buying) {
    config.disabledBy = null;
    home.cameOff = false;
  }
  // One that was taken over cut is left alone, and one that the books want on is no longer switched off.
  if (state === 'cut' && home.counter === null) confirmed.enabled = false;
  else if (state === 'cut' && config.reasons.length === 0) confirmed.enabled = true;
  if (state === 'off' && home.requested?.enabled === false) confirmed.enabled = false;
  // On the way through a purchase, a user that was cut can show as off, and a reset can switch one on.
  const isOff = home.buying ? (earlier?.off ?? (state === 'off' && !home.cut)) : state === 'off';
  if (isOff && confirmed.enabled) differences.off = true;
}
