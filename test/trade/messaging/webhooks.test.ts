import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../contract/dates.ts';
import { startReceiver, type Answer, type Received } from '../../stand-ins/gateways.ts';
import { openTestApp, refusal, type TestApp } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';
import { lastMessage, later, patient, timeOut } from './support.ts';

async function listen(app: TestApp, resellerId?: number, answers: Answer[] = []) {
  const { address, requests } = await startReceiver(() => answers.shift() ?? {});
  const hook = await app.call('webhooks.create', {
    name: 'Shop',
    url: `${address}/hook?key=sample-key`,
    resellerId,
  });
  return { ...hook, requests, events: () => requests.map(({ body }) => JSON.parse(body)) };
}

function isSigned({ headers, body }: Received, secret: string) {
  const signed = `${String(headers['tallywire-timestamp'])}.${body}`;
  return (
    headers['tallywire-signature'] === `sha256=${createHmac('sha256', secret).update(signed).digest('hex')}`
  );
}

test('provisioning, suspension and transfers arrive signed and in order', async () => {
  const { app, resellerId, sell } = await memoryShop();
  const { secret, requests, events } = await listen(app);
  const config = await sell();
  await app.call('ledger.transfer', { resellerId, amount: 500 });
  await app.call('resellers.suspend', { id: resellerId });
  await app.core.settle();
  expect(events()).toMatchObject([
    {
      type: 'config.provisioned',
      data: { resellerId, configId: config.id, username: config.username, status: 'active' },
    },
    { type: 'credit.received', data: { resellerId, amount: 500, balance: 210_500 } },
    { type: 'reseller.suspended', data: { resellerId, suspended: true } },
    { type: 'config.disabled', data: { configId: config.id, reason: 'reseller_suspended' } },
  ]);
  expect(requests.map((request) => isSigned(request, secret))).toEqual([true, true, true, true]);
  expect((await app.call('notices.log', { channel: 'webhook', state: 'sent' })).total).toBe(4);
  expect((await app.as(resellerId)('notices.log')).total).toBe(0);
});

test("a subtree's webhook carries nothing from outside it", async () => {
  const app = await openTestApp();
  const outsider = await app.reseller({ name: 'Outsider', balance: 900 });
  const owner = await app.reseller();
  const child = await app.reseller({ parentId: owner });
  const { events } = await listen(app, owner);
  await app.call('ledger.transfer', {
    fromResellerId: outsider,
    resellerId: child,
    amount: 300,
    note: 'Outsider',
  });
  await app.call('ledger.transfer', { fromResellerId: child, resellerId: outsider, amount: 100 });
  await app.call('configs.create', { planId: await app.plan() });
  await app.call('resellers.suspend', { id: outsider });
  await app.core.settle();
  expect(events()).toMatchObject([
    { type: 'credit.received', data: { resellerId: child, amount: 300 } },
    { type: 'credit.sent', data: { resellerId: child, amount: 100 } },
  ]);
  expect(JSON.stringify(events())).not.toContain('Outsider');
});

test('each retry has the same event id and a fresh timestamp, and delays no other webhook', async () => {
  const app = await openTestApp(patient());
  const shaky = await listen(app, undefined, [{ status: 500 }, timeOut]);
  const steady = await listen(app);
  await app.reseller({ balance: 100 });
  await app.core.settle();
  expect(steady.requests).toHaveLength(1);
  for (const wait of [MINUTE, 2 * MINUTE, HOUR]) await later(app, wait);
  const distinct = (header: string) => new Set(shaky.requests.map(({ headers }) => headers[header])).size;
  expect([distinct('tallywire-event-id'), distinct('tallywire-timestamp')]).toEqual([1, 3]);
  expect((await app.call('notices.log', { state: 'sent' })).total).toBe(2);
});

test('the secret is shown once, and a new one signs from then on', async () => {
  const app = await openTestApp();
  const { id, secret, requests } = await listen(app);
  const replaced = await app.call('webhooks.replaceSecret', { id, requestId: 'once' });
  expect(await app.call('webhooks.sendTest', { id })).toEqual({
    state: 'sent',
    error: null,
    errorPhrase: null,
  });
  expect([secret, replaced.secret].map((each) => isSigned(requests[0]!, each))).toEqual([false, true]);
  const stored = [
    await app.call('webhooks.list'),
    await app.query('SELECT * FROM webhooks, requests, audit'),
  ];
  expect(JSON.stringify(stored)).not.toContain('whsec_');
  expect(JSON.stringify([await lastMessage(app), await app.call('audit.list')])).not.toContain('sample-key');
});

test('a paused or deleted webhook, or an event left out, sends nothing', async () => {
  const app = await openTestApp();
  const [paused, deleted, picky] = [await listen(app), await listen(app), await listen(app)];
  await app.call('webhooks.update', { id: paused.id, enabled: false });
  await app.call('webhooks.update', { id: picky.id, events: ['config.failed'] });
  await app.reseller({ balance: 100 });
  await app.call('webhooks.delete', { id: deleted.id });
  await app.core.settle();
  expect([paused, deleted, picky].flatMap(({ requests }) => requests)).toEqual([]);
  expect((await app.call('notices.log')).items).toMatchObject([{ state: 'cancelled' }]);
});

test('an address that is not a web address is refused', async () => {
  const app = await openTestApp();
  const refused = app.call('webhooks.create', { name: 'Shop', url: 'not an address' });
  await expect(refused).rejects.toMatchObject({ ...refusal('invalid_input'), field: 'url' });
});
