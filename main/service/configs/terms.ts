import { z } from 'zod';
import { MAX_BYTES } from '../../../contract/bytes.ts';
import { addDuration, DAY, HOUR, wholeSecond } from '../../../contract/dates.ts';
import type { Term } from '../../panels/adapter.ts';
import { onlyTerms, type Terms, termsSchema } from './config.ts';

/** A plan as it was when it was bought. Editing the plan later changes no waiting purchase. */
const planTermsSchema = termsSchema
  .pick({ trafficBytes: true, trial: true, resetEvery: true, downloadKbps: true, uploadKbps: true })
  .extend({
    id: z.number(),
    days: z.number().nullable(),
    hours: z.number().nullable(),
    carryOver: z.boolean(),
    startsOnFirstUse: z.boolean(),
  });
export type PlanTerms = z.infer<typeof planTermsSchema>;

/** A plan change trades in what is unused. It pays back the surplus `refund` once it is done. */
const exchange = z.object({
  fee: z.number(),
  refund: z.number(),
  /** The price less the refund as first quoted, once it has been priced again. */
  quoted: z.number().optional(),
});

/** Relative, as it may wait behind other changes. It becomes absolute terms when its turn comes. */
export const termsChangeSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('start'),
    plan: planTermsSchema,
    paid: z.number(),
    exchange: exchange.optional(),
  }),
  z.object({ kind: z.literal('renew'), plan: planTermsSchema, paid: z.number() }),
  z.object({ kind: z.literal('add_traffic'), bytes: z.number() }),
  z.object({ kind: z.literal('extend'), days: z.number() }),
  z.object({ kind: z.literal('set'), trafficBytes: z.number().optional(), expiresAt: z.number().optional() }),
  z.object({ kind: z.literal('reset') }),
]);
export type TermsChange = z.infer<typeof termsChangeSchema>;

export interface NewTerms extends Terms {
  /** Usage starts again from zero. */
  reset: boolean;
}

export type UsedTerms = Terms & { usedBytes: number };

export function planTerms(plan: PlanTerms): PlanTerms {
  const { id, days, hours, trafficBytes, trial, carryOver, startsOnFirstUse, resetEvery } = plan;
  const speed = { downloadKbps: plan.downloadKbps, uploadKbps: plan.uploadKbps };
  return { id, days, hours, trafficBytes, trial, carryOver, startsOnFirstUse, resetEvery, ...speed };
}

/** Null is unlimited. */
export function bytesLeft({ trafficBytes, usedBytes }: UsedTerms): number | null {
  return trafficBytes === null ? null : Math.max(trafficBytes - usedBytes, 0);
}

/** Infinity for a term that never ends. */
export function timeLeft({ expiresAt, firstUseMs }: Term, at: number): number {
  return firstUseMs ?? (expiresAt === null ? Infinity : Math.max(expiresAt - at, 0));
}

export const firstUseDays = ({ firstUseMs }: Pick<Term, 'firstUseMs'>) =>
  firstUseMs === null ? null : firstUseMs / DAY;

export const plusBytes = (limit: number | null, bytes: number) =>
  limit === null ? null : Math.min(limit + bytes, MAX_BYTES);

type Length = Pick<PlanTerms, 'days' | 'hours'>;

export const lengthOf = ({ days, hours }: Length) => (days ?? 0) * DAY + (hours ?? 0) * HOUR;

/** An unstarted term stays unstarted. Any other runs on from the later of now and its end. */
function lengthened({ expiresAt, firstUseMs }: Term, by: Length, now: number, zone: string): Term {
  if (firstUseMs !== null) return { expiresAt: null, firstUseMs: firstUseMs + lengthOf(by) };
  const from = Math.max(now, expiresAt ?? now);
  return {
    expiresAt: addDuration(from, { days: by.days ?? 0, hours: by.hours ?? 0 }, zone),
    firstUseMs: null,
  };
}

export function startingTerms(plan: PlanTerms, at: number, zone: string): NewTerms {
  const { id: planId, trial, trafficBytes, resetEvery, downloadKbps, uploadKbps } = plan;
  const startsAt = wholeSecond(at);
  const term = lengthened(
    { expiresAt: null, firstUseMs: plan.startsOnFirstUse ? 0 : null },
    plan,
    startsAt,
    zone,
  );
  const allowance = { trafficBytes, resetEvery, extraBytes: 0 };
  return { planId, trial, startsAt, ...term, ...allowance, downloadKbps, uploadKbps, reset: true };
}

/** Whether what is left of the old terms is given up. */
export function replaces(old: Term, change: TermsChange): boolean {
  return (
    change.kind === 'start' || (change.kind === 'renew' && !change.plan.carryOver && old.firstUseMs === null)
  );
}

function renewed(
  old: UsedTerms,
  change: TermsChange & { kind: 'renew' },
  now: number,
  zone: string,
): NewTerms {
  const { plan } = change;
  const fresh = startingTerms({ ...plan, startsOnFirstUse: false }, now, zone);
  // Dropping a schedule would take all the later periods' traffic from the days that are left.
  const resetEvery = fresh.resetEvery ?? old.resetEvery;
  if (replaces(old, change)) return { ...fresh, resetEvery };

  const term = lengthened(old, plan, now, zone);
  if (fresh.resetEvery !== null && fresh.resetEvery === old.resetEvery && timeLeft(old, now) > 0) {
    // More periods are bought, and the present one runs on.
    const limit = plusBytes(plan.trafficBytes, old.extraBytes);
    const trafficBytes = limit && Math.max(limit, old.trafficBytes ?? 0);
    return {
      ...fresh,
      ...term,
      trafficBytes,
      startsAt: old.startsAt,
      extraBytes: old.extraBytes,
      reset: false,
    };
  }
  const left = bytesLeft(old) ?? 0;
  const carried = fresh.resetEvery && old.resetEvery ? Math.min(left, old.extraBytes) : left;
  const trafficBytes = plusBytes(plan.trafficBytes, carried);
  return {
    ...fresh,
    ...term,
    trafficBytes,
    resetEvery,
    extraBytes: resetEvery && trafficBytes ? carried : 0,
  };
}

export function applyChange(old: UsedTerms, change: TermsChange, at: number, zone: string): NewTerms {
  const kept = { ...onlyTerms(old), reset: false };
  const now = wholeSecond(at);
  switch (change.kind) {
    case 'start':
      return startingTerms(change.plan, now, zone);
    case 'renew':
      return renewed(old, change, now, zone);
    case 'add_traffic': {
      const extraBytes = old.resetEvery ? old.extraBytes + change.bytes : 0;
      return { ...kept, trafficBytes: plusBytes(old.trafficBytes, change.bytes), extraBytes };
    }
    case 'extend':
      if (timeLeft(old, now) === Infinity) return kept;
      return { ...kept, ...lengthened(old, { days: change.days, hours: null }, now, zone) };
    case 'set':
      return {
        ...kept,
        ...(change.trafficBytes !== undefined && { trafficBytes: change.trafficBytes, extraBytes: 0 }),
        ...(change.expiresAt !== undefined && { expiresAt: change.expiresAt, firstUseMs: null }),
      };
    case 'reset':
      return { ...kept, reset: true };
  }
}
