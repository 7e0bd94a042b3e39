import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { PanelClient } from '../http/client.ts';
import type { RemoteUser } from '../adapter.ts';
import { familyUser, proxySecrets, toFamilyUser } from './family.ts';

export const userReply = familyUser.extend({
  created_at: z.string(),
  expire: z
    .number()
    .transform((seconds) => seconds * SECOND)
    .nullable(),
  proxies: proxySecrets,
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, client: Pick<PanelClient, 'absolute'>): RemoteUser {
  return toFamilyUser(user, user.created_at, user.proxies, client);
}

export function wordExpiry(time: number): number {
  return Math.floor(time / SECOND);
}
