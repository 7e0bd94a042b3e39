import { DAY } from '../../../../contract/dates.ts';
import { Refusal } from '../../../../contract/errors.ts';
import type { Parsed } from '../../../../contract/methods.ts';
import type { AuditAction } from '../../../../contract/phrases/actions.ts';
import { phrase, type Phrase } from '../../../../contract/phrases/phrase.ts';
import { requirePermission } from '../../../kernel/access/authorize.ts';
import { resellerOrCaller } from '../../../kernel/access/scope.ts';
import { audit, type AuditTarget } from '../../../kernel/audit/audit.ts';
import { customerInScope, customers, customerTarget } from '../../../kernel/tree/customer.ts';
import { resellers, resellerTarget } from '../../../kernel/tree/reseller.ts';
import type { Transactor, Tx } from '../../../kernel/tx.ts';
import { hashOfToken } from '../../../platform/secrets/tokens.ts';
import { column } from '../../../platform/store/column.ts';
import { sql, type Sql } from '../../../platform/store/sql.ts';
import { Table } from '../../../platform/store/table.ts';
import type { SendLimits } from '../carriers/carrier.ts';
import { readUpdates } from '../carriers/telegram.ts';
import { gatewayFor, proxyOf } from '../gateway.ts';
import { endWaiting } from '../message.ts';

const INVITATION_LASTS = 7 * DAY;

/** The customer if there is one, and otherwise the reseller. */
export interface ChatOwner {
  resellerId: number | null;
  customerId: number | null;
}

interface Chat extends ChatOwner {
  id: number;
  chatId: string | null;
  codeHash: string | null;
  codeExpiresAt: number | null;
}

export const chats = new Table<Chat>(
  'telegram_chats',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    customerId: column.reference('customers').nullable().unique(),
    chatId: column.text().nullable(),
    codeHash: column.text().nullable(),
    codeExpiresAt: column.bigint().nullable(),
  },
  {
    indices: [
      {
        name: 'telegram_chats_reseller',
        columns: ['resellerId'],
        unique: true,
        where: 'customer_id IS NULL',
      },
    ],
  },
);
const noCode = { codeHash: null, codeExpiresAt: null };

export function rowsOf({ resellerId, customerId }: ChatOwner): Sql {
  return customerId === null
    ? sql`reseller_id = ${resellerId} AND customer_id IS NULL`
    : sql`customer_id = ${customerId}`;
}

export const chatOf = ({ db }: Tx, owner: ChatOwner) => db.first(chats, rowsOf(owner));

type ChatInput = Parsed<'notices.telegramChat'>;

async function chatOwnerOf(
  tx: Tx,
  { resellerId, customerId }: ChatInput,
  { toChange = false } = {},
): Promise<ChatOwner> {
  if (customerId !== undefined) {
    const customer = await customerInScope(tx, customerId);
    if (toChange) requirePermission(tx, 'customers.manage');
    return { resellerId: customer.resellerId, customerId };
  }
  const reseller = await resellerOrCaller(tx, resellerId);
  if (!reseller) throw new Refusal('invalid_input', phrase('messaging.namePerson'), 'resellerId');
  if (reseller.id !== tx.caller.reseller?.id)
    requirePermission(tx, toChange ? 'resellers.edit' : 'resellers.view');
  return { resellerId: reseller.id, customerId: null };
}

async function auditChat(tx: Tx, owner: ChatOwner, action: AuditAction, sentence: (name: string) => Phrase) {
  const note = (target: AuditTarget, name: string) => audit(tx, { action, target, sentence: sentence(name) });
  if (owner.customerId !== null) {
    const customer = await tx.db.get(customers, owner.customerId);
    await note(customerTarget(customer), customer.name);
  } else if (owner.resellerId !== null) {
    const reseller = await tx.db.get(resellers, owner.resellerId);
    await note(resellerTarget(reseller), reseller.name);
  }
}

export async function showChat(tx: Tx, input: ChatInput) {
  const chat = await chatOf(tx, await chatOwnerOf(tx, input));
  const available = (await gatewayFor(tx, 'telegram')) !== undefined;
  return { available, chatId: chat?.chatId ?? null, invited: (chat?.codeExpiresAt ?? 0) > tx.now };
}

export async function invite(tx: Tx, input: ChatInput) {
  const owner = await chatOwnerOf(tx, input, { toChange: true });
  const bot = await gatewayFor(tx, 'telegram');
  if (!bot) throw new Refusal('conflict', phrase('messaging.noBot'));
  const code = tx.services.random(18).toString('base64url');
  const open = { codeHash: hashOfToken(code), codeExpiresAt: tx.now + INVITATION_LASTS };
  const chat = await chatOf(tx, owner);
  if (chat) await tx.db.update(chats, chat, open);
  else await tx.db.insert(chats, { ...owner, ...open, chatId: null });
  await auditChat(tx, owner, 'telegram_invited', (name) => phrase('messaging.telegramInvited', { name }));
  return { link: `https://t.me/${bot.account}?start=${code}` };
}

export async function unlink(tx: Tx, input: ChatInput) {
  const owner = await chatOwnerOf(tx, input, { toChange: true });
  const chat = await chatOf(tx, owner);
  if (!chat) return {};
  await tx.db.delete(chats, chat);
  await endWaiting(
    tx,
    sql`channel = 'telegram' AND ${rowsOf(owner)}`,
    'cancelled',
    phrase('messaging.itsChatDisconnected'),
  );
  await auditChat(tx, owner, 'telegram_unlinked', (name) => phrase('messaging.telegramUnlinked', { name }));
  return {};
}

async function accept(tx: Tx, text: string, chatId: number): Promise<void> {
  const code = /^\/start(?:@\w+)? ([\w-]+)$/.exec(text)?.[1];
  const chat =
    code && (await tx.db.first(chats, sql`code_hash = ${hashOfToken(code)} AND code_expires_at > ${tx.now}`));
  if (!chat) return;
  await tx.db.update(chats, chat, { ...noCode, chatId: String(chatId) });
  await auditChat(tx, chat, 'telegram_linked', (name) => phrase('messaging.telegramLinked', { name }));
}

/**
 * A bot cannot start a chat.
 * So while an invitation is open, we ask Telegram who pressed Start, and with which code.
 */
export async function readInvitations(system: Transactor, limits: SendLimits): Promise<void> {
  const bot = await system.read(async (tx) => {
    if (!(await tx.db.exists(sql`SELECT 1 FROM telegram_chats WHERE code_expires_at > ${tx.now}`)))
      return null;
    const gateway = await gatewayFor(tx, 'telegram');
    const token = gateway?.sealedSecret && tx.services.secrets.unseal(gateway.sealedSecret);
    const proxy = gateway && proxyOf(tx, gateway.sealedProxyUrl);
    return gateway && token && proxy !== undefined ? { gateway, token, proxy } : null;
  });
  const updates = bot && (await readUpdates(bot.gateway, bot.token, { ...limits, proxy: bot.proxy }));
  const last = updates?.at(-1);
  if (!bot || !updates || !last) return;
  await system.write(async (tx) => {
    for (const { message } of updates) if (message) await accept(tx, message.text, message.chat.id);
    await tx.db.run(
      sql`UPDATE gateways SET next_update_id = ${last.update_id + 1} WHERE id = ${bot.gateway.id}`,
    );
  });
}
