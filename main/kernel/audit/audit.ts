import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { verbatim, type Phrase } from '../../../contract/phrases/phrase.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import { column } from '../../platform/store/column.ts';
import { Table } from '../../platform/store/table.ts';
import type { Actor } from '../access/caller.ts';
import { books } from '../book/book.ts';
import { nextChainEnd } from '../book/chain.ts';
import type { Tx } from '../tx.ts';

export interface AuditRow extends Actor {
  id: number;
  at: number;
  action: string;
  targetType: string;
  targetId: number | null;
  /** The row's owner. That reseller and those above it may read it. With null, only the operator may. */
  resellerId: number | null;
  reason: string | null;
  /** In English. */
  sentence: string;
  /** These two are JSON, kept as text so that the hash covers exactly what is stored. Rows of 0.1.0 have no phrase. */
  sentencePhrase: string | null;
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
    sentencePhrase: column.text().nullable(),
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
  action: AuditAction;
  target: AuditTarget;
  sentence: Phrase;
  reason?: string | null;
  /** Never a secret, a contact detail, or an id from above the target's reseller. */
  meta?: object;
  /** Who made the change, if not the caller: for one that a rule caused, or that someone asked for earlier. */
  by?: Actor;
}

/** A change to a setting that is stored on this machine rather than in the books. */
export type SettingChange = Pick<AuditEvent, 'action' | 'sentence' | 'meta'>;

export function auditContent(row: Omit<AuditRow, 'id' | 'hash'>): unknown[] {
  const { at, actor, actedAs, address, action, targetType, targetId, resellerId, reason, sentence, meta } =
    row;
  const content = [
    at,
    actor,
    actedAs,
    address,
    action,
    targetType,
    targetId,
    resellerId,
    reason,
    sentence,
    meta,
  ];
  return row.sentencePhrase === null ? content : [...content, row.sentencePhrase];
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
    // A panel's error may hold characters that the database would alter, which would break the row's hash.
    sentence: inEnglish(event.sentence).replace(/[\0\p{Surrogate}]/gu, '\ufffd'),
    sentencePhrase: JSON.stringify(event.sentence),
    meta: JSON.stringify(event.meta ?? {}),
  };
  const end = nextChainEnd(tx.book.lastAuditRow, auditContent(row));
  await tx.db.insert(auditRows, { ...end, ...row });
  await tx.db.update(books, tx.book, { lastAuditRow: end });
  tx.effects.changed.add(row.resellerId);
}

export function sentenceOf({ sentence, sentencePhrase }: Pick<AuditRow, 'sentence' | 'sentencePhrase'>) {
  const said: Phrase = sentencePhrase === null ? verbatim(sentence) : JSON.parse(sentencePhrase);
  return { sentence, sentencePhrase: said };
}
