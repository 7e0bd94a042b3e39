import { books } from '../book/book.ts';
import { nextLink } from '../book/chain.ts';
import type { Actor } from '../access/caller.ts';
import type { Tx } from '../tx.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';

export interface AuditRow extends Actor {
  id: number;
  at: number;
  action: string;
  targetType: string;
  targetId: number | null;
  /** Whose row it is: that reseller and those above it may read it. Null is the operator's alone. */
  resellerId: number | null;
  reason: string | null;
  sentence: string;
  /** JSON, kept as text so that the hash covers exactly what is stored. */
  meta: string;
  hash: string;
}

export const auditRows = new Table<AuditRow>(
  'audit',
  {
    id: column.integer().primary(),
    at: column.bigint(),
    actor: column.text(),
    actedAs: column.text().nullable(),
    address: column.text().nullable(),
    action: column.text(),
    targetType: column.text(),
    targetId: column.integer().nullable(),
    resellerId: column.reference('resellers').nullable(),
    reason: column.text().nullable(),
    sentence: column.text(),
    meta: column.text(),
    hash: column.text(),
  },
  {
    indices: [
      { name: 'audit_target', columns: ['targetType', 'targetId'] },
      { name: 'audit_reseller', columns: ['resellerId'] },
      { name: 'audit_action', columns: ['action', 'id', 'resellerId'] },
      { name: 'audit_by_time', columns: ['at', 'id', 'resellerId'] },
      { name: 'audit_by_actor', synchronize: false },
      { name: 'audit_by_acted_as', synchronize: false },
      { name: 'audit_by_reason', columns: ['reason', 'id', 'resellerId'], where: 'reason IS NOT NULL' },
      { name: 'audit_by_kind', columns: ['targetType', 'id', 'resellerId'] },
    ],
  },
);

export interface AuditTarget {
  type: string;
  id?: number;
  resellerId?: number | null;
}

export interface AuditEvent {
  action: string;
  target: AuditTarget;
  sentence: string;
  reason?: string | null;
  /** Never a secret, a contact detail, or an id from above the target's reseller. */
  meta?: object;
  /** The caller, unless the change follows from a rule or was asked for earlier. */
  by?: Actor;
}

/** A change to what is kept beside the books, on the machine. */
export type SettingChange = Pick<AuditEvent, 'action' | 'sentence' | 'meta'>;

export function auditContent(row: Omit<AuditRow, 'id' | 'hash'>): unknown[] {
  const { at, actor, actedAs, address, action, targetType, targetId, resellerId, reason, sentence, meta } =
    row;
  return [at, actor, actedAs, address, action, targetType, targetId, resellerId, reason, sentence, meta];
}

/** Records a change in the transaction that makes it, and marks its owner's screens out of date. */
export async function audit(tx: Tx, event: AuditEvent): Promise<void> {
  const row = {
    at: tx.now,
    ...(event.by ?? tx.caller.by),
    action: event.action,
    targetType: event.target.type,
    targetId: event.target.id ?? null,
    resellerId: event.target.resellerId ?? null,
    reason: event.reason ?? null,
    // A panel's error text can end up here, and must read back exactly as it was hashed.
    sentence: event.sentence.replace(/[\0\p{Surrogate}]/gu, '\ufffd'),
    meta: JSON.stringify(event.meta ?? {}),
  };
  const link = nextLink(tx.book.lastAuditRow, auditContent(row));
  await tx.db.insert(auditRows, { ...link, ...row });
  await tx.db.update(books, tx.book, { lastAuditRow: link });
  tx.effects.changed.add(row.resellerId);
}
