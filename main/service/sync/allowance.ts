// A config's own meter. It follows the panel's counter, and what the books count beyond that is a difference.
import { DAY, HOUR } from '../../../contract/dates.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import type { Tx } from '../../kernel/tx.ts';
import { panelCan } from '../configs/abilities.ts';
import { PERIOD } from '../configs/credit.ts';
import type { Panel } from '../connections/panel.ts';
import type { Intake, Rise } from './intake.ts';

/** Panels count periods in their own time zone, by days or by the calendar. */
const SHORTEST_PERIOD: Record<ResetPeriod, number> = {
  day: DAY - HOUR,
  week: 7 * DAY - HOUR,
  month: 28 * DAY - HOUR,
  year: 365 * DAY - HOUR,
};

/** A router keeps no allowance, so there the books add up each rise themselves. */
export const followsCounter = (tx: Tx, panel: Panel) => panelCan(tx, panel, 'enforcesLimit');

function takeScheduledReset(
  { tx, panel, user, config, home, confirmed }: Intake,
  period: ResetPeriod,
  used: number,
) {
  const { trafficBytes, extraBytes } = config;
  if (trafficBytes !== null) {
    const spent = Math.min(Math.max(used - (trafficBytes - extraBytes), 0), extraBytes);
    config.trafficBytes = trafficBytes - spent;
    config.extraBytes = extraBytes - spent;
  }
  config.usedBytes = user.usedBytes;
  config.restoredBytes = 0;
  home.earlierBytes = 0;
  // It happened at some time since the last reading.
  home.nextResetAt = (panel.lastSyncAt ?? tx.now) + SHORTEST_PERIOD[period];
  // A panel that resets whole inbounds leaves off those whom it had cut.
  if (home.cut && user.state === 'off' && !panelCan(tx, panel, 'schedules')) confirmed.enabled = false;
}

/** Such a user stays off, and is listed, until the operator decides. */
function isWronglyCut({ user, config, home }: Intake): boolean {
  const isFirstReading = home.confirmed?.resetEvery === undefined;
  const wasCut =
    home.differences?.wronglyCut ?? (isFirstReading && config.reasons.includes('traffic_exceeded'));
  const limit = user.limitBytes ?? config.trafficBytes ?? Infinity;
  return wasCut && user.state === 'off' && user.usedBytes < limit;
}

export function followAllowance(intake: Intake, rise: Rise): void {
  const { tx, panel, user, config, home, confirmed, differences } = intake;
  const { usage: gap = 0, wronglyCut } = home.differences ?? {};
  if (rise.held === 'wild' || rise.held === 'unmetered') {
    Object.assign(differences, gap !== 0 && { usage: gap }, wronglyCut && { wronglyCut });
    return;
  }
  // What a user had used before it was taken over counts toward its own limit, and toward nothing else.
  if (home.counter === null || !followsCounter(tx, panel)) {
    config.usedBytes = home.counter === null ? user.usedBytes : config.usedBytes + rise.bytes;
    return;
  }

  const counted = config.usedBytes + gap + rise.bytes;
  const fell = user.usedBytes + home.earlierBytes < config.usedBytes + rise.bytes;
  const staysCut = counted > user.usedBytes && isWronglyCut(intake);
  const period = user.resetEvery && config.resetEvery;
  if (period && fell && !rise.rebased && !staysCut && tx.now >= (home.nextResetAt ?? 0)) {
    return takeScheduledReset(intake, period, counted - user.usedBytes);
  }

  // A counter at zero shows no reset. A whole period has passed, so we assume that there was one.
  const { earlierBytes, nextResetAt } = home;
  if (period && earlierBytes > 0 && nextResetAt !== null && tx.now >= nextResetAt + PERIOD[period]) {
    takeScheduledReset(intake, period, counted - user.usedBytes);
    home.nextResetAt = nextResetAt;
    return;
  }

  if (home.earlierBytes !== 0 && (user.identity !== home.identity || (fell && home.earlierBytes < 0))) {
    // The offset was for a counter that is gone. A limit that still has it is now a difference.
    if (confirmed.limitBytes) confirmed.limitBytes += home.earlierBytes;
    home.earlierBytes = 0;
  }
  config.usedBytes = user.usedBytes + home.earlierBytes;
  if (counted !== config.usedBytes) differences.usage = counted - config.usedBytes;
  if (staysCut) differences.wronglyCut = true;
}
