import { expect, test, vi } from 'vitest';
import { openTestApp, type TestApp } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

/** Customers whose ids are far apart, so that a search takes many slices to read them. */
const spreadCustomers = (app: TestApp, count: number, name: string, resellerId: number | null = null) =>
  app.query(`WITH RECURSIVE numbers (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM numbers WHERE n < ${count})
    INSERT INTO customers (id, reseller_id, name, email, phone, note, created_at)
    SELECT n * ${Math.floor(200_000 / count)}, CAST(${resellerId} AS INTEGER), ${name}, '', '', '', (n * 37) % 101
    FROM numbers`);

test('every list finds the typed words in any order, across its columns', async () => {
  const { app, planId, panelId } = await memoryShop({ plan: { name: 'Monthly Gold', price: 1 } });
  const resellerId = await app.reseller({ name: 'Harbor Kiosk', balance: 900, panelId });
  const { id: customerId } = await app.call('customers.create', {
    resellerId,
    name: 'Mina Rahimi',
    note: 'bakery',
  });
  await app.call('configs.create', { resellerId, planId, panelId, customerId, comment: 'attic router' });
  await app.call('orders.create', { resellerId, planId, quantity: 1 });
  await app.call('cards.issue', { resellerId, planId, quantity: 1, note: 'spring fair' });
  const { entryId } = await app.call('ledger.transfer', {
    resellerId,
    amount: 777,
    paidBy: 'on_account',
    note: 'winter offer',
  });
  await app.call('invoices.issue', { entryId, kind: 'invoice' });

  for (const [method, search] of [
    ['customers.list', 'bakery  RAHIMI mina'],
    ['configs.list', 'router mina attic'],
    ['resellers.list', 'kiosk harbor'],
    ['orders.list', 'gold kiosk monthly'],
    ['cards.listBatches', 'fair harbor gold'],
    ['ledger.list', 'offer kiosk winter'],
    ['ledger.receivables', 'kiosk harbor'],
    ['invoices.list', 'offer INV-000001 harbor'],
    ['audit.list', 'harbor 7.77 transferred'],
    ['plans.list', 'gold monthly'],
  ] as const) {
    const totalOf = async (typed: string) => (await app.call(method, { search: typed })).total;
    expect.soft([await totalOf(search), await totalOf(`${search} zebra`)], method).toEqual([1, 0]);
  }
  expect((await app.call('plans.grid', { planIds: [planId], search: 'kiosk harbor' })).total).toBe(1);
});

test.each([
  ['% 100', ['100% Mina']],
  ['_', ['Arash_412']],
  ['۴۱۲', ['Arash_412']],
  ['0912 555 0142', ['100% Mina']],
  ['0935 - 555 0177', ['Arash_412']],
  ['۰۹۱۲۵۵۵۰۱۴۲ mina', ['100% Mina']],
  ['-', []],
])('a search of customers for "%s" finds %j', async (search, names) => {
  const app = await openTestApp();
  await app.call('customers.create', { name: '100% Mina', phone: '0912 555 0142' });
  await app.call('customers.create', { name: 'Arash_412', phone: '09355550177' });
  await app.call('customers.create', { name: '100 Omid' });
  expect((await app.call('customers.list', { search })).items.map(({ name }) => name)).toEqual(names);
});

test('only the first 16 different words count, and a longer search is still answered', async () => {
  const app = await openTestApp();
  const letters = 'a b c d e f g h i j k l m n o p'.split(' ');
  await app.call('customers.create', { name: letters.join('') });
  const totalOf = async (words: string[]) =>
    (await app.call('customers.list', { search: words.join(' ') })).total;
  expect(await totalOf([...letters, 'z'])).toBe(1);
  expect(await totalOf([...letters.slice(1), 'b', 'z'])).toBe(0);
  const longest = Array.from({ length: 100 }, (_, index) => String.fromCodePoint(0x410 + index)).join(' ');
  for (const method of ['ledger.list', 'audit.list', 'configs.list'] as const)
    expect((await app.call(method, { search: longest })).total).toBe(0);
});

test("an entry's number finds it in the ledger, and the audit rows about it, within the caller's scope", async () => {
  const app = await openTestApp();
  const resellerId = await app.reseller({ name: 'North', username: 'north' });
  const outsider = app.as(await app.reseller({ name: 'South', username: 'south' }));
  for (let entry = 1; entry <= 41; entry++) await app.call('ledger.transfer', { resellerId, amount: 100 });
  await app.call('ledger.reverse', { entryId: 4, note: 'Twice' });

  for (const search of ['4', '#4', '#۴']) {
    expect((await app.call('ledger.list', { search })).items.map(({ entryId }) => entryId)).toContain(4);
    expect((await outsider('ledger.list', { search })).total).toBe(0);
    expect((await outsider('audit.list', { search })).total).toBe(0);
  }
  expect((await app.call('ledger.list', { search: 'north #40' })).items).toMatchObject([{ entryId: 40 }]);
  expect((await app.call('audit.list', { search: '#4' })).items).toMatchObject([
    { targetType: 'entry', targetId: 4 },
    { action: 'credit_transferred', meta: { entryId: 4 } },
  ]);
  expect((await app.call('audit.list', { search: '37' })).items).toMatchObject([{ meta: { entryId: 37 } }]);
});

test.each(['1', '001', '#1', '۱', '+1'])('"%s" is the number of an order and of a card', async (search) => {
  const { app, resellerId, planId } = await memoryShop({ plan: { name: 'Gold', price: 1 } });
  await app.call('resellers.update', { id: resellerId, name: 'Harbor' });
  for (let round = 0; round < 2; round++) {
    await app.call('orders.create', { resellerId, planId, quantity: 1 });
    await app.call('cards.issue', { resellerId, planId, quantity: 1 });
  }
  expect((await app.call('orders.list', { search })).items).toMatchObject([{ id: 1 }]);
  expect((await app.call('cards.listBatches', { search })).items).toMatchObject([{ id: 1 }]);
});

test('a search that every row matches gives the pages of the plain list, in each order', async () => {
  const app = await openTestApp();
  await spreadCustomers(
    app,
    2500,
    `CASE n % 3 WHEN 0 THEN '😀' WHEN 1 THEN 'ﻙ' ELSE 'k' END || (n % 7) || ' x'`,
  );
  for (const sort of ['name', 'createdAt', 'configCount'] as const) {
    for (const descending of [true, false]) {
      for (const offset of [0, 950, 2450]) {
        const input = { sort, descending, offset, limit: 40 };
        const { items } = await app.call('customers.list', input);
        expect(items).toHaveLength(40);
        expect((await app.call('customers.list', { ...input, search: 'x' })).items).toEqual(items);
      }
    }
  }
});

test('configs that never expire keep their place in a search that is sorted by expiry', async () => {
  const { app, sell } = await memoryShop({ plan: { price: 1 } });
  const sold = [await sell(), await sell(), await sell()];
  await app.query(`UPDATE configs SET comment = 'attic'`);
  await app.query(`UPDATE configs SET expires_at = NULL WHERE id = ${sold[1]!.id}`);
  for (const descending of [true, false]) {
    const input = { sort: 'expiresAt', descending, limit: 1 } as const;
    const { items } = await app.call('configs.list', input);
    expect((await app.call('configs.list', { ...input, search: 'attic' })).items).toEqual(items);
  }
});

test('a call is answered in the middle of a search, which then shows nothing that has left its scope', async () => {
  const app = await openTestApp();
  const parentId = await app.reseller();
  const childId = await app.reseller({ parentId });
  await spreadCustomers(app, 20, `'Sample'`, childId);
  const search = () => app.as(parentId)('customers.list', { search: 'sample', limit: 10 });
  expect((await search()).total).toBe(20);

  const { store } = app.core;
  const read = store.read.bind(store);
  let reads = 0;
  vi.spyOn(store, 'read').mockImplementation(async (work) => {
    if (++reads === 5) await app.call('resellers.update', { id: childId, parentId: null });
    return read(work);
  });
  expect(await search()).toMatchObject({ items: [], total: 0 });
});
