import { DAY } from '../../contract/dates.ts';
import type { FastApiUser, Terms } from './fastapi.ts';

interface NextPlan {
  data_limit?: number | null;
  /** Becomes the user's `expire` as it is. */
  expire?: number | null;
  add_remaining_traffic?: boolean;
  fire_on_either?: boolean;
}

/** A row of Marzban's database, under the names that its API uses. */
export interface MarzbanUser extends FastApiUser {
  status: 'active' | 'on_hold' | 'disabled' | 'limited' | 'expired';
  note: string | null;
  data_limit: number | null;
  /** Unix seconds. */
  expire: number | null;
  used_traffic: number;
  /** What resets have taken out of `used_traffic`. */
  reset_traffic: number;
  /** Seconds. Only the start of the term clears it. */
  on_hold_expire_duration: number | null;
  /** When a term on hold starts even if nobody has connected. */
  on_hold_timeout: string | null;
  next_plan: NextPlan | null;
  online_at: string | null;
  created_at: string;
  /** Tags by protocol. No protocol at all is a broken row. */
  inbounds: Record<string, string[]>;
  /** Every reply has a new link, with a rising serial. Those below this one are void. */
  linksFrom: number;
}

export type UserBody = Partial<Omit<MarzbanUser, 'inbounds'>> & {
  proxies?: Record<string, object>;
  inbounds?: Record<string, string[]>;
};

const LAST_PRINTABLE_SECOND = 253_402_300_799;

export function isBroken(user: MarzbanUser): boolean {
  return (user.expire ?? 0) > LAST_PRINTABLE_SECOND || Object.keys(user.inbounds).length === 0;
}

/** UTC, with microseconds and no zone. */
export function timestamp(ms: number, micros = 0): string {
  return new Date(ms).toISOString().replace('Z', String(micros % 1000).padStart(3, '0'));
}

/** The body that the dashboard's form sends, here and on PasarGuard. */
export function formOf<Expiry>(terms: Terms, now: number, word: (ms: number) => Expiry) {
  const { limitBytes, days, firstUseDays, resetEvery } = terms;
  return {
    status: firstUseDays ? 'on_hold' : 'active',
    data_limit: limitBytes ?? 0,
    expire: days ? word(now + days * DAY) : 0,
    on_hold_expire_duration: firstUseDays ? (firstUseDays * DAY) / 1000 : null,
    data_limit_reset_strategy: resetEvery ?? 'no_reset',
  } as const;
}

export function startTerm(user: MarzbanUser, now: number): void {
  if (user.status !== 'on_hold') return;
  const expire = Math.floor(now / 1000) + (user.on_hold_expire_duration ?? 0);
  Object.assign(user, { status: 'active', expire, on_hold_expire_duration: null, on_hold_timeout: null });
}

/** The limiter: it cuts an active user, and never brings one back. */
export function review(user: MarzbanUser, now: number): void {
  const overdue = user.on_hold_timeout !== null && Date.parse(`${user.on_hold_timeout}Z`) <= now;
  if (overdue) startTerm(user, now);
  if (user.status !== 'active') return;
  const [spent, expired] = [isSpent(user), isExpired(user, now)];
  const plan = user.next_plan;
  if (plan && (plan.fire_on_either === false ? spent && expired : spent || expired)) {
    // Marzban has this flag the wrong way round.
    const left = plan.add_remaining_traffic ? 0 : (user.data_limit ?? 0) - user.used_traffic;
    Object.assign(user, { data_limit: (plan.data_limit ?? 0) + left || null, expire: plan.expire || null });
    reset(user, now);
  } else if (spent) user.status = 'limited';
  else if (expired) user.status = 'expired';
}

/** It switches on a user that is off, and leaves one that was on hold with no end at all. */
export function reset(user: MarzbanUser, now: number): void {
  user.reset_traffic += user.used_traffic;
  Object.assign(user, { used_traffic: 0, next_plan: null, resetAt: now });
  if (user.status !== 'expired') user.status = 'active';
}

/** A PUT: null leaves a field alone, zero clears it, and only a field that was sent corrects the status. */
export function modify(user: MarzbanUser, body: UserBody, now: number): void {
  user.status = body.status ?? user.status;
  if (body.data_limit != null) {
    user.data_limit = body.data_limit || null;
    if (user.status !== 'expired' && user.status !== 'disabled') {
      if (isSpent(user)) user.status = 'limited';
      else if (user.status !== 'on_hold') user.status = 'active';
    }
  }
  if (body.expire != null) {
    user.expire = body.expire || null;
    if (user.status === 'active' || user.status === 'expired') {
      user.status = isExpired(user, now) ? 'expired' : 'active';
    }
  }
  if (body.note != null) user.note = body.note || null;
  user.on_hold_expire_duration = body.on_hold_expire_duration || user.on_hold_expire_duration;
  user.on_hold_timeout = body.on_hold_timeout ?? user.on_hold_timeout;
  user.data_limit_reset_strategy = body.data_limit_reset_strategy ?? user.data_limit_reset_strategy;
  // The one field that is deleted by being left out.
  user.next_plan = body.next_plan ?? null;
}

/** The `detail` of a 422, or null for a valid body. */
export function invalidFields(body: UserBody, statuses: string[], tags: string[]): object | null {
  const detail: Record<string, string> = {};
  const { username, status, data_limit: limit } = body;
  const unknownTag = Object.values(body.inbounds ?? {})
    .flat()
    .find((tag) => !tags.includes(tag));
  if (username !== undefined && !/^(?=\w{3,32}\b)[\w@.-]+$/.test(username)) {
    detail.username =
      'Value error, Username only can be 3 to 32 characters and contain a-z, 0-9, and underscores in between.';
  }
  if (status !== undefined && !statuses.includes(status))
    detail.status = `Input should be ${statuses.join(' or ')}`;
  if (status === 'on_hold' && (body.expire || !body.on_hold_expire_duration)) {
    detail.status = 'Value error, An on-hold user needs a duration and no expiry.';
  }
  if (limit != null && !(typeof limit === 'number' && limit >= 0))
    detail.data_limit = 'Input should be 0 or more';
  if ((body.note?.length ?? 0) > 500) detail.note = 'Value error, A note holds 500 characters at most.';
  if (unknownTag) detail.inbounds = `Value error, Inbound ${unknownTag} doesn't exist`;
  return Object.keys(detail).length > 0 ? detail : null;
}

function isSpent(user: MarzbanUser): boolean {
  return user.data_limit !== null && user.used_traffic >= user.data_limit;
}

function isExpired(user: MarzbanUser, now: number): boolean {
  return user.expire !== null && user.expire * 1000 <= now;
}
