import { wholeSecond } from '../../../contract/dates.ts';
import type { ConfigStatus, OffReason, WanCheck } from '../../../contract/methods/configs.ts';
import type { ResetPeriod } from '../../../contract/panel-kinds.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Limits, Term } from '../../panels/adapter.ts';
import type { Table } from '../../platform/store/table.ts';

/** What a config is good for. A purchase replaces these together. */
export interface Terms extends Term {
  planId: number | null;
  trial: boolean;
  startsAt: number;
  /** Null is unlimited. Under a schedule it is for each period. */
  trafficBytes: number | null;
  resetEvery: ResetPeriod | null;
  /** The part of a scheduled limit that was bought once, and does not come back with a reset. */
  extraBytes: number;
  /** A line's speed. Both are null where there is no limit. */
  downloadKbps: number | null;
  uploadKbps: number | null;
}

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
  /** Ids come round again after a restored backup; this does not. */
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
  /** Toward its own limit. It follows the panel's counter through every reset, whoever made it. */
  usedBytes: number;
  /** What was used of these terms and then brought back by resets. */
  restoredBytes: number;
  /** No reset hides a byte from this, and quotas count the same bytes. */
  lifetimeBytes: number;
  staticIp: string | null;
  /** A line's password. Null for one that was taken over, whose password only the router knows. */
  sealedPassword: string | null;
  wanCheck: WanCheck;
  createdAt: number;
}

export const configs: Table<Config> = {
  name: 'configs',
  flags: ['freeForm', 'trial'],
  json: ['serviceIds', 'reasons'],
};

/** Delivered and not deleted, so its reasons to be off decide its status. */
export const DELIVERED: ConfigStatus[] = ['active', 'disabled', 'expired'];
export const LIVE: ConfigStatus[] = ['provisioning', ...DELIVERED];

export function configTarget({ id, resellerId }: Pick<Config, 'id' | 'resellerId'>): AuditTarget {
  return { type: 'config', id, resellerId };
}
