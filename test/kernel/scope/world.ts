import { GB } from '../../../contract/bytes.ts';
import type { TestApp } from '../../support/app.ts';

/** The operator's own things are named after it too. `outsider` is in another tree altogether. */
export const parties = ['operator', 'parent', 'owner', 'sibling', 'child', 'outsider'] as const;
export type Party = (typeof parties)[number];

/** Goes into every text of a party's, so that a leak shows in any result. */
export const secretOf = (party: Party) => `secret-of-${party}`;

export const visibleTo: Record<Party, readonly Party[]> = {
  operator: parties,
  parent: ['parent', 'owner', 'sibling', 'child'],
  owner: ['owner', 'child'],
  sibling: ['sibling'],
  child: ['child'],
  outsider: ['outsider'],
};

export interface World {
  id: Record<Exclude<Party, 'operator'>, number>;
  panelId: number;
  planId: number;
  /** The owner's: an active config on the panel, and the entry that sold it. */
  configId: number;
  saleId: number;
}

/** One party does some of everything. A feature adds its own kind of activity here. */
export async function trade(app: TestApp, world: Pick<World, 'id' | 'panelId' | 'planId'>, party: Party) {
  const { panelId, planId } = world;
  const resellerId = party === 'operator' ? undefined : world.id[party];
  const secret = secretOf(party);
  if (resellerId)
    await app.call('ledger.transfer', { resellerId, amount: 100_000, note: secret, paidBy: 'on_account' });
  if (resellerId) {
    const { entryId } = await app.call('ledger.payment', { resellerId, amount: 100, note: secret });
    await app.call('invoices.issue', { entryId, kind: 'receipt' });
  }
  const config = await app.call('configs.create', { resellerId, planId, panelId, comment: secret });
  await app.call('configs.create', { resellerId, planId, comment: secret });
  await app.call('orders.create', { resellerId, planId, quantity: 1, comment: secret });
  await app.call('cards.issue', { resellerId, planId, quantity: 1, note: secret });
  await app.call('customers.create', { resellerId, name: secret });
  if (resellerId) {
    await app.call('tickets.create', { resellerId, subject: secret, body: secret });
    const { id } = await app.as(resellerId)('topUps.request', { amount: 100, note: secret });
    await app.call('topUps.approve', { id });
  }
  return config;
}

export async function buildWorld(app: TestApp): Promise<World> {
  await app.call('settings.set', { key: 'reseller.max_depth', value: 5 });
  const { panelId, panel } = await app.memoryPanel();
  const planId = await app.plan({ resetPrice: 100 });
  const add = (party: Party, parentId?: number) =>
    app.reseller({ username: party, phone: secretOf(party), parentId, panelId });
  const parent = await add('parent');
  const owner = await add('owner', parent);
  const id = {
    parent,
    owner,
    sibling: await add('sibling', parent),
    child: await add('child', owner),
    outsider: await add('outsider'),
  };

  let configId = 0;
  for (const party of parties) {
    const config = await trade(app, { id, panelId, planId }, party);
    await app.core.settle();
    panel.use(config.username, GB);
    if (party === 'owner') configId = config.id;
  }
  await app.sync();
  const [sale] = (await app.call('ledger.list', { configId })).items;
  return { id, panelId, planId, configId, saleId: sale!.entryId };
}
