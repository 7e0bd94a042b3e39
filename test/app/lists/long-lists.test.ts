import { expect, test } from 'vitest';
import { DAY } from '../../../contract/dates.ts';
import { operatorCaller } from '../../../main/kernel/access/authorize.ts';
import { SYSTEM } from '../../../main/kernel/access/caller.ts';
import { transactorFor } from '../../../main/kernel/transactor.ts';
import { transfer } from '../../../main/money/ledger/transfers.ts';
import { counts as countsMigration } from '../../../migrations/018-counts.ts';
import { plainSearch } from '../../../migrations/020-plain-search.ts';
import { openTestApp, type TestApp } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

const addCustomers = (app: TestApp, count: number) =>
  app.query(`WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})
    INSERT INTO customers (name, email, phone, note, created_at)
    SELECT 'Sample ' || n, '', '0912 ' || (5000 + n), '', n FROM numbers ORDER BY n`);

test('a long list says that it has more than it counted, and can still be read to its end', async () => {
  const app = await openTestApp();
  await addCustomers(app, 10_050);
  const count = async (input: object) => {
    const { total, hasMore } = await app.call('customers.list', { limit: 50, ...input });
    return { total, hasMore };
  };
  expect(await count({})).toEqual({ total: 10_000, hasMore: true });
  expect(await count({ offset: 9950 })).toEqual({ total: 10_050 });
  expect(await count({ offset: 50_000 })).toEqual({ total: 10_050 });
  expect(await count({ search: 'sample' })).toEqual({ total: 1000, hasMore: true });
  const numbers = Array.from({ length: 10_050 }, (_, index) => index + 1);
  const with77 = numbers.filter((n) => `Sample ${n} 0912${5000 + n}`.includes('77'));
  expect(await count({ search: 'sample 77' })).toEqual({ total: with77.length });

  const seen = new Set<number>();
  for (let offset = 0, total = 1; offset < total; offset += 1000) {
    const page = await app.call('customers.list', { search: 'sample', limit: 1000, offset });
    for (const { id } of page.items) seen.add(id);
    total = page.total;
  }
  expect(seen.size).toBe(10_050);
});

test('a customer or config is found by its new text at once', async () => {
  const { app, resellerId, planId } = await memoryShop({ plan: { price: 1 } });
  await addCustomers(app, 400);
  for (let round = 0; round < 4; round++)
    await app.call('orders.create', { resellerId, planId, quantity: 50 });
  const found = async (method: 'customers.list' | 'configs.list', search: string) =>
    (await app.call(method, { search })).items.map(({ id }) => id);
  expect(await found('customers.list', '۰۹۱۲-۵۰۷۰')).toEqual([70]);
  expect(await found('configs.list', 'attic')).toEqual([]);

  await app.call('customers.update', { id: 70, name: 'Ёлка Zebra' });
  await app.call('configs.update', { id: 5, comment: '100% Attic' });
  expect(await found('customers.list', 'ёлка zEBRA')).toEqual([70]);
  expect(await found('configs.list', '0% attic')).toEqual([5]);
});

test('a reseller is found by its new name at once, and only from above', async () => {
  const app = await openTestApp();
  await app.query(`WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < 1100)
    INSERT INTO resellers (path, username, name, email, phone, kind, allowed_ips, balance, held, owed, spent,
      credit_limit, used_bytes, cleared_bytes, may_oversell, created_at)
    SELECT '/' || n || '/', 'shop_' || n, 'Sample ' || n, '', '', 'plan', '[]', 0, 0, 0, 0, 0, 0, 0, FALSE, n
    FROM numbers ORDER BY n`);
  expect(await app.call('books.mendSearch')).toEqual({ mended: 0 });
  const found = async (search: string, call = app.call) => (await call('resellers.list', { search })).total;
  expect([await found('shop_'), await found('shop_77'), await found('zebra')]).toEqual([1100, 11, 0]);

  await app.call('resellers.update', { id: 70, name: 'Zebra' });
  expect([await found('zebra'), await found('zebra', app.as(70)), await found('zebra', app.as(71))]).toEqual([
    1, 1, 0,
  ]);
});

test("a customer's and a panel's count follow their configs", async () => {
  const { app, resellerId, planId, panelId, sell } = await memoryShop({ plan: { price: 1 } });
  const ann = await app.call('customers.create', { resellerId, name: 'Ann' });
  const bob = await app.call('customers.create', { resellerId, name: 'Bob' });
  const counts = async () => {
    const { items } = await app.call('customers.list', { sort: 'configCount', descending: true });
    const panels = await app.call('panels.list');
    return [...items.map(({ name, configCount }) => `${name} ${configCount}`), panels.items[0]?.configCount];
  };
  const first = await app.call('configs.create', { resellerId, planId, panelId, customerId: ann.id });
  const second = await sell();
  await app.call('configs.update', { id: second.id, customerId: ann.id });
  await app.call('configs.disable', { id: second.id });
  expect(await counts()).toEqual(['Ann 2', 'Bob 0', 2]);

  await app.call('configs.update', { id: second.id, customerId: bob.id });
  await app.call('configs.delete', { id: first.id });
  await app.core.settle();
  expect(await counts()).toEqual(['Bob 1', 'Ann 0', 1]);
});

test('the upgrade counts the configs that customers and panels already have', async () => {
  const { app, resellerId, planId, panelId, sell } = await memoryShop({
    plan: { price: 1 },
    engine: 'sql.js',
  });
  const { id: customerId } = await app.call('customers.create', { resellerId, name: 'Ann' });
  await app.call('configs.create', { resellerId, planId, panelId, customerId });
  await sell();
  await app.call('configs.delete', { id: (await sell()).id });
  await app.core.settle();

  const added = `SELECT type, name FROM sqlite_master WHERE name IN ('add_live_config', 'move_live_config',
    'reseller_text', 'customers_by_configs', 'invoices_by_reseller_and_time', 'orders_plan', 'resellers_by_age',
    'resellers_by_sign_in', 'resellers_deleted', 'resellers_with_groups')`;
  for (const { type, name } of await app.query(added))
    await app.query(`DROP ${String(type)} ${String(name)}`);
  for (const table of ['customers', 'panels']) await app.query(`ALTER TABLE ${table} DROP live_configs`);
  for (const Migration of [countsMigration, plainSearch])
    await app.query(`DELETE FROM migrations WHERE name = '${new Migration().name}'`);
  await app.restart();
  expect((await app.call('customers.list')).items).toMatchObject([{ configCount: 1 }]);
  expect((await app.call('panels.list')).items).toMatchObject([{ configCount: 2 }]);
});

test('movements and audit rows are found by their text, each with the balance after it', async () => {
  const app = await openTestApp();
  const ids = [await app.reseller({ name: 'North' }), await app.reseller({ name: 'South' })];
  const booked = Array.from({ length: 400 }, (_, index) => ({
    resellerId: ids[index % 2]!,
    amount: 1 + ((index * 37) % 400),
    at: app.clock.in(-((index * 11) % 400) * DAY),
    note: index % 131 === 64 ? 'Winter offer' : 'Usual',
  }));
  await transactorFor(app.core, async () => operatorCaller(SYSTEM)).write(async (tx) => {
    for (const each of booked) await transfer(tx, { ...each, paidBy: 'cash' });
  });

  const expected = booked
    .filter(({ note }) => note !== 'Usual')
    .toSorted((a, b) => b.amount - a.amount)
    .map(({ resellerId, amount, at }) => ({
      amount,
      balance: booked
        .filter((other) => other.resellerId === resellerId && other.at <= at)
        .reduce((sum, other) => sum + other.amount, 0),
    }));
  expect(expected).toHaveLength(3);
  expect((await app.call('ledger.list', { search: 'TER OFF', sort: 'amount' })).items).toMatchObject(
    expected,
  );
  expect((await app.as(ids[1]!)('ledger.list', { search: 'winter' })).total).toBe(1);
  expect((await app.call('ledger.list', { search: 'north' })).total).toBe(200);
  expect((await app.call('audit.list', { search: '$0.38' })).total).toBe(1);
});
