import { iso } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { AuditView } from '../../contract/methods/audit.ts';
import { withinDays } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { ownedWithin } from '../resellers/scope.ts';
import { allOf, contains, equals, orderBy, sql } from '../store/sql.ts';
import { auditRows, type AuditRow } from './audit.ts';

function auditView(tx: Tx, row: AuditRow): AuditView {
  const { id, actor, actedAs, action, targetType, targetId, reason, sentence } = row;
  // Where the operator or a parent connects from is not a reseller's to know.
  const address = tx.caller.reseller ? null : row.address;
  const meta: AuditView['meta'] = JSON.parse(row.meta);
  return {
    id,
    at: iso(row.at),
    actor,
    actedAs,
    address,
    action,
    targetType,
    targetId,
    reason,
    sentence,
    meta,
  };
}

export async function listAudit(tx: Tx, input: Parsed<'audit.list'>) {
  const actor = input.actor?.toLowerCase();
  const where = allOf(
    await ownedWithin(tx, sql`reseller_id`, input.resellerId),
    equals(sql`action`, input.action),
    equals(sql`target_type`, input.targetType),
    equals(sql`target_id`, input.targetId),
    equals(sql`reason`, input.reason),
    actor !== undefined && sql`LOWER(actor) = ${actor} OR LOWER(acted_as) = ${actor}`,
    contains(input.search, sql`sentence`),
    withinDays(tx.book, sql`at`, input),
  );
  const { items, total } = await tx.db.page(
    auditRows,
    where,
    orderBy([sql`id`], input.descending ?? true),
    input,
  );
  return { items: items.map((row) => auditView(tx, row)), total };
}
