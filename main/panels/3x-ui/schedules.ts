import { z } from 'zod';
import { type ResetPeriod, resetPeriod } from '../../../contract/panel-kinds.ts';

// The books have no hourly period, so it is read as daily. The extra resets then show up as differences,
// which switch nobody off.
const PERIODS = new Map<string | null | undefined, ResetPeriod>([
  ['hourly', 'day'],
  ['daily', 'day'],
  ['weekly', 'week'],
  ['monthly', 'month'],
]);

/** An inbound's `trafficReset`, which zeroes every client on it. A client has no schedule of its own. */
export const inboundSchedule = z
  .string()
  .nullish()
  .transform((word) => PERIODS.get(word) ?? null);

export function mostFrequent(periods: (ResetPeriod | null | undefined)[]): ResetPeriod | null {
  return resetPeriod.options.find((period) => periods.includes(period)) ?? null;
}
