import { MAX_BYTES } from '../../contract/bytes.ts';
import { addDuration, wholeSecond } from '../../contract/dates.ts';
import { share } from '../../contract/numbers.ts';
import type { Plan } from '../plans/plan.ts';
import { onlyTerms, type Terms } from './config.ts';

/** A plan as it was when it was bought. Editing the plan later changes no waiting purchase. */
export type PlanTerms = Pick<
  Plan,
  'id' | 'days' | 'hours' | 'trafficBytes' | 'trial' | 'carryOver' | 'downloadKbps' | 'uploadKbps'
>;

/** Relative, as it may wait behind other changes. It becomes absolute terms when its turn comes. */
export type TermsChange =
  /** A plan change was quoted at `usedBytes`, and pays back the surplus `refund` once it is done. */
  | { kind: 'start'; plan: PlanTerms; paid: number; usedBytes?: number; refund?: number }
  | { kind: 'renew'; plan: PlanTerms; paid: number }
  | { kind: 'add_traffic'; bytes: number; paid: number }
  | { kind: 'extend'; days: number }
  | { kind: 'set'; trafficBytes?: number; expiresAt?: number }
  | { kind: 'reset' };

export interface NewTerms extends Terms {
  /** Usage starts again from zero. */
  reset: boolean;
}

export type UsedTerms = Terms & { usedBytes: number };

export function planTerms(plan: PlanTerms): PlanTerms {
  const { id, days, hours, trafficBytes, trial, carryOver, downloadKbps, uploadKbps } = plan;
  return { id, days, hours, trafficBytes, trial, carryOver, downloadKbps, uploadKbps };
}

/** Null is unlimited. */
export function bytesLeft({ trafficBytes, usedBytes }: UsedTerms): number | null {
  return trafficBytes === null ? null : Math.max(trafficBytes - usedBytes, 0);
}

/** What was paid x the unused share, of days or of traffic, whichever is smaller. */
export function unusedValue(terms: UsedTerms, at: number): number {
  const { startsAt, expiresAt, trafficBytes } = terms;
  // The refund of an earlier term can take it below zero.
  const paid = Math.max(terms.paid, 0);
  const values = [paid];
  if (trafficBytes !== null) values.push(share(paid, bytesLeft(terms) ?? 0, trafficBytes));
  if (expiresAt !== null)
    values.push(share(paid, Math.max(expiresAt - at, 0), Math.max(expiresAt - startsAt, 1)));
  return Math.min(...values);
}

function freshTerms(plan: PlanTerms, paid: number, from: number, zone: string): NewTerms {
  const expiresAt = addDuration(from, { days: plan.days ?? 0, hours: plan.hours ?? 0 }, zone);
  const { id: planId, trial, trafficBytes, downloadKbps, uploadKbps } = plan;
  return {
    planId,
    trial,
    startsAt: from,
    expiresAt,
    trafficBytes,
    paid,
    downloadKbps,
    uploadKbps,
    reset: true,
  };
}

const plus = (limit: number | null, bytes: number) =>
  limit === null ? null : Math.min(limit + bytes, MAX_BYTES);

export function startingTerms(plan: PlanTerms, paid: number, at: number, zone: string): NewTerms {
  return freshTerms(plan, paid, wholeSecond(at), zone);
}

export function applyChange(old: UsedTerms, change: TermsChange, at: number, zone: string): NewTerms {
  const { expiresAt, trafficBytes, paid } = old;
  const kept = { ...onlyTerms(old), reset: false };
  const now = wholeSecond(at);
  const laterOfNowAndEnd = Math.max(now, expiresAt ?? now);
  switch (change.kind) {
    case 'start':
      return freshTerms(change.plan, change.paid, now, zone);
    case 'renew':
      if (!change.plan.carryOver) return freshTerms(change.plan, change.paid, now, zone);
      return {
        ...freshTerms(change.plan, change.paid + unusedValue(old, at), laterOfNowAndEnd, zone),
        startsAt: now,
        trafficBytes: plus(change.plan.trafficBytes, bytesLeft(old) ?? 0),
      };
    case 'add_traffic':
      return { ...kept, trafficBytes: plus(trafficBytes, change.bytes), paid: paid + change.paid };
    case 'extend':
      return { ...kept, expiresAt: expiresAt && addDuration(laterOfNowAndEnd, { days: change.days }, zone) };
    case 'set':
      return {
        ...kept,
        trafficBytes: change.trafficBytes ?? trafficBytes,
        expiresAt: change.expiresAt ?? expiresAt,
      };
    case 'reset':
      return { ...kept, reset: true };
  }
}
