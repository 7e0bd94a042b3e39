// Works out from a panel's users what they were sold.
import { DAY } from '../../../contract/dates.ts';
import { MAX_PLAN_DAYS, termsKey, type CommonTerms } from '../../../contract/methods/billing-setup.ts';
import type { Plan } from '../../money/plans/plan.ts';
import type { RemoteUser } from '../../panels/adapter.ts';
import { lengthOf } from '../../service/configs/terms.ts';

export type Terms = Omit<CommonTerms, 'users'>;

/** This many terms are "a few", if this share of a group's users has one of them. */
const FEW_TERMS = 6;
const MOST_USERS = 0.6;

/** Dashboards end a term at midnight, so a month comes out as up to a day more or less. */
function wholeDays(length: number): number {
  const days = length / DAY;
  const usual = [Math.round(days / 30) * 30, Math.round(days / 365) * 365];
  return usual.find((each) => each > 0 && Math.abs(days - each) <= 1) ?? Math.round(days);
}

/** `odd` fits no plan. Undefined where the panel does not show how long a term was. */
function termsOf(user: RemoteUser): Terms | 'odd' | undefined {
  const { limitBytes, expiresAt, firstUseMs, createdAt, usedBytes, lifetimeBytes } = user;
  if (expiresAt === null && firstUseMs === null) return 'odd';
  const resetEvery = limitBytes === null ? null : user.resetEvery;
  // A reset by hand came with a renewal, so creation to end is several terms.
  const wasRenewed = !resetEvery && (lifetimeBytes ?? 0) > usedBytes;
  const sinceCreation = expiresAt && createdAt && !wasRenewed ? expiresAt - createdAt : undefined;
  const length = firstUseMs ?? sinceCreation;
  if (length === undefined) return undefined;
  const days = wholeDays(length);
  if (days < 1 || days > MAX_PLAN_DAYS) return 'odd';
  return { days, trafficBytes: limitBytes, resetEvery, startsOnFirstUse: firstUseMs !== null };
}

/** The commonest first. One starts at first use if most of its users still wait for that. */
export function commonTerms(users: RemoteUser[]): CommonTerms[] {
  const found = new Map<string, { terms: Terms; users: number; unstarted: number }>();
  for (const terms of users.map(termsOf)) {
    if (typeof terms !== 'object') continue;
    const tally = found.get(termsKey(terms)) ?? { terms, users: 0, unstarted: 0 };
    tally.users++;
    tally.unstarted += Number(terms.startsOnFirstUse);
    found.set(termsKey(terms), tally);
  }
  const common = [...found.values()].map((tally) => ({
    ...tally.terms,
    startsOnFirstUse: tally.unstarted * 2 > tally.users,
    users: tally.users,
  }));
  common.sort((a, b) => b.users - a.users || a.days - b.days);
  return common;
}

/** As in pricing a sale, a term may be a day off. */
export const hasTerms = (plan: Plan, { days, trafficBytes, resetEvery }: Terms) =>
  (trafficBytes === null ? plan.unlimited : plan.trafficBytes === trafficBytes) &&
  plan.resetEvery === resetEvery &&
  Math.abs(lengthOf(plan) - days * DAY) <= Math.min(DAY, lengthOf(plan) / 2);

/** True where plans would price most of these users, or nothing says otherwise. */
export function shareFewTerms(users: RemoteUser[], isUsual: (terms: Terms) => boolean): boolean {
  const known = users.filter((user) => termsOf(user) !== undefined);
  const few = commonTerms(known).filter(isUsual).slice(0, FEW_TERMS);
  return few.reduce((sum, terms) => sum + terms.users, 0) >= known.length * MOST_USERS;
}
