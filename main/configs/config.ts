import type { ConfigStatus, OffReason, WanCheck } from '../../contract/methods/configs.ts';
import type { AuditTarget } from '../audit/audit.ts';
import type { Table } from '../store/table.ts';

/** What a config is good for. A purchase replaces these together. */
export interface Terms {
  planId: number | null;
  trial: boolean;
  startsAt: number;
  expiresAt: number | null;
  /** Null is unlimited. */
  trafficBytes: number | null;
  /** What these terms cost, which a plan change gives a share of back. */
  paid: number;
  /** A line's speed. Both are null where there is no limit. */
  downloadKbps: number | null;
  uploadKbps: number | null;
}

/** The terms alone, out of anything that has them. */
export function onlyTerms(terms: Terms): Terms {
  const { planId, trial, startsAt, expiresAt, trafficBytes, paid, downloadKbps, uploadKbps } = terms;
  return { planId, trial, startsAt, expiresAt, trafficBytes, paid, downloadKbps, uploadKbps };
}

export const NO_SPEED = { downloadKbps: null, uploadKbps: null };

/** The three things that the books set on a panel's user. */
export interface PanelState {
  enabled: boolean;
  limitBytes: number | null;
  expiresAt: number | null;
}

/** What the panel has in place of what it last confirmed. Only the fields that differ are present. */
export interface Differences {
  missing?: true;
  off?: true;
  /** Found on by restored books that want it off. They may be the stale side, so it is left on. */
  on?: true;
  limitBytes?: number | null;
  expiresAt?: number | null;
}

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
  /** Since the last renewal or reset made here. A reset on the panel does not lower it. */
  usedBytes: number;
  lifetimeBytes: number;
  /** Its user was created on the panel, and we have not removed it. */
  onPanel: boolean;
  remoteIdentity: string | null;
  /** The panel's counter as last booked. Null for an adopted user until it is first read. */
  counter: number | null;
  /** Stands for the user as last read, so that a pass can skip it when nothing moved. */
  lastReading: string | null;
  confirmed: PanelState | null;
  /** Sent without an answer yet. Finding it on the panel later is no difference. */
  requested: PanelState | null;
  differences: Differences | null;
  cutByPanel: boolean;
  subscriptionUrl: string | null;
  staticIp: string | null;
  /** A line's password. Null for one that was taken over, whose password only the router knows. */
  sealedPassword: string | null;
  /** The connection that `counter` belongs to, on a router that counts each one afresh. */
  connectionId: string | null;
  online: boolean;
  /** The address of the connection that is up. */
  address: string | null;
  wanCheck: WanCheck;
  pingedAt: number;
  /** It is online, but did not answer its router's last ping. */
  unreachable: boolean;
  createdAt: number;
}

export const configs: Table<Config> = {
  name: 'configs',
  flags: ['freeForm', 'trial', 'onPanel', 'cutByPanel', 'online', 'unreachable'],
  json: ['serviceIds', 'reasons', 'confirmed', 'requested', 'differences'],
};

/** Delivered and not deleted, so its reasons to be off decide its status. */
export const DELIVERED: ConfigStatus[] = ['active', 'disabled', 'expired'];
export const LIVE: ConfigStatus[] = ['provisioning', ...DELIVERED];

export function configTarget({ id, resellerId }: Pick<Config, 'id' | 'resellerId'>): AuditTarget {
  return { type: 'config', id, resellerId };
}
