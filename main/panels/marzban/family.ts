// What a user of Marzban and a user of PasarGuard, its descendant, have in common.
import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { RemoteUser, Term } from '../adapter.ts';
import type { PanelClient } from '../http/client.ts';
import { periodFrom, resetStrategy } from '../http/fastapi.ts';
import { linkStamp } from '../http/links.ts';
import { bytesFrom, counter, creationFrom, limitFrom, metersFrom } from '../quantities.ts';
import { datedTerm, unstartedTerm } from '../terms.ts';

const STATES = { active: 'on', on_hold: 'on', disabled: 'off', limited: 'cut', expired: 'cut' } as const;

export const plan = z.record(z.string(), z.unknown());
const byId = z.object({ id: z.string().optional() }).optional();
const byPassword = z.object({ password: z.string().optional() }).optional();
export const proxySecrets = z.object({
  vless: byId,
  vmess: byId,
  trojan: byPassword,
  shadowsocks: byPassword,
});

/** The share links, which are most of a row, are dropped unread. */
export const familyUser = z.object({
  username: z.string(),
  status: z.enum(['active', 'on_hold', 'disabled', 'limited', 'expired']),
  note: z.string().nullish(),
  admin: z.object({ username: z.string() }).nullish(),
  data_limit: z.number().nullable(),
  data_limit_reset_strategy: resetStrategy,
  on_hold_expire_duration: z.number().nullable(),
  next_plan: plan.nullish(),
  used_traffic: counter,
  lifetime_used_traffic: counter,
  subscription_url: z.string(),
});
/** Each kind adds `expire`, as epoch milliseconds. */
export type FamilyUser = z.infer<typeof familyUser> & { expire: number | null };

/**
 * The status says "on hold" only while the user is switched on and has traffic left. Otherwise the sign of
 * an unstarted term is a duration with no expiry. An active user has no end, whatever duration it kept.
 */
export function termOf({ status, expire, on_hold_expire_duration: seconds }: FamilyUser): Term {
  const waits = status === 'on_hold' || (status !== 'active' && !expire);
  return waits && seconds ? unstartedTerm(seconds * SECOND) : datedTerm(expire);
}

export function toFamilyUser(
  user: FamilyUser,
  { identity, createdAt }: { identity: string; createdAt: number },
  { vless, vmess, trojan, shadowsocks }: z.infer<typeof proxySecrets>,
  client: Pick<PanelClient, 'absolute'>,
): RemoteUser {
  const link = user.subscription_url ? client.absolute(user.subscription_url) : null;
  const { expiresAt, firstUseMs } = termOf(user);
  const remote: RemoteUser = {
    username: user.username,
    note: user.note ?? '',
    identity,
    admin: user.admin?.username ?? null,
    createdAt: creationFrom(createdAt),
    state: STATES[user.status],
    limitBytes: limitFrom(user.data_limit),
    expiresAt,
    firstUseMs,
    resetEvery: periodFrom(user.data_limit_reset_strategy),
    subscriptionUrl: link,
    ...metersFrom(bytesFrom(user.used_traffic), bytesFrom(user.lifetime_used_traffic)),
  };
  if (link) {
    // The link ends in a token that holds the time of the reply. Only the proxy secrets show a revoke.
    const secret = vless?.id ?? vmess?.id ?? trojan?.password ?? shadowsocks?.password;
    remote.linkStamp = linkStamp(link.slice(0, link.lastIndexOf('/')), secret);
  }
  if (user.next_plan) remote.nextPlan = JSON.stringify(user.next_plan);
  return remote;
}
