import { expect, test } from 'vitest';
import { openTestApp, refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

const contact = { email: 'mina@example.com', phone: '0912 555-0142', note: 'Above the bakery' };

async function shopWithCustomer() {
  const shop = await memoryShop();
  const { app, resellerId, planId, panelId } = shop;
  const { id } = await app.as(resellerId)('customers.create', { name: 'Mina', ...contact });
  const config = await app.call('configs.create', { resellerId, planId, panelId, customerId: id });
  await app.sync();
  return { ...shop, id, config };
}

test('customers are found by name, contact or a phone number typed any way, with their counts', async () => {
  const { app, id, resellerId } = await shopWithCustomer();
  await app.call('customers.create', { name: 'Arash', phone: '۰۹۳۵ ۵۵۵ ۰۱۷۷' });
  const names = async (input: object) =>
    (await app.call('customers.list', input)).items.map(({ name }) => name);
  for (const search of ['MINA', 'example.com', 'bakery', '۰۹۱۲۵۵۵۰۱۴۲']) {
    expect(await names({ search })).toEqual(['Mina']);
  }
  expect(await names({ search: '09355550177' })).toEqual(['Arash']);
  expect(await names({})).toEqual(['Arash', 'Mina']);
  expect(await names({ sort: 'configCount', descending: true })).toEqual(['Mina', 'Arash']);
  expect(await names({ ownOnly: true })).toEqual(['Arash']);
  expect(await app.call('customers.get', { id })).toMatchObject({ resellerId, activeConfigCount: 1 });
});

test('deleting erases contact details, which the audit log never held, and leaves configs running', async () => {
  const { app, id, config } = await shopWithCustomer();
  await app.call('customers.update', { id, name: 'Mina R', phone: '555 0199', requestId: 'kept' });
  await app.call('customers.delete', { id });
  const { items } = await app.call('audit.list', { targetType: 'customer' });
  expect(items[1]).toMatchObject({ sentence: 'Changed the customer Mina R: name, phone' });
  const stored = [await app.query('SELECT * FROM customers'), await app.query('SELECT result FROM requests')];
  expect(JSON.stringify([items, stored])).not.toMatch(/555[ -]|example|bakery/);
  expect(await app.config(config.id)).toMatchObject({ status: 'active', customerId: null });
  await expect(app.call('customers.get', { id })).rejects.toMatchObject(refusal('not_found'));
});

test("a top-up and a purchase are each charged once to the customer's reseller, and listed", async () => {
  const { app, id, wallet } = await shopWithCustomer();
  const topUp = { id, amount: 5000, note: 'Hotspot credit', requestId: 'twice' };
  await app.call('customers.topUp', topUp);
  await app.call('customers.topUp', topUp);
  const { entryId } = await app.call('customers.purchase', { id, amount: 20_000, note: 'Router' });
  expect((await wallet()).balance).toBe(185_000);
  await expect(app.call('customers.purchase', { id, amount: 185_001 })).rejects.toMatchObject(
    refusal('insufficient_funds'),
  );
  await app.call('ledger.reverse', { entryId });
  expect((await app.call('customers.sales', { id })).items).toMatchObject([
    { type: 'subscriber_purchase', amount: 20_000, note: 'Router', reversed: true },
    { type: 'subscriber_topup', amount: 5000, reversed: false },
  ]);
});

test("the operator's own customer pays in cash", async () => {
  const { app } = await shopWithCustomer();
  const own = await app.call('customers.create', { name: 'Arash' });
  await app.call('customers.topUp', { id: own.id, amount: 700 });
  expect((await app.call('ledger.list', { type: 'subscriber_topup' })).items).toMatchObject([
    { resellerId: null, paidBy: 'cash', note: 'Arash' },
  ]);
});

test.each([true, false])('a customer becomes a sub-reseller (configs move: %s)', async (moveConfigs) => {
  const { app, id, config, resellerId, wallet } = await shopWithCustomer();
  const made = await app.as(resellerId)('customers.convert', { id, username: 'mina', moveConfigs });
  const { email, phone } = contact;
  expect(made).toMatchObject({ name: 'Mina', email, phone, parentId: resellerId, balance: 0 });
  expect(await app.config(config.id)).toMatchObject({
    resellerId: moveConfigs ? made.id : resellerId,
    customerId: null,
    status: 'active',
  });
  expect((await app.call('customers.list')).total).toBe(0);
  expect((await wallet()).balance).toBe(210_000);
});

test('a conversion that cannot finish changes nothing', async () => {
  const { app, id, config } = await shopWithCustomer();
  const convert = (username: string) => app.call('customers.convert', { id, username, moveConfigs: true });
  await expect(convert('operator')).rejects.toMatchObject(refusal('conflict', /taken/));
  await app.query(`UPDATE configs SET free_form = TRUE WHERE id = ${config.id}`);
  await expect(convert('mina')).rejects.toMatchObject(refusal('conflict', /free-form/));
  await app.call('settings.set', { key: 'reseller.max_depth', value: 1 });
  await expect(convert('mina')).rejects.toMatchObject(refusal('max_depth'));
  expect(await app.call('customers.get', { id })).toMatchObject({ ...contact, configCount: 1 });
  expect((await app.call('resellers.list')).total).toBe(1);
});

test("a deleted reseller's customers pass to its parent", async () => {
  const app = await openTestApp();
  const parentId = await app.reseller();
  const resellerId = await app.reseller({ parentId });
  const { id } = await app.call('customers.create', { resellerId, name: 'Sample Bakery' });
  await app.call('resellers.delete', { id: resellerId });
  expect(await app.call('customers.get', { id })).toMatchObject({ resellerId: parentId });
});
