// What a user of Marzban and a user of PasarGuard, its descendant, have in common.
import { z } from 'zod';
import { SECOND } from '../../../contract/dates.ts';
import type { PanelClient } from '../http/client.ts';
import { periodFrom, resetStrategy } from '../http/fastapi.ts';
import { parseJson } from '../http/json.ts';
import { linkStamp } from '../http/links.ts';
import { PanelError } from '../panel-error.ts';
import type { RemoteUser, Term, UserChange } from '../panel.ts';
import { bytesFrom, counter, limitFrom, metersFrom } from '../quantities.ts';
import { datedTerm, ENDLESS_SECONDS, secondsOf, unstartedTerm } from '../terms.ts';

const STATES = { active: 'on', on_hold: 'on', disabled: 'off', limited: 'cut', expired: 'cut' } as const;

const plan = z.record(z.string(), z.unknown());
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
type FamilyUser = z.infer<typeof familyUser>;

/**
 * The status says "on hold" only while the user is switched on and has traffic left. Otherwise the sign of
 * an unstarted term is a duration with no expiry. An active user has no end, whatever duration it kept.
 */
export function termOf(
  { status, on_hold_expire_duration: seconds }: FamilyUser,
  expiry: number | null,
): Term {
  const waits = status === 'on_hold' || (status !== 'active' && !expiry);
  return waits && seconds ? unstartedTerm(seconds * SECOND) : datedTerm(expiry);
}

/**
 * The `on_hold_expire_duration` that goes with a term. No request clears an earlier one, and it would take
 * effect again when the user is next switched off and on. So it is made to give what the new term gives.
 */
export function durationFor(term: Term, user: FamilyUser, now: number): number | undefined {
  if (term.firstUseMs !== null) return secondsOf(term.firstUseMs);
  if (!user.on_hold_expire_duration) return undefined;
  if (term.expiresAt === null) return ENDLESS_SECONDS;
  return Math.min(Math.max(secondsOf(term.expiresAt - now), 1), ENDLESS_SECONDS);
}

/** A change that leaves the next plan out deletes it. */
export function nextPlanFor(user: FamilyUser, { nextPlan }: UserChange): object | undefined {
  if (user.next_plan || nextPlan === undefined) return user.next_plan ?? undefined;
  const earlier = plan.safeParse(parseJson(nextPlan)).data;
  if (earlier) return earlier;
  throw new PanelError('refused', 'The next plan to put back is not one that this panel gave.');
}

export function toFamilyUser(
  user: FamilyUser,
  own: { identity: string; term: Term; secrets: z.infer<typeof proxySecrets> },
  client: Pick<PanelClient, 'absolute'>,
): RemoteUser {
  const link = user.subscription_url ? client.absolute(user.subscription_url) : null;
  const remote: RemoteUser = {
    username: user.username,
    note: user.note ?? '',
    identity: own.identity,
    admin: user.admin?.username ?? null,
    state: STATES[user.status],
    limitBytes: limitFrom(user.data_limit),
    expiresAt: own.term.expiresAt,
    firstUseMs: own.term.firstUseMs,
    resetEvery: periodFrom(user.data_limit_reset_strategy),
    subscriptionUrl: link,
    ...metersFrom(bytesFrom(user.used_traffic), bytesFrom(user.lifetime_used_traffic)),
  };
  if (link) {
    // The link ends in a token that holds the time of the reply. Only the proxy secrets show a revoke.
    const { vless, vmess, trojan, shadowsocks } = own.secrets;
    const secret = vless?.id ?? vmess?.id ?? trojan?.password ?? shadowsocks?.password;
    remote.linkStamp = linkStamp(link.slice(0, link.lastIndexOf('/')), secret);
  }
  if (user.next_plan) remote.nextPlan = JSON.stringify(user.next_plan);
  return remote;
}
