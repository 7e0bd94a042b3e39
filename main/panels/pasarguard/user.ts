import { z } from 'zod';
import { expiry, instant } from '../http/fastapi.ts';
import type { RemoteUser, WantedUser } from '../panel.ts';
import { byteCount, expiryFrom, limitFrom, rowId } from '../quantities.ts';

const STATES = { active: 'on', on_hold: 'on', disabled: 'off', limited: 'cut', expired: 'cut' } as const;

export const userReply = z.object({
  id: rowId,
  username: z.string(),
  status: z.enum(['active', 'on_hold', 'disabled', 'limited', 'expired']),
  note: z.string().nullish(),
  created_at: instant,
  admin: z.object({ username: z.string() }).nullish(),
  // Unlimited is 0 after a create and null after a change.
  data_limit: z
    .number()
    .nullable()
    .transform((bytes) => bytes || null),
  expire: expiry.nullable(),
  used_traffic: byteCount,
  lifetime_used_traffic: byteCount,
  /** Empty in a list. */
  subscription_url: z.string(),
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, subscriptionUrl: string | null): RemoteUser {
  return {
    username: user.username,
    note: user.note ?? '',
    // On SQLite, the id of a deleted user can be given again.
    identity: `${user.id}@${user.created_at}`,
    admin: user.admin?.username ?? null,
    state: STATES[user.status],
    limitBytes: limitFrom(user.data_limit),
    expiresAt: expiryFrom(user.expire),
    usedBytes: user.used_traffic,
    lifetimeBytes: user.lifetime_used_traffic,
    subscriptionUrl,
  };
}

/** Zero clears a value, where null would leave it unchanged. */
export function termsOf({ limitBytes, expiresAt }: WantedUser): { data_limit: number; expire: string | 0 } {
  return { data_limit: limitBytes ?? 0, expire: expiresAt === null ? 0 : new Date(expiresAt).toISOString() };
}
