import { z } from 'zod';
import type { RemoteUser, WantedUser } from '../panel.ts';
import { byteCount, expiryFrom, limitFrom } from '../quantities.ts';

const STATES = { active: 'on', on_hold: 'on', disabled: 'off', limited: 'cut', expired: 'cut' } as const;

/** Only what a sync needs: the share links, which are most of a row, are dropped unread. */
export const listedUser = z.object({
  username: z.string(),
  status: z.enum(['active', 'on_hold', 'disabled', 'limited', 'expired']),
  note: z.string().nullish(),
  created_at: z.string(),
  admin: z.object({ username: z.string() }).nullish(),
  data_limit: z.number().nullable(),
  expire: z.number().nullable(),
  used_traffic: byteCount,
  lifetime_used_traffic: byteCount,
});

export const fullUser = listedUser.extend({
  subscription_url: z.string(),
  on_hold_expire_duration: z.number().nullish(),
  online_at: z.string().nullish(),
});
export type FullUser = z.infer<typeof fullUser>;

export function toRemoteUser(user: z.infer<typeof listedUser>, subscriptionUrl: string | null): RemoteUser {
  return {
    username: user.username,
    note: user.note ?? '',
    identity: user.created_at,
    admin: user.admin?.username ?? null,
    state: STATES[user.status],
    limitBytes: limitFrom(user.data_limit),
    expiresAt: expiryFrom(user.expire && user.expire * 1000),
    usedBytes: user.used_traffic,
    lifetimeBytes: user.lifetime_used_traffic,
    subscriptionUrl,
  };
}

/** Zero clears a value, where null would leave it unchanged. */
export function limitsOf({ limitBytes, expiresAt }: WantedUser): { data_limit: number; expire: number } {
  return { data_limit: limitBytes ?? 0, expire: Math.floor((expiresAt ?? 0) / 1000) };
}
