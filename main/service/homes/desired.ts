import type { OffReason } from '../../../contract/methods/configs.ts';
import type { Tx } from '../../kernel/tx.ts';
import type { Limits } from '../../panels/adapter.ts';
import { panelCan } from '../configs/abilities.ts';
import type { Terms } from '../configs/config.ts';
import type { Panel } from '../connections/panel.ts';
import type { Differences, PanelState, Placed } from './home.ts';

/** The limits that are read, compared and sent together. The first field of each says whether it is given. */
export const LIMIT_GROUPS = [['limitBytes'], ['expiresAt', 'firstUseMs'], ['resetEvery']] as const;
export type LimitGroup = (typeof LIMIT_GROUPS)[number];
const LIMIT = LIMIT_GROUPS[0];
export const TERM = LIMIT_GROUPS[1];

export const gives = (limits: Partial<Limits> | null, [field]: LimitGroup) => limits?.[field] !== undefined;

export function agreeOn(group: LimitGroup, a: Partial<Limits>, b: Partial<Limits>): boolean {
  return group.every((field) => (a[field] ?? null) === (b[field] ?? null));
}

export function pickLimits(limits: Partial<Limits>, groups: readonly LimitGroup[]): Partial<Limits> {
  return Object.fromEntries(groups.flat().map((field) => [field, limits[field] ?? null]));
}

export function limitsOf({ limitBytes, expiresAt, firstUseMs, resetEvery }: Limits): Limits {
  return { limitBytes, expiresAt, firstUseMs, resetEvery };
}

/** A limit of zero would mean unlimited. */
export const lowerLimit = (limit: number | null, by: number) =>
  limit === null ? null : Math.max(limit - by, 1);

/**
 * What a panel is given of these terms. One that was told not to enforce limits still keeps a schedule's limit
 * and an unstarted term, as only it can run them, and whatever someone set there (`kept`).
 */
export function limitsFor(
  tx: Tx,
  panel: Panel,
  terms: Terms,
  earlierBytes: number,
  kept: Differences | null = null,
): Limits {
  const { trafficBytes, expiresAt, firstUseMs, resetEvery } = terms;
  const hasLimit = panel.enforcesLimits || resetEvery !== null || gives(kept, LIMIT);
  const hasExpiry = panel.enforcesLimits || gives(kept, TERM);
  return {
    limitBytes:
      hasLimit && panelCan(tx, panel, 'enforcesLimit') ? lowerLimit(trafficBytes, earlierBytes) : null,
    expiresAt: hasExpiry && panelCan(tx, panel, 'enforcesExpiry') ? expiresAt : null,
    firstUseMs,
    resetEvery,
  };
}

/**
 * A linked user that has run out is left to the panel's own cut. Switched off by us, it would stay off
 * when its reseller renews it there, for as long as the app is closed.
 */
function isToBeOn(tx: Tx, { config: { reasons }, home }: Placed, panel: Panel): boolean {
  if (reasons.length === 0) return true;
  const isLeftToPanel = (reason: OffReason) =>
    (reason === 'time_expired' && panelCan(tx, panel, 'enforcesExpiry')) ||
    (reason === 'traffic_exceeded' && panelCan(tx, panel, 'enforcesLimit'));
  if (home.linkId === null || !reasons.every(isLeftToPanel)) return false;
  return !home.cut || home.confirmed?.enabled === true;
}

/** What to send so that the panel follows the books, or null if it does. What was edited there is left alone. */
export function stateToAlign(tx: Tx, { config, home }: Placed, panel: Panel): PanelState | null {
  const { confirmed, differences } = home;
  if (!confirmed || !home.present || differences?.missing) return null;
  const wanted = limitsFor(tx, panel, config, home.earlierBytes);
  const behind = LIMIT_GROUPS.filter(
    (group) =>
      !home.buying &&
      gives(confirmed, group) &&
      !gives(differences, group) &&
      !agreeOn(group, wanted, confirmed),
  );
  const enabled =
    (differences?.on ?? differences?.off) ? confirmed.enabled : isToBeOn(tx, { config, home }, panel);
  if (behind.length === 0 && enabled === confirmed.enabled) return null;
  return { enabled, ...pickLimits(wanted, behind) };
}
