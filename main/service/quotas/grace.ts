import { MINUTE } from '../../../contract/dates.ts';
import type { Settings } from '../../../contract/settings.ts';

/** A limit is hit at limit + max(grace bytes, floor(limit x percent / 100)). */
export function isHit(used: number, limit: number, settings: Settings, of: 'config' | 'reseller'): boolean {
  if (used < limit) return false;
  const hundredths = Math.round(settings[`${of}.auto_disable_grace_percent`] * 100);
  const share = Number((BigInt(limit) * BigInt(hundredths)) / 10_000n);
  return used >= limit + Math.max(settings[`${of}.auto_disable_grace_bytes`], share);
}

/** Whatever ends at or before this time is over. */
export function expiryCutoff({ now, settings }: { now: number; settings: Settings }): number {
  return now - settings['reseller.time_expiry_grace_minutes'] * MINUTE;
}
