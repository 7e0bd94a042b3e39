import { isIPv4 } from 'node:net';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Line, UserChange } from '../adapter.ts';
import { PanelError } from '../panel-error.ts';
import { requireSendable } from '../wanted.ts';
import type { Query } from './database.ts';
import { encodeMemo, INTERIM_SECONDS, MEMO, type Memo, type Subscriber } from './subscriber.ts';

/** FreeRADIUS keeps a date in 32 bits, and a later one wraps to 1970. */
const LATEST_EXPIRY = Date.UTC(2106, 0, 1);

/** The stock configuration rejects other names, or looks them up under another spelling. */
export function requireUsableName(username: string): void {
  if (!/^[\w.-]{1,64}$/.test(username) || username.includes('..') || username.endsWith('.')) {
    throw new PanelError('refused', phrase('panels.radiusName'));
  }
}

export function requireStorable(change: UserChange): void {
  requireSendable(change);
  if ((change.expiresAt ?? 0) >= LATEST_EXPIRY) {
    throw new PanelError('refused', phrase('panels.radiusExpiry'));
  }
  const { password = null, speed, staticIp = null } = change.line ?? {};
  if (password !== null && (!/^[ -~]{1,128}$/.test(password) || /["'`\\]/.test(password))) {
    throw new PanelError('refused', phrase('panels.radiusPassword'));
  }
  if (speed && ![speed.downloadKbps, speed.uploadKbps].every((kbps) => Number.isInteger(kbps) && kbps > 0)) {
    throw new PanelError('refused', phrase('panels.radiusSpeed'));
  }
  if (staticIp !== null && !isIPv4(staticIp)) {
    throw new PanelError('refused', phrase('panels.radiusNeedsIpv4', { address: staticIp }));
  }
}

/** Leaves one row, or none for null, as nothing in the schema forbids two. True if the value changed. */
async function setAttribute(
  query: Query,
  table: 'radcheck' | 'radreply',
  username: string,
  attribute: string,
  value: string | null,
): Promise<boolean> {
  const old = await query<{ value: string }>(
    `DELETE FROM ${table} WHERE username = $1 AND lower(attribute) = lower($2) RETURNING value`,
    [username, attribute],
  );
  if (value !== null) {
    await query(`INSERT INTO ${table} (username, attribute, op, value) VALUES ($1, $2, ':=', $3)`, [
      username,
      attribute,
      value,
    ]);
  }
  return (old[0]?.value ?? null) !== value;
}

export async function writeMemo(query: Query, username: string, memo: Memo): Promise<void> {
  await setAttribute(query, 'radcheck', username, MEMO, encodeMemo(memo));
}

/**
 * Without `Acct-Interim-Interval`, usage shows only when a session ends. `Message-Authenticator` makes the
 * server sign its Accept.
 */
export async function writeDefaults(query: Query, username: string): Promise<void> {
  await setAttribute(query, 'radreply', username, 'Acct-Interim-Interval', String(INTERIM_SECONDS));
  await setAttribute(query, 'radreply', username, 'Message-Authenticator', '0x00');
}

async function writeLine(query: Query, username: string, line: Partial<Line>): Promise<boolean> {
  const { password = null, speed, staticIp } = line;
  const changes: boolean[] = [];
  if (speed !== undefined) {
    const rate = speed && `${speed.uploadKbps}k/${speed.downloadKbps}k`;
    changes.push(await setAttribute(query, 'radreply', username, 'Mikrotik-Rate-Limit', rate));
  }
  if (staticIp !== undefined) {
    changes.push(await setAttribute(query, 'radreply', username, 'Framed-IP-Address', staticIp));
  }
  if (password !== null) {
    changes.push(await setAttribute(query, 'radcheck', username, 'Cleartext-Password', password));
    // A hash of the old password would go on admitting it.
    await query(
      `DELETE FROM radcheck
      WHERE username = $1 AND attribute ~* '-password$|^password-with-header$' AND attribute <> 'Cleartext-Password'`,
      [username],
    );
  }
  return changes.includes(true);
}

/** `Reject` takes the place of the subscriber's own `Auth-Type`, so the memo that is returned keeps that. */
async function writeSwitch(
  query: Query,
  username: string,
  enabled: boolean,
  { authType, ...memo }: Memo,
): Promise<Memo> {
  const [own] = await query<{ value: string }>(
    "SELECT value FROM radcheck WHERE username = $1 AND lower(attribute) = 'auth-type' ORDER BY id",
    [username],
  );
  // Enabling otherwise deletes the row: `Accept` would admit any password.
  await setAttribute(query, 'radcheck', username, 'Auth-Type', enabled ? (authType ?? null) : 'Reject');
  return enabled ? memo : { ...memo, authType: own?.value };
}

/** True if the line changed, which a router learns only at the next login. */
export async function writeChange(
  query: Query,
  { username, enabled, expiresAt, line = {} }: UserChange,
  was: Pick<Subscriber, 'memo' | 'disabled' | 'expiresAt'>,
): Promise<boolean> {
  const memo = enabled === was.disabled ? await writeSwitch(query, username, enabled, was.memo) : was.memo;
  // This also fixes the identity of a subscriber made elsewhere, which was the number of its first row.
  await writeMemo(query, username, memo);
  if (expiresAt !== undefined && expiresAt !== was.expiresAt) {
    const seconds = expiresAt === null ? null : String(Math.floor(expiresAt / 1000));
    await setAttribute(query, 'radcheck', username, 'Expiration', seconds);
  }
  return writeLine(query, username, line);
}
