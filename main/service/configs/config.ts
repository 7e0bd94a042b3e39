import { z } from 'zod';
import { wholeSecond } from '../../../contract/dates.ts';
import type { ConfigStatus, OffReason, WanCheck } from '../../../contract/methods/configs.ts';
import { resetPeriod } from '../../../contract/panel-kinds.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Limits } from '../../panels/adapter.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

/** What a config is good for. A purchase replaces these together. */
export const termsSchema = z.object({
  planId: z.number().nullable(),
  trial: z.boolean(),
  startsAt: z.number(),
  expiresAt: z.number().nullable(),
  firstUseMs: z.number().nullable(),
  /** Null is unlimited. Under a schedule it is for each period. */
  trafficBytes: z.number().nullable(),
  resetEvery: resetPeriod.nullable(),
  /** The part of a scheduled limit that was bought once, and does not come back with a reset. */
  extraBytes: z.number(),
  /** A line's speed. Both are null where there is no limit, and absent in jobs stored before plans had speeds. */
  downloadKbps: z.number().nullable().default(null),
  uploadKbps: z.number().nullable().default(null),
});
export type Terms = z.infer<typeof termsSchema>;

/** The terms alone, out of anything that has them. */
export function onlyTerms(terms: Terms): Terms {
  const { planId, trial, startsAt, expiresAt, firstUseMs, trafficBytes, resetEvery, extraBytes } = terms;
  const { downloadKbps, uploadKbps } = terms;
  const allowance = { trafficBytes, resetEvery, extraBytes };
  return { planId, trial, startsAt, expiresAt, firstUseMs, ...allowance, downloadKbps, uploadKbps };
}

/** Terms that no plan gave: those of a free-form config, or of a user that was taken over. */
export function ownTerms(now: number, { limitBytes, ...limits }: Partial<Limits>): Terms {
  const { expiresAt = null, firstUseMs = null, resetEvery = null } = limits;
  return {
    planId: null,
    trial: false,
    startsAt: wholeSecond(now),
    expiresAt,
    firstUseMs,
    trafficBytes: limitBytes ?? null,
    resetEvery,
    extraBytes: 0,
    downloadKbps: null,
    uploadKbps: null,
  };
}

/** What was sold. Its user on a panel is a `Home`. */
export interface Config extends Terms {
  id: number;
  /** Unique for ever, unlike `id`, which a restored backup can give out again. */
  uid: string;
  username: string;
  resellerId: number | null;
  customerId: number | null;
  panelId: number | null;
  orderId: number | null;
  serviceIds: string[] | null;
  comment: string;
  freeForm: boolean;
  status: ConfigStatus;
  reasons: OffReason[];
  /** The depth of whoever switched it off by hand. */
  disabledBy: number | null;
  /** It was sold on the panel past its reseller's credit limit, under a link that then cuts. */
  unpaid: boolean;
  /** Toward its own limit. It follows the panel's counter through every reset, whoever made it. */
  usedBytes: number;
  /** What was used of these terms and then brought back by resets. */
  restoredBytes: number;
  /** All the traffic it ever used. Resets do not lower it, and quotas count the same bytes. */
  lifetimeBytes: number;
  staticIp: string | null;
  /** A line's password. Null for one that was taken over, whose password only the router knows. */
  sealedPassword: string | null;
  wanCheck: WanCheck;
  createdAt: number;
}

export const configs = new Table<Config>(
  'configs',
  {
    id: column.id(),
    uid: column.text(),
    username: column.text(),
    resellerId: column.reference('resellers').nullable(),
    customerId: column.reference('customers').nullable(),
    panelId: column.reference('panels').nullable(),
    planId: column.reference('plans').nullable(),
    orderId: column.reference('orders').nullable(),
    serviceIds: column.json().nullable(),
    comment: column.text(),
    freeForm: column.flag(),
    trial: column.flag(),
    status: column.text(),
    reasons: column.json(),
    disabledBy: column.integer().nullable(),
    unpaid: column.flag().default(false),
    startsAt: column.bigint(),
    expiresAt: column.bigint().nullable(),
    trafficBytes: column.bigint().nullable(),
    usedBytes: column.bigint(),
    lifetimeBytes: column.bigint(),
    createdAt: column.bigint(),
    staticIp: column.text().nullable(),
    downloadKbps: column.integer().nullable(),
    uploadKbps: column.integer().nullable(),
    sealedPassword: column.text().nullable(),
    wanCheck: column.text().default('inherit'),
    firstUseMs: column.bigint().nullable(),
    resetEvery: column.text().nullable(),
    extraBytes: column.bigint().default(0),
    restoredBytes: column.bigint().default(0),
  },
  {
    indices: [
      { name: 'configs_unpaid', columns: ['id'], where: 'unpaid' },
      { name: 'configs_expiry', columns: ['status', 'expiresAt'] },
      { name: 'configs_order', columns: ['orderId'], where: 'order_id IS NOT NULL' },
      {
        name: 'configs_static_ip',
        columns: ['staticIp'],
        unique: true,
        where: "static_ip IS NOT NULL AND status <> 'deleted'",
      },
      {
        name: 'configs_by_username',
        columns: ['username', 'id', 'status', 'resellerId'],
        where: "status <> 'deleted'",
      },
      { name: 'configs_by_status', columns: ['status', 'id', 'resellerId'], where: "status <> 'deleted'" },
      { name: 'configs_by_usage', columns: ['usedBytes', 'id', 'resellerId'], where: "status <> 'deleted'" },
      {
        name: 'configs_by_expiry',
        columns: ['expiresAt', 'id', 'status', 'resellerId'],
        where: "status <> 'deleted'",
      },
      { name: 'configs_by_plan', columns: ['planId', 'id', 'resellerId'], where: "status <> 'deleted'" },
      {
        name: 'configs_by_panel',
        columns: ['panelId', 'status', 'resellerId'],
        where: "status <> 'deleted'",
      },
      { name: 'configs_customer', columns: ['customerId', 'status'], where: 'customer_id IS NOT NULL' },
      {
        name: 'configs_active_by_owner',
        columns: ['resellerId', 'status', 'expiresAt'],
        where: "status = 'active'",
      },
      {
        name: 'configs_nearly_used',
        columns: ['status', 'id', 'trafficBytes'],
        where: 'used_bytes * 5 >= traffic_bytes * 4',
      },
      { name: 'configs_reseller', columns: ['resellerId', 'status', 'panelId', 'planId', 'expiresAt'] },
      { name: 'configs_uid', columns: ['uid'] },
      { name: 'configs_without_plan', columns: ['id'], where: 'plan_id IS NULL AND NOT free_form' },
    ],
  },
);

/** Delivered and not deleted, so its reasons to be off decide its status. */
export const DELIVERED: ConfigStatus[] = ['active', 'disabled', 'expired'];
export const LIVE: ConfigStatus[] = ['provisioning', ...DELIVERED];

export function configTarget({ id, resellerId }: Pick<Config, 'id' | 'resellerId'>): AuditTarget {
  return { type: 'config', id, resellerId };
}
