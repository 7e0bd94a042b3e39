import { expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { marzbanShop } from '../../support/shop.ts';
import { issueCards } from './support.ts';

const UPDATE = /^PUT \/api\/user\//;
const refuses = { status: 400, body: { detail: 'No' } };
/** After two sales of 90,000, with one card out. */
const stillHeld = { balance: 120_000, held: 90_000 };
const spent = { balance: 30_000, held: 0 };

async function shopWithCard() {
  const shop = await marzbanShop();
  const [first, second] = [await shop.sell(), await shop.sell()];
  const card = await issueCards(shop);
  const redeem = ({ id }: { id: number }) => shop.app.call('cards.redeem', { configId: id, code: card.code });
  const jobId = async () => (await shop.app.call('jobs.list')).items[0]!.id;
  const daysGained = async ({ id, expiresAt }: typeof first) =>
    (Date.parse((await shop.app.config(id)).expiresAt!) - Date.parse(expiresAt!)) / DAY;
  return { ...shop, first, second, card, redeem, jobId, daysGained };
}

test('a card posts when the panel confirms, and cannot be voided while it waits', async () => {
  const { app, server, first, card, redeem, wallet, daysGained } = await shopWithCard();
  await server.stop();
  expect(await redeem(first)).toMatchObject({ pending: true });
  await app.sync();
  expect(await card.states()).toEqual(['redeeming']);
  expect(await wallet()).toMatchObject(stillHeld);
  await expect(app.call('cards.void', { id: card.id })).rejects.toMatchObject(refusal('conflict', /panel/));

  await server.start();
  await app.restart();
  await app.sync();
  expect([await card.states(), await daysGained(first)]).toEqual([['used'], 30]);
  expect(await wallet()).toMatchObject(spent);
});

test('of two redemptions at once, one renews', async () => {
  const { app, first, second, redeem, wallet, daysGained } = await shopWithCard();
  const outcomes = await Promise.allSettled([redeem(first), redeem(second)]);
  await app.sync();
  expect(outcomes).toMatchObject([{ status: 'fulfilled' }, { reason: refusal('conflict') }]);
  expect([await daysGained(first), await daysGained(second)]).toEqual([30, 0]);
  expect(await wallet()).toMatchObject(spent);
});

test('a refused card stays held and works elsewhere, and then the refused change cannot spend it', async () => {
  const { app, server, first, second, card, redeem, wallet, jobId, daysGained } = await shopWithCard();
  server.fail(UPDATE, refuses);
  await redeem(first);
  await app.sync();
  expect(await card.states()).toEqual(['unused']);
  expect(await wallet()).toMatchObject(stillHeld);
  expect((await app.call('jobs.list')).items).toMatchObject([{ state: 'failed', held: null }]);

  const id = await jobId();
  await redeem(second);
  await expect(app.call('jobs.retry', { id })).rejects.toMatchObject(refusal('conflict', /Card 1/));
  await app.call('jobs.cancel', { id });
  await app.sync();
  expect([await daysGained(first), await daysGained(second)]).toEqual([0, 30]);
  expect(await wallet()).toMatchObject(spent);
  expect((await app.call('cards.list', { batchId: card.batchId })).items).toMatchObject([
    { state: 'used', configUsername: second.username },
  ]);
});

test('trying a refused change again spends the same card, and holds nothing more', async () => {
  const { app, server, first, card, redeem, wallet, jobId } = await shopWithCard();
  server.fail(UPDATE, refuses);
  await redeem(first);
  await app.sync();
  await app.call('jobs.retry', { id: await jobId() });
  await app.sync();
  expect(await card.states()).toEqual(['used']);
  expect(await wallet()).toMatchObject(spent);
  expect((await app.call('ledger.list', { type: 'prepaid_card' })).items).toMatchObject([
    { configId: first.id },
  ]);
});

test.each(['cancelling', 'deleting the config'])('%s gives a waiting card back', async (how) => {
  const { app, server, first, card, redeem, wallet, jobId } = await shopWithCard();
  await server.stop();
  await redeem(first);
  await app.sync();
  if (how === 'cancelling') await app.call('jobs.cancel', { id: await jobId() });
  else await app.call('configs.delete', { id: first.id });
  await server.start();
  await app.sync();
  expect(await card.states()).toEqual(['unused']);
  expect(await wallet()).toMatchObject(stillHeld);
});

test('a lost reply renews and posts once', async () => {
  const { app, server, first, redeem, wallet, daysGained } = await shopWithCard();
  server.fail(UPDATE, 'lose-reply');
  await redeem(first);
  await app.sync();
  expect(await daysGained(first)).toBe(30);
  expect(await wallet()).toMatchObject(spent);
});
