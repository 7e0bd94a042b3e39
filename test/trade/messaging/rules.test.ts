import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, HOUR, MINUTE } from '../../../contract/dates.ts';
import type { RuleKind } from '../../../contract/methods/notices.ts';
import { wordingFor } from '../../../contract/phrases/wording.ts';
import { startZender } from '../../stand-ins/gateways.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { giveQuota, memoryShop } from '../../support/shop.ts';
import { lastMessage, later } from './support.ts';

const [RESELLER, CUSTOMER] = ['+14155550100', '+14155550101'];

async function shopWithNotices() {
  const [shop, zender] = [await memoryShop(), await startZender()];
  const { app, resellerId } = shop;
  await app.call('notices.setGateway', zender.gateway);
  await app.call('resellers.update', { id: resellerId, name: 'Harbor', phone: RESELLER });
  const customer = await app.call('customers.create', { resellerId, name: 'Dana', phone: CUSTOMER });
  const config = await shop.sell();
  await app.call('configs.update', { id: config.id, customerId: customer.id });
  return {
    ...shop,
    config,
    customer,
    faults: zender.faults,
    switchOn: (kind: RuleKind, body: string) =>
      app.call('notices.setRule', { kind, enabled: true, channels: ['whatsapp'], body }),
    /** What went out since it was last asked. Two passes show that nothing repeats. */
    async sent() {
      await app.sync();
      await app.sync();
      return zender.taken.splice(0).map(({ recipient, message }) => `${recipient} ${message}`);
    },
  };
}

test('expiry is announced once to reseller and customer, and again after a renewal', async () => {
  const { app, config, resellerId, switchOn, sent } = await shopWithNotices();
  await app.call('branding.set', { resellerId, name: 'Harbor VPN', colour: '#336699', phone: '' });
  await switchOn('expiring', '{name} of {seller}: {date}');
  app.clock.advance(26 * DAY);
  expect(await sent()).toEqual([]);
  app.clock.advance(DAY + HOUR);
  expect(await sent()).toEqual([
    `${RESELLER} Harbor of Sample Net: 2026-03-31`,
    `${CUSTOMER} Dana of Harbor VPN: 2026-03-31`,
  ]);
  await app.restart();
  await app.call('configs.renew', { id: config.id });
  expect(await sent()).toEqual([]);
  app.clock.advance(30 * DAY);
  expect((await sent())[1]).toBe(`${CUSTOMER} Dana of Harbor VPN: 2026-04-30`);
});

test('a warning that still waits is dropped by a renewal', async () => {
  const { app, config, faults, switchOn, sent } = await shopWithNotices();
  await switchOn('expiring', 'Soon');
  faults.push({ answer: { status: 503 } });
  await later(app, 28 * DAY);
  await app.call('configs.renew', { id: config.id });
  app.clock.advance(MINUTE);
  expect([await sent(), (await lastMessage(app)).state]).toEqual([[], 'cancelled']);
});

test('switching rules on says nothing of what is already so', async () => {
  const { app, panel, config, resellerId, switchOn, sent } = await shopWithNotices();
  await app.call('settings.set', { key: 'reseller.low_balance', value: 999_999 });
  await app.call('resellers.suspend', { id: await app.reseller({ phone: RESELLER }) });
  panel.use(config.username, 35 * GB);
  app.clock.advance(28 * DAY);
  await app.sync();
  for (const { kind } of (await app.call('notices.rules')).items) await switchOn(kind, kind);
  await app.call('ledger.transfer', { resellerId, amount: 1, at: app.clock.in(-5 * DAY) });
  expect(await sent()).toEqual([]);
});

test("a config's 80% is announced once, and again after a reset", async () => {
  const { app, panel, config, switchOn, sent } = await shopWithNotices();
  await switchOn('quota', '{percent} of {limit}');
  panel.use(config.username, 32 * GB - 1);
  expect(await sent()).toEqual([]);
  panel.use(config.username, 1);
  expect(await sent()).toEqual([`${RESELLER} 80% of 40 GB`, `${CUSTOMER} 80% of 40 GB`]);
  panel.use(config.username, GB);
  await app.call('configs.resetUsage', { id: config.id });
  expect(await sent()).toEqual([]);
  panel.use(config.username, 36 * GB);
  expect(await sent()).toHaveLength(2);
});

test("a reseller's quota warns, suspends, and warns again after a recharge", async () => {
  const shop = await shopWithNotices();
  const { app, panel, resellerId, switchOn, sent } = shop;
  const { make, windowEndsAt } = await giveQuota(shop);
  const { username } = await make(900);
  await switchOn('quota', '{account} {percent}');
  await switchOn('suspended', '{reason}');
  panel.use(username, 85 * GB);
  expect(await sent()).toEqual([`${RESELLER} Harbor 85%`]);
  panel.use(username, 25 * GB);
  expect(await sent()).toEqual([`${RESELLER} its traffic quota is used up`]);
  await app.call('resellers.setQuota', { id: resellerId, quotaBytes: 200 * GB, windowEndsAt });
  expect(await sent()).toEqual([]);
  panel.use(username, 50 * GB);
  expect(await sent()).toEqual([`${RESELLER} Harbor 80%`]);
});

test('a low balance is announced once for each fall, and never for an unused wallet', async () => {
  const { app, resellerId, switchOn, sent } = await shopWithNotices();
  await app.call('settings.set', { key: 'reseller.low_balance', value: 100_000 });
  await switchOn('low_balance', '{balance}');
  await app.reseller({ phone: CUSTOMER });
  await app.call('ledger.withdraw', { resellerId, amount: 120_000 });
  await app.call('ledger.withdraw', { resellerId, amount: 10_000 });
  expect(await sent()).toEqual([`${RESELLER} $900.00`]);
  await app.call('ledger.transfer', { resellerId, amount: 30_000 });
  await app.call('ledger.withdraw', { resellerId, amount: 60_000 });
  expect(await sent()).toEqual([`${RESELLER} $500.00`]);
});

test('a suspension reaches those below, without its note', async () => {
  const { app, resellerId, switchOn, sent } = await shopWithNotices();
  await app.reseller({ parentId: resellerId, phone: CUSTOMER });
  await switchOn('suspended', '{reason}');
  await app.call('resellers.suspend', { id: resellerId, note: 'Unpaid' });
  expect((await sent()).toSorted()).toEqual([
    `${RESELLER} it was suspended by hand`,
    `${CUSTOMER} an account above it is suspended`,
  ]);
});

test.for([
  ['customers.delete', {}],
  ['customers.convert', { username: 'promoted' }],
] as const)("%s erases the customer's address from the log", async ([method, input]) => {
  const { app, customer, switchOn } = await shopWithNotices();
  await switchOn('expiring', 'Soon');
  await later(app, 28 * DAY);
  await app.call(method, { id: customer.id, ...input });
  expect((await app.call('notices.log')).items.map(({ recipient }) => recipient)).toEqual(['', RESELLER]);
});

test('a template is previewed, and an unknown placeholder is refused by name', async () => {
  const app = await openTestApp();
  const template = { kind: 'quota', subject: '{percent}', body: '{left} left' } as const;
  expect(await app.call('notices.preview', template)).toEqual({ subject: '80%', body: '8 GB left' });
  const unknown = app.call('notices.setRule', { ...template, body: '{balance}' });
  await expect(unknown).rejects.toMatchObject({ ...refusal('invalid_input', /\{balance\}/), field: 'body' });
});

const placeholders = (text) => text.match(/\{.*?\}/g)?.toSorted();

test('a notice offers its first wording for translation until it is changed', async () => {
  const app = await openTestApp();
  const { say } = await wordingFor({ language: 'fa', calendar: 'persian', digits: 'arabext' });
  for (const rule of (await app.call('notices.rules')).items) {
    for (const field of ['subject', 'body']) {
      const persian = say(rule[`${field}Phrase`]);
      expect(persian).toMatch(/\p{Script=Arabic}/u);
      expect(placeholders(persian)).toEqual(placeholders(rule[field]));
    }
  }

  await app.call('notices.setRule', { kind: 'expiring', subject: 'Renew {account}' });
  const { items } = await app.call('notices.rules');
  expect(items[0]).toMatchObject({ subjectPhrase: null, bodyPhrase: { key: 'messaging.letter' } });
});
