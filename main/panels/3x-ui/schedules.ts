import { z } from 'zod';
import { type ResetPeriod, resetPeriod } from '../../../contract/panel-kinds.ts';

// The books know no hour. Read as a day, the further resets show as differences, which cut nobody.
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
