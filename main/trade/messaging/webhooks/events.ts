import { iso } from '../../../../contract/dates.ts';
import type { WebhookEvent } from '../../../../contract/methods/webhooks.ts';
import type { AuditAction } from '../../../../contract/phrases/actions.ts';
import type { AuditRow } from '../../../kernel/audit/audit.ts';
import { idsOnPath, resellers, suspensionOf, type Reseller } from '../../../kernel/tree/reseller.ts';
import { chainOf, ownerOf } from '../../../kernel/tree/tree.ts';
import type { Tx } from '../../../kernel/tx.ts';
import { sql } from '../../../platform/store/sql.ts';
import { configs } from '../../../service/configs/config.ts';
import { newReference, queueMessage, type MessageDraft } from '../message.ts';
import type { WalletMove } from '../notices/credit.ts';
import { webhooks, type Webhook } from './webhook.ts';

const eventOfAction = new Map<string, WebhookEvent>([
  ['config_created', 'config.provisioned'],
  ['config_change_refused', 'config.failed'],
  ['config_renewed', 'config.renewed'],
  ['config_auto_disabled', 'config.disabled'],
  ['config_manual_disabled', 'config.disabled'],
  ['config_auto_enabled', 'config.enabled'],
  ['config_manual_enabled', 'config.enabled'],
  ['config_deleted', 'config.deleted'],
  ['config_released', 'config.deleted'],
  ['reseller_suspended', 'reseller.suspended'],
  ['reseller_activated', 'reseller.activated'],
] satisfies [AuditAction, WebhookEvent][]);
export const announcedActions = [...eventOfAction.keys()];

/** An event holds one owner's data and no free text, so any webhook whose subtree has that owner may get it. */
interface BookEvent {
  type: WebhookEvent;
  owner: Reseller | null;
  data: object;
}

async function fromAudit(tx: Tx, row: AuditRow): Promise<BookEvent | null> {
  const type = eventOfAction.get(row.action);
  if (!type || row.targetId === null) return null;
  if (row.targetType === 'reseller') {
    const owner = await tx.db.get(resellers, row.targetId);
    const suspended = suspensionOf(await chainOf(tx.db, owner)) !== null;
    return { type, owner, data: { reason: row.reason, suspended } };
  }
  const meta: Record<string, unknown> = JSON.parse(row.meta);
  // An adopted user was on its panel already, so nothing was provisioned.
  if (type === 'config.provisioned' && !('remote_success' in meta)) return null;
  if (type === 'config.failed' && meta.change !== 'create') return null;
  const config = await tx.db.get(configs, row.targetId);
  const { id: configId, username, status, orderId, planId, customerId, trafficBytes } = config;
  const terms = { planId, trafficBytes, expiresAt: iso(config.expiresAt) };
  const data = { configId, username, status, orderId, customerId, ...terms, reason: row.reason };
  return { type, owner: await ownerOf(tx.db, config), data };
}

async function fromMove(
  tx: Tx,
  { resellerId, received, entryId, type, reversesId }: WalletMove,
): Promise<BookEvent> {
  const owner = await tx.db.get(resellers, resellerId);
  const { unit, decimals } = tx.book;
  const money = { amount: Math.abs(received), balance: owner.balance, unit, decimals };
  const data = { entryId, entryType: type, reversesId, ...money };
  return { type: received > 0 ? 'credit.received' : 'credit.sent', owner, data };
}

/** The message has no reseller, because only the operator may see a webhook's address and deliveries. */
export function delivery(tx: Tx, hook: Webhook, type: string, data: object): MessageDraft {
  const reference = newReference(tx);
  return {
    channel: 'webhook',
    senderId: hook.id,
    topic: type,
    reference,
    // The rest of the address may hold a token.
    recipient: new URL(hook.url).host,
    recipientName: hook.name,
    subject: type,
    body: JSON.stringify({ id: reference, type, at: iso(tx.now), data }),
  };
}

export async function queueEvents(tx: Tx, rows: AuditRow[], moves: WalletMove[]): Promise<void> {
  const hooks =
    rows.length + moves.length === 0 ? [] : await tx.db.select(webhooks, sql`enabled ORDER BY id`);
  if (hooks.length === 0) return;
  async function queue(event: BookEvent | null): Promise<void> {
    if (!event) return;
    const { type, owner, data } = event;
    const above = owner ? idsOnPath(owner.path) : [];
    for (const hook of hooks) {
      if (!hook.events.includes(type) || (hook.resellerId !== null && !above.includes(hook.resellerId)))
        continue;
      await queueMessage(tx, delivery(tx, hook, type, { resellerId: owner?.id ?? null, ...data }));
    }
  }
  for (const move of moves) await queue(await fromMove(tx, move));
  for (const row of rows) await queue(await fromAudit(tx, row));
}
