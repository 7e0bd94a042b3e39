import { z } from 'zod';
import { expiry, instant } from '../http/fastapi.ts';
import type { RemoteUser, WantedUser } from '../panel.ts';
import { byteCount, expiryFrom, limitFrom, rowId } from '../quantities.ts';

export const userReply = z.object({
  id: rowId,
  username: z.string(),
  note: z.string().nullish(),
  created_at: instant,
  owner_username: z.string().nullish(),
  /** The admin's switch. */
  enabled: z.boolean(),
  /** Switched on, and within its limit and expiry. */
  is_active: z.boolean(),
  /** The nodes carry it. */
  activated: z.boolean(),
  data_limit: z.number().nullable(),
  expire_date: expiry.nullable(),
  used_traffic: byteCount,
  lifetime_used_traffic: byteCount,
  subscription_url: z.string(),
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, subscriptionUrl: string | null): RemoteUser {
  const served = user.is_active && user.activated ? 'on' : 'cut';
  return {
    username: user.username,
    note: user.note ?? '',
    identity: `${user.id}@${user.created_at}`,
    admin: user.owner_username ?? null,
    state: user.enabled ? served : 'off',
    limitBytes: limitFrom(user.data_limit),
    expiresAt: expiryFrom(user.expire_date),
    usedBytes: user.used_traffic,
    lifetimeBytes: user.lifetime_used_traffic,
    subscriptionUrl,
  };
}

/** The body of a create or a change. A user whose time starts at first use keeps that until it gets a date. */
export function termsOf({ username, limitBytes, expiresAt }: WantedUser, current?: User): object {
  // A change needs the name too, and crashes some versions when `usage_duration` is left out.
  const always = { username, data_limit: limitBytes ?? 0, usage_duration: null };
  if (current?.expire_date === expiresAt) return always;
  if (expiresAt === null) return { ...always, expire_strategy: 'never' };
  // UTC with no zone: the panel would drop a zone rather than apply it.
  const date = new Date(expiresAt).toISOString().slice(0, 19);
  return { ...always, expire_strategy: 'fixed_date', expire_date: date };
}
