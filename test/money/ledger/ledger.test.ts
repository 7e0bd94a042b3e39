import { expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { MAX_AMOUNT } from '../../../contract/money.ts';
import { openTestApp, refusal } from '../../support/app.ts';

test('credit flows down, and both sides see a line with the note and the other name', async () => {
  const app = await openTestApp();
  const parent = await app.reseller({ name: 'Harbor', balance: 10_000 });
  const child = await app.reseller({ name: 'Pier', parentId: parent });
  await app.as(parent)('ledger.transfer', { resellerId: child, amount: 2000, note: 'Opening' });
  await app.as(parent)('ledger.withdraw', { resellerId: child, amount: 500 });

  expect((await app.call('ledger.list', { resellerId: parent, descending: false })).items).toMatchObject([
    { type: 'transfer', amount: 10_000, balance: 10_000, counterparty: 'Sample Net' },
    { type: 'transfer', amount: -2000, balance: 8000, counterparty: 'Pier', note: 'Opening' },
    { type: 'withdraw', amount: 500, balance: 8500 },
  ]);
  expect((await app.as(child)('ledger.list', { descending: false })).items).toMatchObject([
    { amount: 2000, balance: 2000, counterparty: 'Harbor', note: 'Opening' },
    { amount: -500, balance: 1500 },
  ]);
});

test('a top-up submitted twice posts once, also across a restart', async () => {
  const app = await openTestApp();
  const request = { requestId: 'receipt-7', resellerId: await app.reseller(), amount: 200_000 };
  const [first, second] = await Promise.all([
    app.call('ledger.transfer', request),
    app.call('ledger.transfer', request),
  ]);
  await app.restart();
  expect([second, await app.call('ledger.transfer', request)]).toEqual([first, first]);
  expect(await app.wallet(request.resellerId)).toMatchObject({ balance: 200_000 });
  await expect(app.call('ledger.transfer', { ...request, amount: 1 })).rejects.toMatchObject(
    refusal('conflict'),
  );
});

test('a request id belongs to its caller, and a refusal does not use it up', async () => {
  const app = await openTestApp();
  const parent = await app.reseller();
  const request = { requestId: 'same', resellerId: await app.reseller({ parentId: parent }), amount: 300 };
  await expect(app.as(parent)('ledger.transfer', request)).rejects.toMatchObject(
    refusal('insufficient_funds'),
  );
  await app.call('ledger.transfer', { ...request, resellerId: parent });
  await app.as(parent)('ledger.transfer', request);
  expect(await app.wallet(request.resellerId)).toMatchObject({ balance: 300 });
});

test('a typo in a top-up is reversed once and entered again', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller();
  const { entryId } = await app.call('ledger.transfer', { resellerId, amount: 900_000 });
  const reversal = await app.call('ledger.reverse', { entryId });
  await app.call('ledger.transfer', { resellerId, amount: 90_000 });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 90_000 });
  expect(await app.call('ledger.list')).toMatchObject({ total: 3 });
  await expect(app.call('ledger.reverse', { entryId })).rejects.toMatchObject(refusal('conflict', /already/));
  await expect(app.call('ledger.reverse', reversal)).rejects.toMatchObject(
    refusal('conflict', /reversal itself/),
  );
});

test('a reversal may overdraw a wallet, which then cannot buy', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 1000 });
  const planId = await app.plan({ price: 400 });
  await app.call('configs.create', { resellerId, planId });
  await app.call('ledger.reverse', { entryId: 1 });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: -400 });
  await expect(app.call('configs.create', { resellerId, planId })).rejects.toMatchObject(
    refusal('insufficient_funds'),
  );
});

test('a credit limit pays for purchases, but cannot be passed on or taken out', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 100, creditLimit: 900 });
  const child = await app.reseller({ parentId: resellerId });
  const tooMuch = refusal('insufficient_funds', /\$1\.00 available/);
  await expect(
    app.as(resellerId)('ledger.transfer', { resellerId: child, amount: 101 }),
  ).rejects.toMatchObject(tooMuch);
  await expect(app.call('ledger.withdraw', { resellerId, amount: 101 })).rejects.toMatchObject(tooMuch);
  await app.call('configs.create', { resellerId, planId: await app.plan({ price: 1000 }) });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: -900, spendable: 0 });
});

test('held credit can be neither spent nor withdrawn', async () => {
  const app = await openTestApp();
  const { panelId } = await app.memoryPanel();
  const resellerId = await app.reseller({ balance: 1500, panelId });
  const sale = { resellerId, panelId, planId: await app.plan({ price: 1000 }) };
  await app.call('configs.create', sale);
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 1500, held: 1000, spendable: 500 });
  await expect(app.call('configs.create', sale)).rejects.toMatchObject(refusal('insufficient_funds'));
  await expect(app.call('ledger.withdraw', { resellerId, amount: 501 })).rejects.toMatchObject(
    refusal('insufficient_funds'),
  );
});

test("the operator's withdrawal clears the debt before it pays anything out", async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 700 });
  await app.call('ledger.transfer', { resellerId, amount: 300, paidBy: 'on_account' });
  const entry = await app.call('ledger.withdraw', { resellerId, amount: 500, paidBy: 'bank' });
  expect((await app.call('ledger.entry', entry)).postings).toMatchObject([
    { account: 'wallet', amount: 500 },
    { account: 'receivable', amount: -300 },
    { account: 'bank', amount: -200 },
  ]);
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 500, owed: 0 });
});

test('a backdated entry takes its place in the running balance', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: 100 });
  await app.call('ledger.transfer', { resellerId, amount: 5, at: app.clock.in(-DAY) });
  const { items } = await app.call('ledger.list', { resellerId, descending: false });
  expect(items.map(({ balance }) => balance)).toEqual([5, 105]);
  await expect(
    app.call('ledger.transfer', { resellerId, amount: 5, at: app.clock.in(DAY) }),
  ).rejects.toMatchObject(refusal('invalid_input', /future/));
});

test('amounts are whole, positive and bounded, and so is a balance', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ balance: MAX_AMOUNT });
  for (const amount of [0, -5, 1.5, 10 ** 15, '5' as never]) {
    await expect(app.call('ledger.transfer', { resellerId, amount })).rejects.toMatchObject(
      refusal('invalid_input', /^amount /),
    );
  }
  await expect(app.call('ledger.transfer', { resellerId, amount: 1 })).rejects.toMatchObject(
    refusal('limit_reached'),
  );
  expect(await app.wallet(resellerId)).toMatchObject({ balance: MAX_AMOUNT });
});

test('wallets that are each within the limit cannot together outgrow an exact total', async () => {
  const app = await openTestApp();
  for (let count = 0; count < 8; count++) await app.reseller({ balance: MAX_AMOUNT });
  const topUp = { resellerId: await app.reseller(), amount: MAX_AMOUNT };
  await expect(app.call('ledger.transfer', topUp)).rejects.toMatchObject(refusal('limit_reached', /largest/));
  await app.call('ledger.reverse', { entryId: 1 });
  await app.call('ledger.transfer', topUp);
  expect(await app.call('books.verify')).toMatchObject({ ok: true });
});
