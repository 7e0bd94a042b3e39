import { kindOf, type StoredPanel } from '../connections/connection.ts';
import type { Tx } from '../core/tx.ts';
import type { RemoteUser, WantedUser } from '../panels/panel.ts';
import { panelCan } from './abilities.ts';
import type { Config, PanelState } from './config.ts';
import { isUntouchedLine, lineOf } from './line.ts';

/** What the books want on the panel for a config with these terms and reasons. */
export function desiredState(
  tx: Tx,
  config: Pick<Config, 'reasons' | 'trafficBytes' | 'expiresAt'>,
  panel: StoredPanel,
): PanelState {
  const { abilities } = kindOf(tx.services, panel.kind);
  return {
    enabled: config.reasons.length === 0,
    limitBytes: panel.enforcesLimits && abilities.enforcesLimit ? config.trafficBytes : null,
    expiresAt: panel.enforcesLimits && abilities.enforcesExpiry ? config.expiresAt : null,
  };
}

export function sameLimits(a: Omit<PanelState, 'enabled'>, b: Omit<PanelState, 'enabled'>): boolean {
  return a.limitBytes === b.limitBytes && a.expiresAt === b.expiresAt;
}

/** The state to bring the panel to, or null if it is there. What was edited on the panel is left alone. */
export function stateToAlign(tx: Tx, config: Config, panel: StoredPanel): PanelState | null {
  const { confirmed, differences } = config;
  if (!confirmed || differences?.missing) return null;
  const state = desiredState(tx, config, panel);
  if (differences?.on) state.enabled = true;
  if (differences?.limitBytes !== undefined) state.limitBytes = confirmed.limitBytes;
  if (differences?.expiresAt !== undefined) state.expiresAt = confirmed.expiresAt;
  return state.enabled === confirmed.enabled && sameLimits(state, confirmed) ? null : state;
}

function markerOf(tx: Tx, config: Config): string {
  return `tallywire:${tx.book.uid}:${config.uid}`;
}

/** A name alone proves nothing: someone else may have made that user, or an earlier copy of these books. */
export function isOurs(tx: Tx, config: Config, user: RemoteUser | null): user is RemoteUser {
  if (user === null) return false;
  const claimedByName = config.counter === null && config.remoteIdentity === null;
  return claimedByName || user.identity === config.remoteIdentity || user.note.includes(markerOf(tx, config));
}

/** `bought` is what a waiting purchase changes, which the config itself gets only once that is confirmed. */
export function wantedUser(
  tx: Tx,
  config: Config,
  panel: StoredPanel,
  state: PanelState,
  bought: Partial<Config> = {},
): WantedUser {
  const { username, serviceIds } = config;
  const next = { ...config, ...bought };
  const setsLine = panelCan(tx, panel, 'lines') && !(isUntouchedLine(config) && isUntouchedLine(next));
  return {
    ...state,
    username,
    marker: markerOf(tx, config),
    serviceIds,
    ...(setsLine && { line: lineOf(tx, next) }),
  };
}
