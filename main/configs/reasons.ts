import type { ConfigStatus, OffReason } from '../../contract/methods/configs.ts';
import type { Settings } from '../../contract/settings.ts';
import { expiryCutoff, isHit } from '../quotas/grace.ts';
import { suspensionsOf, type Chain } from '../resellers/reseller.ts';
import type { Config } from './config.ts';

interface Moment {
  now: number;
  settings: Settings;
}

type Facts = Pick<
  Config,
  'disabledBy' | 'expiresAt' | 'trafficBytes' | 'usedBytes' | 'freeForm' | 'differences'
>;

function mayOverrun({ freeForm }: Facts, owners: Chain, settings: Settings): boolean {
  const quotaRemains =
    typeof owners.at(-1)?.quotaBytes === 'number' &&
    owners.every(({ quotaBlock }) => quotaBlock !== 'reseller_quota_exhausted');
  return freeForm && settings['reseller.allow_config_overrun'] && quotaRemains;
}

/** A limit or expiry that differs on the panel cuts nothing: the books may be the stale side. */
export function reasonsToBeOff(config: Facts, owners: Chain, moment: Moment): OffReason[] {
  const { expiresAt, trafficBytes, usedBytes, differences } = config;
  const reasons: OffReason[] = [];
  if (config.disabledBy !== null) reasons.push('manual');
  if (expiresAt !== null && differences?.expiresAt === undefined && expiresAt <= expiryCutoff(moment)) {
    reasons.push('time_expired');
  }
  if (
    trafficBytes !== null &&
    differences?.limitBytes === undefined &&
    isHit(usedBytes, trafficBytes, moment.settings, 'config') &&
    !mayOverrun(config, owners, moment.settings)
  ) {
    reasons.push('traffic_exceeded');
  }
  // A plan was paid for, so only a suspension by hand cuts it.
  return [
    ...reasons,
    ...suspensionsOf(owners).filter((why) => config.freeForm || why === 'reseller_suspended'),
  ];
}

export function statusFor(reasons: OffReason[]): ConfigStatus {
  if (reasons.includes('time_expired')) return 'expired';
  return reasons.length === 0 ? 'active' : 'disabled';
}

/** Ends the sentence "Switched off NAME: ...". */
export const because: Record<OffReason, string> = {
  manual: 'it is blocked by hand',
  traffic_exceeded: 'its traffic is used up',
  time_expired: 'it has expired',
  reseller_suspended: 'its reseller is suspended',
  reseller_quota_exhausted: "its reseller's quota is used up",
  reseller_window_expired: "its reseller's window has ended",
};
