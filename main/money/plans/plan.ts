import { Refusal } from '../../../contract/errors.ts';
import type { Offer, PlanView } from '../../../contract/methods/plans.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

export type Plan = PlanView;

export const plans = new Table<Plan>('plans', {
  id: column.id(),
  name: column.text(),
  price: column.bigint(),
  days: column.integer().nullable(),
  hours: column.integer().nullable(),
  trafficBytes: column.bigint().nullable(),
  unlimited: column.flag(),
  trial: column.flag(),
  carryOver: column.flag(),
  resetPrice: column.bigint(),
  resellerVisible: column.flag(),
  resellerPrice: column.bigint().nullable(),
  resellerDiscountPercent: column.double().nullable(),
  archived: column.flag(),
  downloadKbps: column.integer().nullable(),
  uploadKbps: column.integer().nullable(),
  startsOnFirstUse: column.flag().default(false),
  resetEvery: column.text().nullable(),
});

/** One reseller's own terms for one plan. */
export interface Override {
  id: number;
  resellerId: number;
  planId: number;
  percent: number | null;
  price: number | null;
}

export const overrides = new Table<Override>(
  'price_overrides',
  {
    id: column.id(),
    resellerId: column.reference('resellers'),
    planId: column.reference('plans'),
    percent: column.double().nullable(),
    price: column.bigint().nullable(),
  },
  { uniques: [{ columns: ['resellerId', 'planId'] }] },
);

export async function findPlan(tx: Tx, id: number): Promise<Plan> {
  const plan = await tx.db.first(plans, sql`id = ${id}`);
  if (!plan) throw new Refusal('not_found', phrase('plans.missing', { id }), 'planId');
  return plan;
}

/** What a buyer may know of a plan. */
export function toOffer(plan: Plan, price: number): Offer {
  const { id, name, days, hours, trafficBytes, unlimited, trial, carryOver, resetPrice } = plan;
  return {
    id,
    name,
    days,
    hours,
    trafficBytes,
    unlimited,
    trial,
    carryOver,
    startsOnFirstUse: plan.startsOnFirstUse,
    resetEvery: plan.resetEvery,
    resetPrice,
    downloadKbps: plan.downloadKbps,
    uploadKbps: plan.uploadKbps,
    price,
    retailPrice: plan.price,
  };
}
