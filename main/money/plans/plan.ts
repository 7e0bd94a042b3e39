import { Refusal } from '../../../contract/errors.ts';
import type { Offer, PlanView } from '../../../contract/methods/plans.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import type { Table } from '../../platform/store/table.ts';

export type Plan = PlanView;

export const plans: Table<Plan> = {
  name: 'plans',
  flags: ['unlimited', 'trial', 'carryOver', 'startsOnFirstUse', 'resellerVisible', 'archived'],
};

/** One reseller's own terms for one plan. */
export interface Override {
  id: number;
  resellerId: number;
  planId: number;
  percent: number | null;
  price: number | null;
}

export const overrides: Table<Override> = { name: 'price_overrides' };

export async function findPlan(tx: Tx, id: number): Promise<Plan> {
  const plan = await tx.db.first(plans, sql`id = ${id}`);
  if (!plan) throw new Refusal('not_found', `There is no plan ${id}.`, 'planId');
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
