import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { PanelClient } from '../http/client.ts';
import { allowanceFields } from '../http/fastapi.ts';
import type { RemoteUser, Term, UserChange, WantedUser } from '../panel.ts';
import { limitFrom } from '../quantities.ts';
import { secondsOf, termIn } from '../terms.ts';
import { durationFor, familyUser, nextPlanFor, proxySecrets, termOf, toFamilyUser } from './family.ts';

export const userReply = familyUser.extend({
  created_at: z.string(),
  /** Unix seconds. */
  expire: z.number().nullable(),
  proxies: proxySecrets,
});
export type User = z.infer<typeof userReply>;

export function toRemoteUser(user: User, client: Pick<PanelClient, 'absolute'>): RemoteUser {
  return toFamilyUser(
    user,
    { identity: user.created_at, term: termNow(user), secrets: user.proxies },
    client,
  );
}

export function creationFields(wanted: WantedUser): object {
  const { firstUseMs } = wanted;
  if (firstUseMs === null) return { ...allowanceFields(wanted), expire: expireOf(wanted) };
  return { ...allowanceFields(wanted), status: 'on_hold', on_hold_expire_duration: secondsOf(firstUseMs) };
}

/** Repeats as little as it can of what was read, since someone else may be changing the user too. */
export function changeFields(user: User, change: UserChange, now: number): object {
  const given = termIn(change);
  const fields = { ...allowanceFields(change), next_plan: nextPlanFor(user, change) };
  const running = user.status === 'active' || user.status === 'on_hold';
  const term = given ?? termNow(user);
  const duration = durationFor(term, user, now);
  const hold = duration === undefined ? {} : { on_hold_expire_duration: duration };
  if (change.enabled && running && !given) return user.status === 'active' ? { ...fields, ...hold } : fields;

  // A user on hold can carry an old expiry, which would count once it is switched off.
  const expiry =
    given || user.status === 'on_hold' || (change.enabled && term.expiresAt)
      ? { expire: expireOf(term) }
      : {};
  if (!change.enabled) return { ...fields, ...hold, ...expiry, status: 'disabled' };
  // With the limit and expiry beside it, Marzban works out the true status instead of taking ours.
  const limit = running ? null : limitFrom(user.data_limit);
  const status = term.firstUseMs === null ? 'active' : 'on_hold';
  return { ...(limit && { data_limit: limit }), ...fields, ...hold, ...expiry, status };
}

function termNow(user: User): Term {
  return termOf(user, user.expire && user.expire * SECOND);
}

/** Zero clears the expiry, where null would leave it unchanged. */
function expireOf({ expiresAt }: Term): number {
  return Math.floor((expiresAt ?? 0) / SECOND);
}
