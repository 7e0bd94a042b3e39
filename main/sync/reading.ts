import type { Config, Differences, PanelState } from '../configs/config.ts';
import { sameLimits } from '../configs/desired.ts';
import type { RemoteUser } from '../panels/panel.ts';

/** Equal for two readings of a user between which nothing that matters has moved. */
export function fingerprintOf(user: RemoteUser): string {
  const { identity, state, limitBytes, expiresAt, usedBytes, lifetimeBytes } = user;
  const line = user.online || user.connectionId ? ` ${user.connectionId} ${user.online?.address}` : '';
  return `${identity} ${state} ${limitBytes} ${expiresAt} ${usedBytes} ${lifetimeBytes}${line}`;
}

export function counterOf(user: RemoteUser): number {
  return user.lifetimeBytes ?? user.usedBytes;
}

/** Beyond this many configs with traffic, more of them do not change what a fall means. */
export const MANY_METERED = 250;

/** A fall in a counter that can be reset is a reset, unless many fall at once: then the panel was restored. */
export function fallsMeanRestore(fallen: number, metered: number): boolean {
  return fallen >= Math.max(3, Math.ceil(Math.min(metered, MANY_METERED) / 10));
}

/** Sorts what the panel has into what we asked of it, and what someone did there. */
export function compare(config: Config, user: RemoteUser): Pick<Config, 'confirmed' | 'differences'> {
  const { requested } = config;
  const seen: PanelState = {
    enabled: user.state !== 'off',
    limitBytes: user.limitBytes,
    expiresAt: user.expiresAt,
  };
  const confirmed = { ...(config.confirmed ?? seen) };
  const differences: Differences = {};
  for (const field of ['limitBytes', 'expiresAt'] as const) {
    if (requested && seen[field] === requested[field]) confirmed[field] = seen[field];
    if (seen[field] !== confirmed[field]) differences[field] = seen[field];
  }
  // Being on is a difference only after a restore. Otherwise one that must be off is switched off again.
  if (user.state === 'on' && config.differences?.on) differences.on = true;
  if (user.state === 'on') confirmed.enabled = true;
  if (user.state === 'off' && requested?.enabled === false) confirmed.enabled = false;
  if (user.state === 'off' && confirmed.enabled) differences.off = true;
  const isSame = config.confirmed?.enabled === confirmed.enabled && sameLimits(config.confirmed, confirmed);
  return {
    confirmed: isSame ? config.confirmed : confirmed,
    differences: Object.keys(differences).length === 0 ? null : differences,
  };
}

/** Where the counter of a user that we just made began. A panel can hand it a deleted user's past resets. */
export function inheritedBytes({ lifetimeBytes, usedBytes }: RemoteUser): number {
  return lifetimeBytes === null ? 0 : Math.max(0, lifetimeBytes - usedBytes);
}
