import { crc32 } from 'node:zlib';
import { GB } from '../../../contract/bytes.ts';
import { SECOND } from '../../../contract/dates.ts';
import type { RemoteUser } from '../../panels/adapter.ts';

/** Short, as a pass holds one for every user. */
export function linkStampOf({ linkStamp, subscriptionUrl }: RemoteUser): string {
  return linkStamp ?? crc32(subscriptionUrl ?? '').toString(36);
}

/** Equal for two readings of a user between which nothing that matters has moved. */
export function fingerprintOf(user: RemoteUser): string {
  const { identity, state, limitBytes, expiresAt, firstUseMs, resetEvery, usedBytes, lifetimeBytes } = user;
  const terms = `${limitBytes} ${expiresAt}${firstUseMs ?? ''}${resetEvery ?? ''}${user.nextPlan ? '+' : ''}`;
  const line = user.online || user.connectionId ? ` ${user.connectionId} ${user.online?.address}` : '';
  return `${identity} ${state} ${terms} ${usedBytes} ${lifetimeBytes} ${linkStampOf(user)}${line}${user.admin ?? ''}`;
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

const TEN_TERABYTES = 10 * 1024 * GB;
const GIGABIT_IN_BYTES = 125_000_000;

export function isWildRise(bytes: number, sinceLastReading: number): boolean {
  return bytes > TEN_TERABYTES + (Math.max(sinceLastReading, 0) / SECOND) * GIGABIT_IN_BYTES;
}

/** Where the counter of a user that we just made began. A panel can hand it a deleted user's past resets. */
export function inheritedBytes({ lifetimeBytes, usedBytes }: RemoteUser): number {
  return lifetimeBytes === null ? 0 : Math.max(0, lifetimeBytes - usedBytes);
}
