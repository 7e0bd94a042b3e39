import { button, expect } from './fixtures.ts';
import { test } from './served-fixtures.ts';

/** As markup it would leave an element behind, and as a template it would lose its end. */
const marked = (what: string) => `"><img class=live src=x>${what}{{name}}$t(title)`;

// The policy would stop a script anyway. This is about the text never becoming markup at all.
test.use({ bypassCSP: true });

test('markup in names, comments, notes, tickets and branding shows as the text that was typed', async ({
  shop,
  page,
}) => {
  const { call, resellerId, planId, panelId } = shop;
  const sale = { resellerId, planId, panelId };
  await call('books.rename', { name: marked('business') });
  await call('resellers.update', { id: resellerId, name: marked('reseller') });
  await call('plans.update', { id: planId, name: marked('plan') });
  await call('panels.update', { id: panelId, name: marked('panel') });
  await call('groups.create', { name: marked('group'), permissions: [] });
  await call('addons.create', { name: marked('addon'), price: 100 });
  await call('keys.create', { name: marked('key') });
  const phone = '<img class=live src=x>';
  await call('branding.set', {
    resellerId,
    name: marked('brand'),
    phone,
    logo: shop.logo.toString('base64'),
  });
  await call('branding.set', { name: marked('own brand') });
  const transfer = { resellerId, amount: 500, note: marked('note'), paidBy: 'on_account' };
  await call('invoices.issue', { entryId: (await call('ledger.transfer', transfer)).entryId });
  const customer = await call('customers.create', {
    resellerId,
    name: marked('customer'),
    note: marked('about'),
  });
  const config = await call('configs.create', {
    ...sale,
    customerId: customer.id,
    comment: marked('comment'),
  });
  const order = await call('orders.create', { ...sale, quantity: 1, comment: marked('order') });
  const batch = await call('cards.issue', { resellerId, planId, quantity: 1, note: marked('batch') });
  const ticket = await call('tickets.create', {
    resellerId,
    subject: marked('subject'),
    body: marked('body'),
  });
  await call('tickets.reply', { id: ticket.id, body: marked('reply') });
  await call('topUps.request', { amount: 100, note: marked('request') }, resellerId);
  const { path } = await call('portal.newLink', { configId: config.id });
  await call('panels.link', { panelId, resellerId, prefix: 'odd' });
  shop.panel.addUser('odd_one', { days: 3 });
  await call('sync.run');

  async function shows(texts: string[]) {
    for (const text of texts) await expect(page.locator('body')).toContainText(marked(text));
    await expect(page.locator('.live')).toHaveCount(0);
  }

  const screens = {
    '/': ['business', 'reseller'],
    '/resellers': ['reseller'],
    '/resellers/groups': ['group'],
    [`/resellers/${resellerId}`]: ['reseller', 'note'],
    [`/resellers/${resellerId}?tab=prices`]: ['plan'],
    [`/resellers/${resellerId}?tab=panels`]: ['panel'],
    [`/resellers/${resellerId}?tab=branding`]: ['brand'],
    '/to-bill': ['reseller', 'panel'],
    '/configs': ['reseller', 'comment'],
    [`/configs?open=${config.id}`]: ['comment', 'customer', 'plan', 'panel'],
    '/customers': ['customer'],
    [`/customers/${customer.id}`]: ['customer', 'about'],
    '/orders': ['plan', 'reseller'],
    [`/orders/${order.id}`]: ['plan'],
    '/plans': ['plan'],
    '/plans/prices': ['plan', 'reseller'],
    '/addons': ['addon'],
    '/ledger': ['note', 'reseller'],
    '/receivables': ['reseller'],
    '/invoices': ['reseller'],
    '/reports?period=all&report=transactions': ['note'],
    '/panels': ['panel'],
    '/tickets': ['subject'],
    [`/tickets/${ticket.id}`]: ['subject', 'body', 'reply'],
    '/top-ups': ['request'],
    '/audit': ['reseller', 'plan'],
    '/settings?tab=branding': ['own brand'],
    '/settings?tab=api': ['key'],
    '/cards': ['plan', 'reseller'],
    [`/cards/${batch.id}`]: ['batch'],
  };
  await page.goto(shop.link);
  for (const [route, texts] of Object.entries(screens)) {
    await test.step(route, async () => {
      // An empty screen comes between, so that the last one's text cannot stand in for this one's.
      await page.goto(`${shop.address}/#/nowhere`);
      await expect(page.getByRole('main')).not.toContainText('<img');
      await page.goto(`${shop.address}/#${route}`);
      await shows(texts);
    });
  }
  await button(page, 'Print cards').click();
  await shows(['brand', 'plan']);

  await page.goto(shop.address + path);
  await shows(['brand', 'plan']);
  await expect(page).toHaveTitle(marked('brand'));
  await expect(page.getByRole('main')).toContainText(phone);
});
