import { z } from 'zod';
import {
  byId,
  created,
  done,
  id,
  MAX_BULK,
  name,
  pageOf,
  paging,
  percent,
  positiveBytes,
  price,
  search,
} from '../fields.ts';
import { command, query } from '../method.ts';
import { resetPeriod } from '../panel-kinds.ts';

/** The step of the pricing order that gave a price. */
const priceSource = z.enum(['override_percent', 'override_price', 'plan_percent', 'plan_price', 'retail']);
export type PriceSource = z.infer<typeof priceSource>;

const hiddenReason = z.enum(['archived', 'not_visible', 'not_allowed', 'no_price']);
export type HiddenReason = z.infer<typeof hiddenReason>;

/** One reseller and one plan: a price with its source, or why there is none. */
const priceCell = z.object({
  planId: id,
  price: z.int().nullable(),
  source: priceSource.nullable(),
  hiddenBecause: hiddenReason.nullable(),
  /** The name of the reseller, this one or one above it, whose allowed plans leave the plan out. */
  restrictedAt: z.string().nullable(),
  override: z.object({ percent: z.number().nullable(), price: z.int().nullable() }),
});
export type PriceCell = z.infer<typeof priceCell>;

const MAX_GRID_PLANS = 50;

const terms = {
  id,
  name: z.string(),
  days: z.int().nullable(),
  hours: z.int().nullable(),
  /** With neither a limit nor `unlimited`, the plan is for the books only. */
  trafficBytes: z.int().nullable(),
  unlimited: z.boolean(),
  trial: z.boolean(),
  /** On renewal, leftover days and traffic are added to, not replaced. */
  carryOver: z.boolean(),
  /** The term starts at the customer's first connection. */
  startsOnFirstUse: z.boolean(),
  /** The traffic limit is for each such period, and the panel starts the usage again. */
  resetEvery: resetPeriod.nullable(),
  resetPrice: z.int(),
  /** The speed of a line on a router. Both are null where there is no limit. */
  downloadKbps: z.int().nullable(),
  uploadKbps: z.int().nullable(),
};

const plan = z.object({
  ...terms,
  price: z.int(),
  resellerVisible: z.boolean(),
  resellerPrice: z.int().nullable(),
  resellerDiscountPercent: z.number().nullable(),
  archived: z.boolean(),
});
export type PlanView = z.infer<typeof plan>;

export const offer = z.object({ ...terms, price: z.int(), retailPrice: z.int() });
export type Offer = z.infer<typeof offer>;

export const MAX_KBPS = 100_000_000;
const kbps = z.int().min(1).max(MAX_KBPS).nullable().optional();

const editable = {
  downloadKbps: kbps,
  uploadKbps: kbps,
  days: z.int().min(1).max(3660).nullable().optional(),
  hours: z.int().min(1).max(8784).nullable().optional(),
  trafficBytes: positiveBytes.nullable().optional(),
  unlimited: z.boolean().optional(),
  trial: z.boolean().optional(),
  carryOver: z.boolean().optional(),
  startsOnFirstUse: z.boolean().optional(),
  resetEvery: resetPeriod.nullable().optional(),
  resetPrice: price.optional(),
  resellerVisible: z.boolean().optional(),
  resellerPrice: price.nullable().optional(),
  resellerDiscountPercent: percent.nullable().optional(),
};

export const planMethods = {
  'plans.create': command({
    summary: 'Add a plan that lasts a number of days or of hours.',
    access: 'operator',
    input: z.strictObject({ name, price, ...editable }),
    output: created,
  }),
  'plans.update': command({
    summary: 'Edit or archive a plan. What was sold keeps its price and terms.',
    access: 'operator',
    input: z.strictObject({
      id,
      name: name.optional(),
      price: price.optional(),
      archived: z.boolean().optional(),
      ...editable,
    }),
    output: plan,
  }),
  'plans.get': query({ summary: 'Read a plan.', access: 'operator', input: byId, output: plan }),
  'plans.list': query({
    summary: 'List plans with their pricing rules.',
    access: 'operator',
    input: z.strictObject({ search, archived: z.boolean().default(false), ...paging }),
    output: pageOf(plan),
  }),
  'plans.offers': query({
    summary: 'List the plans that a reseller (by default the caller) can buy, at its own price.',
    access: 'anyone',
    input: z.strictObject({ resellerId: id.optional(), ...paging }),
    output: pageOf(offer),
  }),
  'plans.quote': query({
    summary: "Give a reseller's price for a plan, or the retail price for the operator's own sale.",
    access: 'anyone',
    input: z.strictObject({ planId: id, resellerId: id.optional() }),
    output: z.object({ price: z.int(), source: priceSource }),
  }),
  'plans.grid': query({
    summary: 'List resellers by name, each with its price for the given plans and where that comes from.',
    access: 'operator',
    input: z.strictObject({ planIds: z.array(id).max(MAX_GRID_PLANS), search, ...paging }),
    output: pageOf(
      z.object({
        id,
        name: z.string(),
        username: z.string(),
        parentName: z.string().nullable(),
        cells: z.array(priceCell),
      }),
    ),
  }),
  'plans.prices': query({
    summary: "List the plans on sale, each with one reseller's price and where that comes from.",
    access: 'operator',
    input: z.strictObject({ resellerId: id, ...paging }),
    output: pageOf(plan.extend({ cell: priceCell })),
  }),
  'plans.allowed': query({
    summary: 'Give the plans that a reseller is restricted to, or null if it has no restriction of its own.',
    access: 'operator',
    input: z.strictObject({ resellerId: id }),
    output: z.object({ planIds: z.array(id).nullable() }),
  }),
  'plans.setAllowed': command({
    summary: 'Restrict a reseller and its subtree to these plans. Null lifts the restriction.',
    access: 'operator',
    input: z.strictObject({ resellerId: id, planIds: z.array(id).max(MAX_BULK).nullable() }),
    output: done,
  }),
  'plans.setOverride': command({
    summary: "Replace a reseller's own percent or price for a plan. With neither, remove it.",
    access: 'operator',
    input: z.strictObject({
      planId: id,
      resellerId: id,
      percent: percent.nullable().optional(),
      price: price.nullable().optional(),
    }),
    output: done,
  }),
};
