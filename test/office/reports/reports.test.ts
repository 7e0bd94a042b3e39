import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { MAX_VIEWED_ROWS } from '../../../contract/methods/reports.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { TestClock } from '../../support/clock.ts';
import { memoryShop } from '../../support/shop.ts';
import { exportRows, exportText, pick } from './support.ts';

describe('a period', () => {
  test('opens where the last one closed, across both changes of daylight saving', async () => {
    const clock = new TestClock('2026-12-01T00:00:00Z');
    const app = await openTestApp({ setup: { zone: 'Europe/Berlin', decimals: 0 }, clock });
    const resellerId = await app.reseller();
    // The last and the first moment of the days around the short day and the long one.
    const midnights = ['03-28T23', '03-29T22', '10-24T22', '10-25T23'].map((hour) =>
      Date.parse(`2026-${hour}:00:00Z`),
    );
    for (const [index, time] of midnights.flatMap((midnight) => [midnight - 1, midnight]).entries()) {
      await app.call('ledger.transfer', { resellerId, amount: 2 ** index, at: new Date(time).toISOString() });
    }
    const periods = [
      ['01-01', '03-28'],
      ['03-29', '03-29'],
      ['03-30', '10-24'],
      ['10-25', '10-25'],
      ['10-26', '11-30'],
    ];
    const found = { statement: [], general_ledger: [], trial_balance: [] };
    for (const [first, last] of periods) {
      const days = { from: `2026-${first}`, to: `2026-${last}` };
      for (const [report, filter] of [
        ['statement', { resellerId }],
        ['general_ledger', { account: 'assets:cash' }],
      ] as const) {
        const rows = await exportRows(app.core, { report, ...filter, ...days });
        found[report].push(`${rows[0].balance} ${rows.at(-1).balance}`);
      }
      const [cash] = await exportRows(app.core, { report: 'trial_balance', ...days });
      found.trial_balance.push(`${cash.opening} ${cash.debit}`);
    }
    const expected = ['0 1', '1 7', '7 31', '31 127', '127 255'];
    expect(found).toEqual({ statement: expected, general_ledger: expected, trial_balance: expected });
  });

  test('is cut in the book’s zone: 20 March 21:00 UTC is 21 March in Tehran', async () => {
    const clock = new TestClock('2026-03-20T21:00:00Z');
    const app = await openTestApp({ setup: { zone: 'Asia/Tehran', decimals: 0 }, clock });
    const resellerId = await app.reseller({ balance: 5000 });
    await app.call('configs.create', { resellerId, planId: await app.plan() });
    const on = (day, report) => exportRows(app.core, { report, from: day, to: day });
    for (const report of ['transactions', 'activity', 'income_by_type', 'income_by_plan', 'audit']) {
      expect(await on('2026-03-20', report), report).toEqual([]);
      expect(await on('2026-03-21', report), report).not.toEqual([]);
    }
    expect(pick(await on('2026-03-21', 'activity'), 'time', 'amount')).toEqual(['2026-03-21 00:30:00 1000']);

    clock.set('2026-03-31T20:30:00Z');
    await app.call('configs.renew', { id: 1 });
    for (const filter of [{}, { resellerId }]) {
      const months = await exportRows(app.core, { report: 'income_by_month', ...filter });
      expect(pick(months, 'month', 'net')).toEqual(['2026-03 1000', '2026-04 1000']);
    }
  });
});

test('a statement has the columns of the transactions, between two balances, and is the caller’s own by default', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ username: 'harbor', balance: 5000 });
  await app.reseller({ parentId: resellerId, balance: 700 });
  app.clock.advance(DAY);
  await app.call('ledger.withdraw', { resellerId, amount: 1250 });
  expect(
    (await exportText(app.core, { report: 'statement', from: '2026-03-02' }, { resellerId })).trim(),
  ).toBe(
    [
      'entry,date,type,reseller,counterparty,amount,balance,note',
      ',2026-03-02,opening_balance,harbor,,,50.00,',
      '3,2026-03-02,withdraw,harbor,Sample Net,-12.50,37.50,',
      ',2026-03-02,closing_balance,harbor,,,37.50,',
    ].join('\n'),
  );
});

test('in a dispute, the activity shows 12 sales, 5 renewals and 3 deletions, who made them and for how much', async () => {
  const { app, resellerId, planId, panelId } = await memoryShop({ plan: { price: 80_000 } });
  await app.call('ledger.transfer', { resellerId, amount: 2_000_000 });
  const call = app.as(resellerId);
  for (let sold = 0; sold < 12; sold++) await call('configs.create', { planId, panelId });
  await app.sync();
  for (const id of [1, 2, 3, 4, 5]) await call('configs.renew', { id });
  await app.sync();
  for (const id of [1, 7, 8]) await call('configs.delete', { id });
  await app.sync();
  app.clock.advance(90 * DAY);
  await app.sync();

  const { items, totals } = await app.call('reports.view', { report: 'activity', resellerId });
  const { username } = await app.wallet(resellerId);
  expect(pick(items, 'actor', 'action', 'amount')).toEqual([
    ...Array(12).fill(`${username} config_created 80000`),
    ...Array(5).fill(`${username} config_renewed 80000`),
    ...Array(3).fill(`${username} config_deleted `),
  ]);
  expect(items.every(({ time }) => String(time).startsWith('2026-03-01 09:'))).toBe(true);
  expect(totals).toEqual({ amount: 1_360_000 });
});

test('a refund lowers its plan’s and its reseller’s income, and a reversal takes its sale off', async () => {
  const app = await openTestApp({ setup: { decimals: 0 } });
  const resellerId = await app.reseller({ username: 'harbor', balance: 5000 });
  const planId = await app.plan({ name: 'Month' });
  for (const buyer of [resellerId, resellerId, undefined])
    await app.call('configs.create', { resellerId: buyer, planId });
  await app.call('ledger.refund', { entryId: 2, amount: 300, endService: false });
  await app.call('ledger.reverse', { entryId: 3 });
  await app.call('ledger.transfer', { resellerId, amount: 50, paidBy: 'bonus' });
  const income = async (by) =>
    pick(await exportRows(app.core, { report: `income_by_${by}` }), by, 'sales', 'refunds', 'bonuses', 'net');
  expect(await income('plan')).toEqual(['Month 2000 -300 0 1700', 'No plan 0 0 -50 -50']);
  expect(await income('reseller')).toEqual([' 1000 0 0 1000', 'harbor 1000 -300 -50 650']);
  expect(pick(await exportRows(app.core, { report: 'activity', resellerId }), 'amount')).toEqual([
    '1000',
    '1000',
    '-300',
    '-1000',
  ]);
  const refunds = await exportRows(app.core, { report: 'transactions', type: 'refund' });
  expect(pick(refunds, 'amount', 'balance')).toEqual(['300 3300']);
  expect((await app.call('reports.view', { report: 'income_by_type' })).bars).toEqual([
    { label: 'new', labelPhrase: null, value: 2000 },
    { label: 'bonus', labelPhrase: null, value: -50 },
    { label: 'refund', labelPhrase: null, value: -300 },
  ]);
});

test('receivables are aged as of the last day', async () => {
  const app = await openTestApp({ setup: { decimals: 0 } });
  const resellerId = await app.reseller();
  for (const [amount, day] of [
    [100, '2025-11-01'],
    [20, '2026-01-20'],
    [3, '2026-02-28'],
  ] as const) {
    await app.call('ledger.transfer', { resellerId, amount, paidBy: 'on_account', at: `${day}T12:00:00Z` });
  }
  const aged = async (to) =>
    pick(
      await exportRows(app.core, { report: 'receivables', to }),
      'days_0_30',
      'days_31_60',
      'days_61_90',
      'days_over_90',
      'owed',
    );
  expect(await aged(undefined)).toEqual(['3 20 0 100 123']);
  expect(await aged('2026-01-20')).toEqual(['20 0 100 0 120']);
});

test('usage counts the days of the period', async () => {
  const { app, panel, sell } = await memoryShop();
  const { username } = await sell();
  for (const gigabytes of [1, 2, 4]) {
    panel.use(username, gigabytes * GB);
    await app.sync();
    app.clock.advance(DAY);
  }
  for (const report of ['usage', 'usage_by_reseller'] as const) {
    const { items } = await app.call('reports.view', { report, from: '2026-03-02', to: '2026-03-03' });
    expect(items).toMatchObject([{ traffic: 6 * GB }]);
  }
});

test('expiring configs start today, the soonest first, and none is lost between batches', async () => {
  const app = await openTestApp({ file: null });
  await app.call('settings.set', { key: 'reseller.bulk_max_quantity', value: 500 });
  for (const [days, quantity] of [
    [30, 300],
    [1, 1],
    [60, 1],
    [10, 300],
  ]) {
    await app.call('orders.create', { planId: await app.plan({ name: `${days} days`, days }), quantity });
  }
  app.clock.advance(3 * DAY);
  const rows = await exportRows(app.core, { report: 'expiring', to: '2026-03-31' });
  expect(pick(rows, 'plan', 'expires')).toEqual([
    ...Array(300).fill('10 days 2026-03-11 09:00:00'),
    ...Array(300).fill('30 days 2026-03-31 09:00:00'),
  ]);
  expect(new Set(pick(rows, 'config')).size).toBe(600);
});

test('a screen gives no totals for a report that it cannot read to the end, and a file has every row', async () => {
  const app = await openTestApp({ file: null, verifyAtEnd: false });
  const lastId = MAX_VIEWED_ROWS + 1;
  await app.query(`
    WITH RECURSIVE ids (id) AS (SELECT COALESCE(MAX(id), 0) + 1 FROM audit UNION ALL SELECT id + 1 FROM ids WHERE id < ${lastId})
    INSERT INTO audit (id, at, actor, action, target_type, sentence, meta, hash)
    SELECT id, 0, 'operator', 'sample', 'book', 'Row ' || id, '{}', '' FROM ids RETURNING id`);
  await app.query(`UPDATE book SET last_audit_row = '{"id":${lastId},"hash":""}' RETURNING id`);
  expect(await app.call('reports.view', { report: 'audit', offset: 1000, limit: 1 })).toMatchObject({
    items: [{ description: 'Row 1001' }],
    total: MAX_VIEWED_ROWS,
    totals: null,
  });
  expect(await exportRows(app.core, { report: 'audit' })).toHaveLength(lastId);
});

test('the audit log shows addresses to the operator only', async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller();
  await app.core.call({ resellerId: null, address: '192.0.2.7' }, 'ledger.transfer', {
    resellerId,
    amount: 5,
  });
  expect(await exportText(app.core, { report: 'audit' })).toContain('192.0.2.7');
  const own = await exportText(app.core, { report: 'audit' }, { resellerId });
  expect(own).toContain('Transferred');
  expect(own).not.toContain('192.0.2.7');
});

test.each([
  [{ report: 'statement' }, 'resellerId', /Choose its reseller/],
  [{ report: 'trial_balance', resellerId: 1 }, 'resellerId', /no reseller filter/],
  [{ report: 'statement', resellerId: 1, type: 'new' }, 'type', /no type filter/],
  [{ report: 'general_ledger', account: 'cash' }, 'account', /In use: assets:cash, liabilities:wallets/],
  [{ report: 'usage', from: '2026-02-02', to: '2026-02-01' }, 'to', /before the first/],
] as const)('%o is refused by name', async (input, field, message) => {
  const app = await openTestApp();
  await app.reseller({ balance: 100 });
  await expect(app.call('reports.view', input)).rejects.toMatchObject({
    ...refusal('invalid_input', message),
    field,
  });
});
