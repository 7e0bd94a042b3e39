import { expect, test } from 'vitest';
import { DAY, iso } from '../../../contract/dates.ts';
import { openTestApp, refusal } from '../../support/app.ts';

/** Today is 1 March 2026. */
async function debtor() {
  const app = await openTestApp();
  const resellerId = await app.reseller({ name: 'Harbor' });
  const ago = (days) => iso(app.clock.now() - days * DAY);
  return {
    app,
    resellerId,
    ago,
    lend: (amount, days = 0) =>
      app.call('ledger.transfer', { resellerId, amount, paidBy: 'on_account', at: ago(days) }),
    pay: (amount, days = 0, more = {}) =>
      app.call('ledger.payment', { resellerId, amount, at: ago(days), ...more }),
    async ages(asOf?) {
      const { upTo30, upTo60, upTo90, over90 } = (await app.call('ledger.receivables', { asOf })).sums;
      return [upTo30, upTo60, upTo90, over90];
    },
  };
}

test('a debt changes bucket after its 30th, 60th and 90th day', async () => {
  const { lend, ages } = await debtor();
  for (const [index, days] of [0, 30, 31, 60, 61, 90, 91].entries()) await lend(2 ** index, days);
  expect(await ages()).toEqual([3, 12, 48, 64]);
});

test('a payment settles the oldest debt first, and an earlier day shows what was owed then', async () => {
  const { lend, pay, ages } = await debtor();
  await lend(500, 100);
  await lend(300, 45);
  await lend(200, 5);
  await pay(600, 2);
  expect(await ages()).toEqual([200, 200, 0, 0]);
  expect(await ages('2026-02-01')).toEqual([300, 0, 500, 0]);
  expect(await ages('2025-01-01')).toEqual([0, 0, 0, 0]);
});

test('a reversed payment gives the debt its age back, and a reversed top-up takes off only itself', async () => {
  const { app, lend, pay, ages } = await debtor();
  await lend(500, 100);
  const typo = await lend(9000, 3);
  await app.call('ledger.reverse', await pay(500, 2));
  await app.call('ledger.reverse', typo);
  expect(await ages()).toEqual([0, 0, 0, 500]);
  expect(await ages('2026-02-28')).toEqual([9000, 0, 0, 0]);
});

test('a top-up that is reversed after it was paid shows as paid ahead, with no age', async () => {
  const { app, lend, pay } = await debtor();
  const topUp = await lend(500);
  await pay(200);
  await app.call('ledger.reverse', topUp);
  expect((await app.call('ledger.receivables')).items).toMatchObject([{ owed: -200, upTo30: 0, over90: 0 }]);
});

test('a payment is never above what is owed, now or on any day since its date', async () => {
  const { lend, pay, ages } = await debtor();
  await lend(500, 20);
  await pay(400, 10);
  await lend(900, 5);
  await expect(pay(1001)).rejects.toMatchObject(refusal('invalid_input', /owes only \$10\.00/));
  await expect(pay(101, 15)).rejects.toMatchObject(refusal('invalid_input', /owed only \$1\.00/));
  await expect(pay(1, 21)).rejects.toMatchObject(refusal('invalid_input', /owed nothing/));
  await expect(pay(1, 0, { paidBy: 'bonus' })).rejects.toMatchObject(refusal('invalid_input', /cash, bank/));
  await pay(1000, 5.1);
  expect(await ages()).toEqual([0, 0, 0, 0]);
});

test('a payment moves no wallet, and both sides find it among the debts', async () => {
  const { app, resellerId, lend, pay } = await debtor();
  await lend(500, 1);
  const { entryId } = await pay(200, 0, { paidBy: 'bank', note: 'Slip 17' });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 500, owed: 300 });
  expect((await app.call('ledger.list')).items).toMatchObject([{ type: 'transfer', account: 'wallet' }]);
  expect((await app.call('ledger.list', { type: 'payment' })).items).toMatchObject([{ entryId }]);
  expect((await app.as(resellerId)('ledger.list', { account: 'receivable' })).items).toMatchObject([
    { type: 'payment', amount: -200, balance: 300, paidBy: 'bank', note: 'Slip 17' },
    { type: 'transfer', amount: 500, balance: 500 },
  ]);
  expect((await app.call('ledger.entry', { entryId })).postings).toMatchObject([
    { account: 'bank', amount: 200 },
    { account: 'receivable', amount: -200 },
  ]);
});

test('a withdrawal that only clears a debt does not claim that cash was paid', async () => {
  const { app, resellerId, lend } = await debtor();
  await lend(500);
  await app.call('ledger.withdraw', { resellerId, amount: 200 });
  expect((await app.call('ledger.list', { type: 'withdraw' })).items).toMatchObject([
    { paidBy: 'on_account' },
  ]);
});

test('receivables list the largest first, and their sums cover every page', async () => {
  const { app, lend } = await debtor();
  await lend(500);
  await app.reseller({ name: 'Summit' });
  await app.call('resellers.create', { username: 'pier', funding: { amount: 900, paidBy: 'on_account' } });
  expect(await app.call('ledger.receivables', { limit: 1 })).toMatchObject({
    items: [{ username: 'pier', owed: 900 }],
    total: 2,
    sums: { owed: 1400 },
  });
  expect((await app.call('ledger.receivables', { search: 'harb' })).items).toMatchObject([{ owed: 500 }]);
});

test('an opening balance posts against equity, may be negative, and is entered once', async () => {
  const { app, resellerId, ago, ages } = await debtor();
  const open = (amount, more = {}) => app.call('ledger.opening', { resellerId, amount, ...more });
  const first = await open(-700);
  expect((await app.call('ledger.entry', first)).postings).toMatchObject([
    { account: 'equity', amount: -700 },
    { account: 'wallet', amount: 700 },
  ]);
  await expect(open(700)).rejects.toMatchObject(refusal('conflict', /reverse entry 1 first/));
  await app.call('ledger.reverse', first);
  await expect(open(0)).rejects.toMatchObject(refusal('invalid_input', /not be zero/));
  await open(700);
  await expect(open(-1, { account: 'receivable' })).rejects.toMatchObject(refusal('invalid_input'));
  await open(250, { account: 'receivable', at: ago(70) });
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 700, owed: 250, revenue: 0 });
  expect(await ages()).toEqual([0, 0, 250, 0]);
});
