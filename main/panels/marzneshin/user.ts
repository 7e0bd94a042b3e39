import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { RemoteUser, Term, UserChange } from '../adapter.ts';
import type { PanelClient } from '../http/client.ts';
import { allowanceFields, panelTime, periodFrom, resetStrategy } from '../http/fastapi.ts';
import { linkStamp } from '../http/links.ts';
import { bytesFrom, counter, creationFrom, limitFrom, metersFrom, rowId } from '../quantities.ts';
import { datedTerm, secondsOf, termIn, unstartedTerm } from '../terms.ts';

export const userReply = z.object({
  id: rowId,
  username: z.string(),
  note: z.string().nullish(),
  created_at: panelTime,
  owner_username: z.string().nullish(),
  /** The admin's switch. */
  enabled: z.boolean(),
  /** Switched on, and within its limit and expiry. */
  is_active: z.boolean(),
  /** The nodes carry it. */
  activated: z.boolean(),
  data_limit: z.number().nullable(),
  data_limit_reset_strategy: resetStrategy,
  /** Of these two, a reply fills in only the one that the user's `expire_strategy` uses. */
  expire_date: panelTime.nullable(),
  usage_duration: z.number().nullable(),
  used_traffic: counter,
  lifetime_used_traffic: counter,
  subscription_url: z.string(),
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, client: PanelClient): RemoteUser {
  const link = client.absolute(user.subscription_url);
  const served = user.is_active && user.activated ? 'on' : 'cut';
  return {
    username: user.username,
    note: user.note ?? '',
    identity: `${user.id}@${user.created_at}`,
    admin: user.owner_username ?? null,
    createdAt: creationFrom(user.created_at),
    state: user.enabled ? served : 'off',
    limitBytes: limitFrom(user.data_limit),
    ...(user.usage_duration ? unstartedTerm(user.usage_duration * SECOND) : datedTerm(user.expire_date)),
    resetEvery: periodFrom(user.data_limit_reset_strategy),
    ...metersFrom(bytesFrom(user.used_traffic), bytesFrom(user.lifetime_used_traffic)),
    subscriptionUrl: link,
    linkStamp: linkStamp(link),
  };
}

/** The body of a create or a change. */
export function limitFields(change: UserChange): object {
  const term = termIn(change);
  // A change needs the name too, and crashes some versions when `usage_duration` is left out.
  return {
    username: change.username,
    usage_duration: null,
    ...allowanceFields(change),
    ...(term && termFields(term)),
  };
}

function termFields({ expiresAt, firstUseMs }: Term): object {
  if (firstUseMs !== null)
    return { expire_strategy: 'start_on_first_use', usage_duration: secondsOf(firstUseMs) };
  if (expiresAt === null) return { expire_strategy: 'never' };
  // UTC with no zone: the panel would drop a zone rather than apply it.
  return { expire_strategy: 'fixed_date', expire_date: new Date(expiresAt).toISOString().slice(0, 19) };
}
