import type { Page } from '@playwright/test';
import { button, chooseAction, expect, fillDialog, row, submitDialog, watchErrors } from './fixtures.ts';
import { PASSWORD, PHONE, test } from './served-fixtures.ts';

async function openFromMenu(phone: Page, name: string) {
  await button(phone, 'Menu').click();
  await phone.getByRole('dialog').getByRole('link', { name }).click();
  await expect(phone.getByRole('dialog')).toBeHidden();
  await expect(phone.getByRole('heading', { level: 1, name })).toBeVisible();
}

const fitsItsWidth = (page: Page) => page.evaluate('document.documentElement.scrollWidth <= innerWidth');

test('a reseller trades from a phone until the operator deactivates it', async ({
  shop,
  page: operator,
  browser,
}) => {
  const phone = await browser.newPage({ viewport: PHONE });
  const errors = watchErrors(phone);
  const { id: childId } = await shop.call('resellers.create', {
    username: 'pier',
    name: 'Pier Cafe',
    parentId: shop.resellerId,
  });

  await phone.goto(shop.address);
  await phone.getByLabel(/^Username/).fill('harbor');
  await phone.getByLabel(/^Password/).fill(PASSWORD);
  await button(phone, 'Sign in').click();

  await openFromMenu(phone, 'Orders');
  await button(phone, 'New order').click();
  await button(await fillDialog(phone, { Quantity: '3' }), 'Order 3 for $24.00').click();
  await expect(phone.getByText('3 of 3 created')).toBeVisible();
  expect(await fitsItsWidth(phone)).toBe(true);

  await openFromMenu(phone, 'Resellers');
  await row(phone, 'Pier Cafe').getByText('Pier Cafe').click();
  await expect(phone.getByRole('heading', { level: 1, name: 'Pier Cafe' })).toBeVisible();
  await button(phone, 'Top up').click();
  await submitDialog(phone, { Amount: '20' });
  expect((await shop.call('resellers.get', { id: childId })).balance).toBe(2000);
  expect((await shop.call('resellers.get', { id: shop.resellerId })).balance).toBe(5600);

  await button(phone, 'Account').click();
  await phone.getByRole('menuitem', { name: 'Branding' }).click();
  await expect(phone.getByLabel(/^Brand name/)).toHaveValue('Harbor Net');

  await openFromMenu(phone, 'Tickets');
  await button(phone, 'New ticket').click();
  await submitDialog(phone, { Subject: 'Slow at night', Message: 'Since Monday.' });
  await expect(phone.getByRole('heading', { name: 'Slow at night' })).toBeVisible();
  // Without the change events, it is the click itself that meets the refusal.
  await phone.route('**/api/v1/events', () => {});
  await phone.reload();
  await phone.getByRole('textbox', { name: 'Reply' }).fill('Still slow.');
  const { items: tickets } = await shop.call('tickets.list', { source: 'reseller' });
  expect(tickets).toMatchObject([{ subject: 'Slow at night', resellerName: 'Harbor Net' }]);

  await operator.goto(shop.link);
  await operator.goto(`${shop.address}/#/resellers`);
  await chooseAction(operator, 'Harbor Net', 'Deactivate');
  await submitDialog(operator);

  const [refused] = await Promise.all([
    phone.waitForResponse('**/tickets.reply'),
    button(phone, 'Send reply').click(),
  ]);
  expect(refused.status()).toBe(401);
  await expect(phone.getByText(/deactivated/i).first()).toBeVisible();
  expect((await shop.call('tickets.get', { id: tickets[0].id })).messages).toHaveLength(1);
  await phone.close();
  expect(errors).toEqual([]);
});

test("a customer sees its reseller's brand and redeems a card, until the link is revoked", async ({
  shop,
  page: seller,
  browser,
}) => {
  const { resellerId, planId, panelId } = shop;
  const config = await shop.call('configs.create', { resellerId, planId, panelId });
  const code = await shop.card();
  await seller.goto(shop.link);
  await seller.goto(`${shop.address}/#/resellers/${resellerId}?tab=branding`);
  await seller.getByLabel(/^Brand name/).fill('Harbor VPN');
  await seller.getByLabel('Support phone').fill('+1 555 0100');
  await seller.getByLabel('Colour', { exact: true }).fill('#ffe066');
  await seller.getByLabel('Colour', { exact: true }).blur();
  const upload = (buffer: Buffer) =>
    seller.locator('[type=file]').setInputFiles({ name: 'logo.png', mimeType: 'image/png', buffer });
  await upload(Buffer.from('<svg onload="alert(1)"/>'));
  await expect(button(seller, 'Remove logo')).toBeVisible();
  await button(seller, 'Save branding').click();
  await expect(seller.getByText('The logo must be a PNG or JPEG picture.')).toBeVisible();
  await upload(shop.logo);
  await expect(seller.getByRole('main').locator('img')).toHaveJSProperty('naturalWidth', 16);
  await button(seller, 'Save branding').click();
  await expect(button(seller, 'Remove branding')).toBeVisible();

  await seller.goto(`${shop.address}/#/configs?open=${config.id}`);
  const section = seller.getByRole('region', { name: 'Customer page' });
  await button(section, 'Make a link').click();
  await expect(section).toContainText('works only on this computer');

  const customer = await browser.newPage({ viewport: PHONE });
  const errors = watchErrors(customer);
  const methods = new Set();
  customer.on(
    'request',
    (request) => request.method() === 'POST' && methods.add(request.url().split('/').at(-1)),
  );
  await customer.goto(await section.getByRole('textbox').inputValue());
  await expect(customer.getByRole('heading', { name: 'Your account is active' })).toBeVisible();
  const banner = customer.getByRole('banner');
  await expect(banner).toHaveText('Harbor VPN');
  await expect(banner).toHaveCSS('background-color', 'rgb(255, 224, 102)');
  await expect(banner).toHaveCSS('color', 'rgb(0, 0, 0)');
  await expect(banner.locator('img')).toHaveJSProperty('naturalWidth', 16);
  await expect(customer.getByRole('link', { name: /Need help/ })).toHaveAttribute('href', 'tel:+15550100');
  await expect(customer.getByRole('img', { name: /QR code/ })).toBeVisible();
  await expect(customer.locator('body')).not.toContainText(/\$|Harbor Net|Sample panel/);
  expect(await fitsItsWidth(customer)).toBe(true);

  for (const [typed, answer] of [
    ['AAAA-AAAA-AAAA-AAAA', 'This code does not work.'],
    [code, 'Your account is renewed.'],
  ]) {
    await customer.getByLabel('Card code').fill(typed);
    await button(customer, 'Redeem').click();
    await expect(customer.getByText(answer)).toBeVisible();
  }
  await expect(customer.getByText(/of 80 GB used/)).toBeVisible();
  expect(await shop.call('resellers.get', { id: resellerId })).toMatchObject({ balance: 8400, held: 0 });
  expect([...methods]).toEqual(['portal.get', 'portal.redeem']);
  const loaded = await customer.evaluate<number>(
    "performance.getEntriesByType('resource').reduce((sum, each) => sum + each.decodedBodySize, 0)",
  );
  expect(loaded, 'bytes that the page loads').toBeLessThan(400_000);

  await button(section, 'Actions').click();
  await seller.getByRole('menuitem', { name: 'Revoke link' }).click();
  await button(seller, 'Revoke link').click();
  await expect(button(section, 'Make a link')).toBeVisible();
  await customer.reload();
  await expect(customer.getByRole('heading', { name: 'This link does not work' })).toBeVisible();
  await customer.close();
  expect(errors).toEqual([]);
});
