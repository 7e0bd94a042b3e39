import type { TestApp } from '../../../support/app.ts';
import { everyone, operatorOnly, ownerAndAbove, type Cases } from '../case.ts';
import { secretOf, type World } from '../world.ts';

// These books are in memory, so nothing is sent to this address.
const address = 'http://127.0.0.1';

async function ownersGateway({ id }: World, app: TestApp) {
  const own = { resellerId: id.owner, channel: 'whatsapp' } as const;
  await app.call('notices.setGateway', {
    ...own,
    kind: 'zender',
    address,
    account: secretOf('owner'),
    secret: 'x',
  });
  return own;
}

/** Leaves a notice in the log for each party but the operator. */
async function withNotices({ id }: World, app: TestApp) {
  const gateway = { channel: 'whatsapp', kind: 'zender', address, account: secretOf('operator') } as const;
  await app.call('notices.setGateway', { ...gateway, secret: 'x' });
  await app.call('notices.setRule', { kind: 'credit_received', enabled: true, channels: ['whatsapp'] });
  for (const resellerId of Object.values(id)) await app.call('ledger.transfer', { resellerId, amount: 1 });
  return {};
}

const onAChat = (['reseller', 'customer'] as const).map((whose) => ({
  allowed: ownerAndAbove,
  async input({ id }: World, app: TestApp) {
    await app.call('notices.setGateway', {
      channel: 'telegram',
      address,
      account: 'sample_bot',
      secret: '1:x',
    });
    const customer = await app.call('customers.create', { resellerId: id.owner, name: secretOf('owner') });
    const person = whose === 'reseller' ? { resellerId: id.owner } : { customerId: customer.id };
    await app.call('notices.inviteToTelegram', person);
    return person;
  },
}));

const onAWebhook = {
  allowed: operatorOnly,
  async input({ id }: World, app: TestApp) {
    const hook = await app.call('webhooks.create', { name: 'Shop', url: address, resellerId: id.owner });
    return { id: hook.id };
  },
};

export default {
  'notices.gateways': [
    {
      allowed: everyone,
      input: async (world, app) => ownersGateway(world, app).then(() => withNotices(world, app)),
    },
    {
      allowed: ownerAndAbove,
      input: async (world, app) => ({ resellerId: (await ownersGateway(world, app)).resellerId }),
    },
  ],
  'notices.setGateway': [
    {
      allowed: ownerAndAbove,
      input: async (world, app) => ({ ...(await ownersGateway(world, app)), secret: 'y' }),
    },
    {
      allowed: operatorOnly,
      input: async (world, app) => ({ ...(await ownersGateway(world, app)), address }),
    },
  ],
  'notices.removeGateway': { allowed: operatorOnly, input: ownersGateway },
  'notices.sendTest': {
    allowed: ownerAndAbove,
    input: async (world, app) => ({ ...(await ownersGateway(world, app)), to: '+14155550100' }),
  },
  'notices.rules': { allowed: operatorOnly },
  'notices.setRule': { allowed: operatorOnly, input: () => ({ kind: 'quota', enabled: true }) },
  'notices.preview': { allowed: operatorOnly, input: () => ({ kind: 'quota', subject: 'a', body: 'b' }) },
  'notices.log': [
    { allowed: everyone, input: withNotices },
    {
      allowed: ownerAndAbove,
      input: async (world, app) => ({ ...(await withNotices(world, app)), resellerId: world.id.owner }),
    },
  ],
  'notices.resend': {
    allowed: operatorOnly,
    async input(world, app) {
      await withNotices(world, app);
      await app.query('UPDATE messages SET attempts = 1');
      return { id: 1 };
    },
  },
  'notices.telegramChat': onAChat,
  'notices.inviteToTelegram': onAChat,
  'notices.unlinkTelegram': onAChat,
  'webhooks.list': { allowed: operatorOnly },
  'webhooks.create': {
    allowed: operatorOnly,
    input: ({ id }) => ({ name: 'Shop', url: address, resellerId: id.owner }),
  },
  'webhooks.update': onAWebhook,
  'webhooks.replaceSecret': onAWebhook,
  'webhooks.delete': onAWebhook,
  'webhooks.sendTest': onAWebhook,
} satisfies Cases;
