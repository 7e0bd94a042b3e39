import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { auditRows, type AuditRow } from '../../kernel/audit/audit.ts';
import type { Tx, Baseline } from '../../kernel/tx.ts';
import { sql, unindexed } from '../../platform/store/sql.ts';
import { endWaiting } from './message.ts';
import { walletMovesSince } from './notices/credit.ts';
import { rowsOf } from './notices/telegram-chats.ts';
import { noticeChanges } from './notices/watches.ts';
import { announcedActions, queueEvents } from './webhooks/events.ts';

const ERASURES: string[] = [
  'reseller_purged',
  'customer_deleted',
  'customer_converted',
] satisfies AuditAction[];
const IMPORT: AuditAction = 'file_imported';

// The database would otherwise search its index of actions through all of history.
const needsFollowUp = unindexed(sql`action IN ${[...announcedActions, ...ERASURES, IMPORT]}`);
const anyListener = sql`SELECT 1 FROM notice_rules WHERE enabled UNION ALL SELECT 1 FROM webhooks WHERE enabled`;

/** Erased contact details leave no copy in the delivery log. */
async function forget(tx: Tx, { targetType, targetId }: AuditRow): Promise<void> {
  const theirs = targetType === 'customer' ? sql`customer_id = ${targetId}` : sql`reseller_id = ${targetId}`;
  await endWaiting(tx, theirs, 'cancelled', phrase('messaging.recipientErased'));
  await tx.db.run(sql`UPDATE messages SET recipient = '', last_error = NULL WHERE ${theirs}`);
  const person = { resellerId: targetId, customerId: targetType === 'customer' ? targetId : null };
  await tx.db.run(sql`DELETE FROM telegram_chats WHERE ${rowsOf(person)}`);
  if (targetType === 'reseller') await tx.db.run(sql`DELETE FROM gateways WHERE ${theirs}`);
}

/**
 * Queues the notices and webhook events that a change's audit rows and entries call for.
 * They commit with it, and no use case has to remember them.
 */
export async function followUp(tx: Tx, before: Baseline): Promise<void> {
  if (tx.book.lastAuditRow.id === before.auditRow) return;

  const rows = await tx.db.select(auditRows, sql`id > ${before.auditRow} AND ${needsFollowUp} ORDER BY id`);
  for (const row of rows) if (ERASURES.includes(row.action)) await forget(tx, row);
  const posted = tx.book.lastEntry.id !== before.entry;
  if ((rows.length === 0 && !posted) || !(await tx.db.exists(anyListener))) return;

  // Imported rows are history, so nobody is notified of them.
  const isNews = !rows.some(({ action }) => action === IMPORT);
  const moves = posted && isNews ? await walletMovesSince(tx, before.entry) : [];
  const suspensions = rows.some(
    ({ action }) => action === 'reseller_suspended' || action === 'reseller_activated',
  );
  await noticeChanges(tx, { moves, balances: posted, suspensions, isNews });
  if (isNews) await queueEvents(tx, rows, moves);
}
