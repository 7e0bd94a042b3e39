import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { CODE_ALPHABET, readCode } from '../../../contract/card-codes.ts';
import { DAY } from '../../../contract/dates.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { issueCards } from './support.ts';

async function booksOnlyShop() {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 10_000 });
  const planId = await app.plan({ name: 'Monthly', price: 1000 });
  const config = await app.call('configs.create', { resellerId, planId });
  const redeem = (code: string, configId = config.id) => app.call('cards.redeem', { configId, code });
  return { app, resellerId, planId, config, redeem, wallet: () => app.wallet(resellerId) };
}

test('issuing holds the price of every card, or issues none', async () => {
  const shop = await booksOnlyShop();
  await expect(issueCards(shop, 10)).rejects.toMatchObject(refusal('insufficient_funds', /needs \$100.00/));
  expect((await shop.app.call('cards.listBatches')).total).toBe(0);
  await issueCards(shop, 9);
  expect(await shop.wallet()).toMatchObject({ balance: 9000, held: 9000, spendable: 0 });
});

test('a full batch has distinct codes, drawn evenly from the alphabet', async () => {
  const { app, planId } = await booksOnlyShop();
  const codes = (await issueCards({ app, planId }, 500)).cards.map(({ code }) => code);
  expect(new Set(codes).size).toBe(500);
  expect(codes.filter((code) => !/^([^01BGILOSUZ-]{4}-){3}[^01BGILOSUZ-]{4}$/.test(code))).toEqual([]);
  const counts = CODE_ALPHABET.split('').map((letter) => codes.join('').split(letter).length - 1);
  expect(Math.min(...counts)).toBeGreaterThan(190);
  await expect(issueCards({ app, planId }, 501)).rejects.toMatchObject(refusal('invalid_input', /500/));
});

test.each(['acde-fhjk-2345-6789', ' ACDE FHJK ۲۳۴۵ ۶۷۸۹ ', '\u200facdefhjk٢٣٤٥–٦٧٨٩'])(
  '%s is read',
  (typed) => {
    expect(readCode(typed)).toBe('ACDEFHJK23456789');
  },
);

test('a code renews once, at the price and on the terms it was issued at', async () => {
  const shop = await booksOnlyShop();
  const { app, planId, config, redeem, wallet } = shop;
  const { code, states } = await issueCards(shop, 2);
  await app.call('plans.update', { id: planId, resellerPrice: 5000, days: 1, archived: true });

  const expiresAt = new Date(Date.parse(config.expiresAt!) + 30 * DAY).toISOString();
  expect(await app.call('cards.quote', { configId: config.id, code })).toMatchObject({ expiresAt });
  expect(await redeem(code.toLowerCase())).toMatchObject({ expiresAt, trafficBytes: 80 * GB });
  await expect(redeem(code)).rejects.toMatchObject(refusal('conflict', /already used/));
  expect(await states()).toEqual(['used', 'unused']);
  expect(await wallet()).toMatchObject({ balance: 8000, held: 1000 });
  expect((await app.call('ledger.list', { type: 'prepaid_card' })).items).toMatchObject([
    { amount: -1000, configId: config.id, note: `Monthly, card 1 · ${config.username}` },
  ]);
});

test("the operator's own card posts at retail, in cash", async () => {
  const { app, redeem } = await booksOnlyShop();
  const planId = await app.plan({ price: 2500, resellerPrice: 1 });
  const { id } = await app.call('configs.create', { planId });
  await redeem((await issueCards({ app, planId })).code, id);
  expect((await app.call('ledger.list', { type: 'prepaid_card' })).items).toMatchObject([
    { resellerId: null, paidBy: 'cash' },
  ]);
  expect(await app.query("SELECT amount FROM entries WHERE type = 'prepaid_card'")).toEqual([
    { amount: 2500 },
  ]);
});

test("another reseller's code answers as a wrong one, and a malformed one says why", async () => {
  const { app, planId, redeem } = await booksOnlyShop();
  const { code } = await issueCards({ app, planId, resellerId: await app.reseller({ balance: 1000 }) });
  const wrong = await redeem('AAAA-AAAA-AAAA-AAAA').catch((error: Error) => error.message);
  await expect(redeem(code)).rejects.toMatchObject({ code: 'not_found', message: wrong });
  await expect(redeem('O000')).rejects.toMatchObject(refusal('invalid_input', /16 letters/));
});

test('a card of another plan waits until the config has ended', async () => {
  const shop = await booksOnlyShop();
  const planId = await shop.app.plan({ trafficBytes: 5 * GB });
  const { code } = await issueCards({ ...shop, planId });
  await expect(shop.redeem(code)).rejects.toMatchObject(refusal('conflict', /another plan/));
  shop.app.clock.time += 31 * DAY;
  expect(await shop.redeem(code)).toMatchObject({ planId, trafficBytes: 5 * GB, status: 'active' });
});

test('trials and hidden plans have no cards', async () => {
  const shop = await booksOnlyShop();
  for (const plan of [{ trial: true }, { resellerVisible: false }]) {
    const planId = await shop.app.plan(plan);
    await expect(issueCards({ ...shop, planId })).rejects.toMatchObject(refusal('plan_unavailable'));
  }
});

test('voiding releases the unused cards only, once', async () => {
  const shop = await booksOnlyShop();
  const { app, redeem, wallet } = shop;
  const { batchId, cards, states } = await issueCards(shop, 4);
  await redeem(cards[0]!.code);
  expect(await app.call('cards.void', { id: cards[1]!.id })).toEqual({ voided: 1, released: 1000 });
  await expect(app.call('cards.void', { id: cards[0]!.id })).rejects.toMatchObject(refusal('conflict'));
  await expect(redeem(cards[1]!.code)).rejects.toMatchObject(refusal('conflict', /voided/));
  expect(await app.call('cards.voidBatch', { id: batchId })).toEqual({ voided: 2, released: 2000 });
  await expect(app.call('cards.voidBatch', { id: batchId })).rejects.toMatchObject(refusal('conflict'));
  expect(await states()).toEqual(['used', 'void', 'void', 'void']);
  expect(await app.call('cards.codes', { batchId })).toEqual({ cards: [] });
  expect(await wallet()).toMatchObject({ balance: 8000, held: 0 });
});

test('no table holds a code, and view_all reaches no card', async () => {
  const shop = await booksOnlyShop();
  const { app, config } = shop;
  const { batchId, code } = await issueCards(shop, 2);
  await app.call('cards.redeem', { configId: config.id, code, requestId: 'once' });
  for (const name of await app.tables()) {
    const rows = JSON.stringify(await app.query(`SELECT * FROM ${name}`));
    expect(rows.replaceAll('-', '')).not.toContain(readCode(code));
  }

  const permissions = ['cards.manage', 'subscribers.view_all', 'transactions.view_all'] as const;
  const group = await app.call('groups.create', { name: 'Onlookers', permissions: [...permissions] });
  const onlooker = app.as(await app.reseller({ groupId: group.id }));
  expect((await onlooker('configs.list')).total).toBe(1);
  expect((await onlooker('cards.listBatches')).total).toBe(0);
  await expect(onlooker('cards.codes', { batchId })).rejects.toMatchObject(refusal('not_found'));
});

test('under another key a printed card still works, but cannot be printed again', async () => {
  const shop = await booksOnlyShop();
  const { batchId, code, states } = await issueCards(shop, 2);
  await shop.app.restart({ secretKey: { bytes: Buffer.alloc(32, 9), source: 'environment' } });
  await shop.redeem(code);
  expect(await states()).toEqual(['used', 'unused']);
  await expect(shop.app.call('cards.codes', { batchId })).rejects.toMatchObject(refusal('conflict', /key/));
});
