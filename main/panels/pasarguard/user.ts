import type { z } from 'zod';
import type { PanelClient } from '../http/client.ts';
import { instant } from '../http/fastapi.ts';
import { familyUser, proxySecrets, toFamilyUser } from '../marzban/family.ts';
import type { RemoteUser } from '../adapter.ts';
import { rowId } from '../quantities.ts';

export const userReply = familyUser.extend({
  id: rowId,
  created_at: instant,
  expire: instant.nullable(),
  proxy_settings: proxySecrets,
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, client: PanelClient): RemoteUser {
  // On SQLite, the id of a deleted user can be given again.
  return toFamilyUser(user, `${user.id}@${user.created_at}`, user.proxy_settings, client);
}

export function wordExpiry(time: number): string {
  return new Date(time).toISOString();
}
