import type { PlanView } from '../../../contract/methods/plans.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';

/** A plan as its editor holds it: each choice between fields is a value of its own. */
export interface PlanValues {
  name: string;
  price: number | null;
  duration: number | null;
  unit: 'days' | 'hours';
  traffic: 'limited' | 'unlimited' | 'booksOnly';
  trafficBytes: number | null;
  startsOnFirstUse: boolean;
  resetEvery: ResetPeriod | null;
  resellerVisible: boolean;
  pricing: 'fixed' | 'discount';
  resellerPrice: number | null;
  resellerDiscountPercent: number | null;
  trial: boolean;
  carryOver: boolean;
  resetPrice: number | null;
  /** Typed in Mbit/s, under the names that a refusal points at. */
  downloadKbps: number | null;
  uploadKbps: number | null;
}

export const blankPlan: PlanValues = {
  name: '',
  price: null,
  duration: 30,
  unit: 'days',
  traffic: 'limited',
  trafficBytes: null,
  startsOnFirstUse: false,
  resetEvery: null,
  resellerVisible: true,
  pricing: 'fixed',
  resellerPrice: null,
  resellerDiscountPercent: null,
  trial: false,
  carryOver: true,
  resetPrice: null,
  downloadKbps: null,
  uploadKbps: null,
};

export function toValues({
  id: _id,
  archived: _archived,
  days,
  hours,
  unlimited,
  ...plan
}: PlanView): PlanValues {
  return {
    ...plan,
    duration: days ?? hours,
    unit: days === null ? 'hours' : 'days',
    traffic: unlimited ? 'unlimited' : plan.trafficBytes === null ? 'booksOnly' : 'limited',
    pricing: plan.resellerDiscountPercent === null ? 'fixed' : 'discount',
    resetPrice: plan.resetPrice || null,
    downloadKbps: plan.downloadKbps && plan.downloadKbps / 1000,
    uploadKbps: plan.uploadKbps && plan.uploadKbps / 1000,
  };
}

export function toInput({ duration, unit, traffic, pricing, ...values }: PlanValues) {
  return {
    ...values,
    price: values.price ?? 0,
    days: unit === 'days' ? duration : null,
    hours: unit === 'hours' ? duration : null,
    unlimited: traffic === 'unlimited',
    trafficBytes: traffic === 'limited' ? values.trafficBytes : null,
    startsOnFirstUse: traffic !== 'booksOnly' && values.startsOnFirstUse,
    resetEvery: traffic === 'limited' ? values.resetEvery : null,
    resellerPrice: pricing === 'fixed' ? values.resellerPrice : null,
    resellerDiscountPercent: pricing === 'discount' ? values.resellerDiscountPercent : null,
    resetPrice: values.resetPrice ?? 0,
    downloadKbps: values.downloadKbps && Math.round(values.downloadKbps * 1000),
    uploadKbps: values.uploadKbps && Math.round(values.uploadKbps * 1000),
  };
}
