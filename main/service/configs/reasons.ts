import type { ConfigStatus, OffReason } from '../../../contract/methods/configs.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import type { Settings } from '../../../contract/settings.ts';
import { suspensionsOf, type Chain } from '../../kernel/tree/reseller.ts';
import type { Home } from '../homes/home.ts';
import { expiryCutoff, isHit } from '../quotas/grace.ts';
import type { Config } from './config.ts';

interface Moment {
  now: number;
  settings: Settings;
}

type Facts = Pick<
  Config,
  'disabledBy' | 'unpaid' | 'expiresAt' | 'trafficBytes' | 'usedBytes' | 'resetEvery' | 'freeForm'
>;
type PanelFacts = Pick<Home, 'differences' | 'confirmed'>;

function mayOverrun({ freeForm }: Facts, owners: Chain, settings: Settings): boolean {
  const quotaRemains =
    typeof owners.at(-1)?.quotaBytes === 'number' &&
    owners.every(({ quotaBlock }) => quotaBlock !== 'reseller_quota_exhausted');
  return freeForm && settings['reseller.allow_config_overrun'] && quotaRemains;
}

function isOutOfTime({ expiresAt }: Facts, home: PanelFacts | undefined, moment: Moment): boolean {
  const { differences, confirmed } = home ?? {};
  // On a panel that is given no expiry, a reset is all that shows of a renewal by another copy of the books.
  const mayBeRenewed = (differences?.usage ?? 0) > 0 && confirmed?.enabled && confirmed.expiresAt === null;
  if (differences?.expiresAt !== undefined || mayBeRenewed) return false;
  return expiresAt !== null && expiresAt <= expiryCutoff(moment);
}

function isUsedUp(config: Facts, home: PanelFacts | undefined, owners: Chain, { settings }: Moment): boolean {
  const { limitBytes, usage, resetEvery, wronglyCut } = home?.differences ?? {};
  if (wronglyCut) return true;
  // Panels skip disabled users when they reset, so under a schedule the cut is left to the panel.
  if (config.resetEvery || resetEvery || limitBytes !== undefined || usage !== undefined) return false;
  return (
    config.trafficBytes !== null &&
    isHit(config.usedBytes, config.trafficBytes, settings, 'config') &&
    !mayOverrun(config, owners, settings)
  );
}

/** A limit, usage or expiry that differs on the panel is no reason to be off, because the books may be out of date. */
export function reasonsToBeOff(
  config: Facts,
  home: PanelFacts | undefined,
  owners: Chain,
  moment: Moment,
): OffReason[] {
  const reasons: OffReason[] = [];
  if (config.disabledBy !== null) reasons.push('manual');
  if (config.unpaid) reasons.push('unpaid');
  if (isOutOfTime(config, home, moment)) reasons.push('time_expired');
  if (isUsedUp(config, home, owners, moment)) reasons.push('traffic_exceeded');
  // A plan was paid for, so only a suspension by hand cuts it.
  return [
    ...reasons,
    ...suspensionsOf(owners).filter((why) => config.freeForm || why === 'reseller_suspended'),
  ];
}

/** The reasons that a purchase can lift. */
export const isLiftedByPaying = (reason: OffReason) =>
  reason === 'time_expired' || reason === 'traffic_exceeded';

export function statusFor(reasons: OffReason[]): ConfigStatus {
  if (reasons.includes('time_expired')) return 'expired';
  return reasons.length === 0 ? 'active' : 'disabled';
}

/** Ends the sentence "Switched off NAME: ...". */
export const because: Record<OffReason, Phrase> = {
  manual: phrase('configs.becauseBlocked'),
  unpaid: phrase('links.becauseUnpaid'),
  traffic_exceeded: phrase('configs.becauseUsedUp'),
  time_expired: phrase('configs.becauseExpired'),
  reseller_suspended: phrase('configs.becauseResellerSuspended'),
  reseller_quota_exhausted: phrase('configs.becauseQuotaUsedUp'),
  reseller_credit_exhausted: phrase('metering.becauseCreditUsedUp'),
  reseller_window_expired: phrase('configs.becauseWindowEnded'),
};
