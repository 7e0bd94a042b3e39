import { Refusal } from '../../../../contract/errors.ts';
import { phrase } from '../../../../contract/phrases/phrase.ts';
import { resellerOrCaller } from '../../../kernel/access/scope.ts';
import { audit } from '../../../kernel/audit/audit.ts';
import { describeEdit } from '../../../kernel/audit/edit.ts';
import type { Handlers } from '../../../kernel/feature.ts';
import { ownerChains } from '../../../kernel/tree/tree.ts';
import type { Tx } from '../../../kernel/tx.ts';
import { sql } from '../../../platform/store/sql.ts';
import { sentThrough, TEST_TOPIC } from '../attempt.ts';
import { checkWebAddress } from '../carriers/http.ts';
import { endWaiting } from '../message.ts';
import { delivery } from './events.ts';
import { webhooks, type Webhook } from './webhook.ts';

const MAX_WEBHOOKS = 200;

async function findWebhook(tx: Tx, id: number): Promise<Webhook> {
  const hook = await tx.db.first(webhooks, sql`id = ${id}`);
  if (!hook) throw new Refusal('not_found', phrase('messaging.webhookMissing', { id }));
  return hook;
}

function newSecret({ services }: Tx) {
  const secret = `whsec_${services.random(32).toString('hex')}`;
  return { secret, sealedSecret: services.secrets.seal(secret) };
}

const sentences = {
  webhook_created: 'messaging.webhookAdded',
  webhook_updated: 'messaging.webhookChanged',
  webhook_secret_replaced: 'messaging.webhookSecretReplaced',
  webhook_deleted: 'messaging.webhookDeleted',
} as const;

function auditWebhook(
  tx: Tx,
  { id, name }: Webhook,
  action: keyof typeof sentences,
  meta?: object,
): Promise<void> {
  return audit(tx, {
    action,
    target: { type: 'webhook', id },
    sentence: phrase(sentences[action], { name }),
    meta,
  });
}

export const webhookHandlers = {
  async 'webhooks.list'(tx, paging) {
    const { items, total } = await tx.db.page(webhooks, sql`TRUE`, sql`id`, paging);
    const chains = await ownerChains(tx.db, items);
    const viewOf = ({ id, name, url, events, enabled, resellerId }: Webhook) => {
      const resellerName = chains(resellerId).at(-1)?.name ?? null;
      return { id, name, url, events, enabled, resellerId, resellerName };
    };
    return { items: items.map(viewOf), total };
  },

  async 'webhooks.create'(tx, { name, events, ...input }) {
    const url = checkWebAddress(input.url, 'url').href;
    const resellerId = (await resellerOrCaller(tx, input.resellerId))?.id ?? null;
    if ((await tx.db.number(sql`SELECT COUNT(*) FROM webhooks`)) >= MAX_WEBHOOKS) {
      throw new Refusal('limit_reached', phrase('messaging.tooManyWebhooks', { max: MAX_WEBHOOKS }));
    }
    const { secret, sealedSecret } = newSecret(tx);
    const hook = await tx.db.insert(webhooks, { name, url, events, resellerId, enabled: true, sealedSecret });
    await auditWebhook(tx, hook, 'webhook_created', { resellerId, events });
    return { id: hook.id, secret };
  },

  async 'webhooks.update'(tx, { id, ...input }) {
    const hook = await findWebhook(tx, id);
    const changes = { ...input, url: input.url && checkWebAddress(input.url, 'url').href };
    const edit = describeEdit(hook, changes, ['url']);
    if (edit.changed.length === 0) return {};
    await tx.db.update(webhooks, hook, changes);
    await auditWebhook(tx, hook, 'webhook_updated', edit);
    return {};
  },

  async 'webhooks.replaceSecret'(tx, { id }) {
    const hook = await findWebhook(tx, id);
    const { secret, sealedSecret } = newSecret(tx);
    await tx.db.update(webhooks, hook, { sealedSecret });
    await auditWebhook(tx, hook, 'webhook_secret_replaced');
    return { id, secret };
  },

  async 'webhooks.delete'(tx, { id }) {
    const hook = await findWebhook(tx, id);
    await endWaiting(
      tx,
      sentThrough({ channel: 'webhook', senderId: id }),
      'cancelled',
      phrase('messaging.itsWebhookDeleted'),
    );
    await tx.db.delete(webhooks, hook);
    await auditWebhook(tx, hook, 'webhook_deleted');
    return {};
  },
} satisfies Partial<Handlers>;

export const testOfWebhook = async (tx: Tx, id: number) =>
  delivery(tx, await findWebhook(tx, id), TEST_TOPIC, {});
