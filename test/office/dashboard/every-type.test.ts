import { expect, test } from 'vitest';
import { entryType, typesWithRole } from '../../../contract/entry-types.ts';
import { resolveCaller } from '../../../main/kernel/access/authorize.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { charge } from '../../../main/money/ledger/sales.ts';
import { openTestApp } from '../../support/app.ts';

test('with every entry type no money counts twice, and reversing them all leaves nothing', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ name: 'Harbor' });
  const child = await app.reseller({ parentId: resellerId });
  const move = (amount, more = {}) => ({ resellerId, amount, ...more });
  await app.call('ledger.opening', move(700));
  await app.call('ledger.transfer', move(10_000, { paidBy: 'bank' }));
  await app.call('ledger.transfer', move(5000, { paidBy: 'on_account' }));
  await app.call('ledger.transfer', move(300, { paidBy: 'bonus' }));
  await app.as(resellerId)('ledger.transfer', { resellerId: child, amount: 2000 });
  await app.call('ledger.payment', move(1500));
  await app.call('ledger.withdraw', move(400));
  const asOperator = transactorFor(app.core, (db) => resolveCaller(db, { resellerId: null }));
  let entryId = 0;
  for (const type of typesWithRole('sale')) {
    const sale = { type, resellerId: child, price: 100, note: '', configId: null, planId: null };
    entryId = (await asOperator.write((tx) => charge(tx, sale))).id;
  }
  const last = await app.call('ledger.refund', { entryId, amount: 40 });
  expect(await app.query('SELECT DISTINCT type FROM entries')).toHaveLength(entryType.options.length);

  for (const call of [app.call, app.as(resellerId)]) {
    const summary = await call('dashboard.get');
    expect(summary).toMatchObject({
      totalIncome: 1400,
      netIncome: 1400 - 40 - 300,
      creditOutstanding: 700 + 15_300 - 400 - 1400 + 40,
      receivables: 5000 - 1500 - 400,
      topResellers: [{ revenue: 1360 }],
    });
    expect(summary.months.at(-1)).toMatchObject({ total: 1400, net: 1060 });
  }

  for (let id = last.entryId; id > 0; id--) await app.call('ledger.reverse', { entryId: id });
  for (const call of [app.call, app.as(resellerId)]) {
    expect(await call('dashboard.get')).toMatchObject({
      totalIncome: 0,
      netIncome: 0,
      creditOutstanding: 0,
      receivables: 0,
      topResellers: [{ revenue: 0 }],
    });
  }
});
