import { readFile } from 'node:fs/promises';
import type { Locator, Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { button, expect, openScreen, row } from './fixtures.ts';
import { openBooks } from './shared-panel-steps.ts';
import { test } from './story-fixtures.ts';

const MAX_TABS = 40;

const field = (page: Page, label: string) => page.getByLabel(new RegExp(`^${label}( \\*)?$`));

const planList = (page: Page) => page.getByRole('dialog').getByRole('combobox', { name: 'Plan' });

async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeVisible();
  for (let tabs = 0; tabs < MAX_TABS; tabs++) {
    if (await target.evaluate((element) => element.matches(':focus'))) break;
    await page.keyboard.press('Tab');
  }
  await expect(target).toBeFocused();
}

/** The screen must have put the focus there itself. */
async function pressEnterOn(target: Locator) {
  await expect(target).toBeFocused();
  await target.page().keyboard.press('Enter');
}

async function typeAndSubmit(page: Page, fields: Record<string, string>) {
  const dialog = page.getByRole('dialog');
  await expect(dialog.locator('input:focus')).toBeVisible();
  for (const [label, text] of Object.entries(fields)) {
    await tabTo(page, field(page, label));
    await page.keyboard.insertText(text);
  }
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
}

async function startBooks(page: Page) {
  await pressEnterOn(field(page, 'Business name'));
  await expect(page.getByText('0 of 4 done')).toBeVisible();
}

const plan = { Name: 'Monthly', 'Retail price': '10', 'Traffic limit': '50' };

test('a top-up takes at most five keys besides the name and the amount', async ({ app, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net' });
  await expect(button(app, 'Transfer credit')).toBeVisible();
  // The page counts, so even Ctrl is a key.
  await app.evaluate("keys = []; addEventListener('keydown', ({ key }) => keys.push(key), true)");

  await app.keyboard.press('Control+k');
  await expect(app.getByRole('textbox', { name: 'Search' })).toBeFocused();
  await app.keyboard.insertText('harb');
  await expect(app.getByText('Top up Harbor Net')).toBeVisible();
  await app.keyboard.press('ArrowDown');
  await app.keyboard.press('Enter');
  await expect(field(app, 'Amount')).toBeFocused();
  await app.keyboard.insertText('25');
  await app.keyboard.press('Enter');

  await expect(app.getByRole('group', { name: 'Credit outstanding' })).toContainText('$25.00');
  expect(await app.evaluate('keys')).toEqual(['Control', 'k', 'ArrowDown', 'Enter', 'Enter']);
});

test('a button keeps the focus while it works, and takes no second press', async ({ app, cli }) => {
  await cli.init();
  await openScreen(app, 'Settings');
  await app.getByRole('tab', { name: 'Data' }).click();
  const held = [];
  await app.route('**/books.verify', (route) => held.push(route));
  const verify = button(app, 'Verify books');

  await verify.press('Enter');
  await expect(verify).toBeDisabled();
  await pressEnterOn(verify);
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();

  await expect(app.getByText('The books are sound')).toBeVisible();
  await expect(verify).toBeFocused();
});

test('the checklist leads past every omission to a sale, which is renewed and exported', async ({
  app,
  standIn,
}) => {
  const { url, username, password } = standIn.connection;
  await startBooks(app);

  await test.step('a plan without a reseller price, and a reseller without credit or a panel', async () => {
    await tabTo(app, button(app, 'Add a plan'));
    await app.keyboard.press('Enter');
    await typeAndSubmit(app, plan);
    await pressEnterOn(button(app, 'Add a reseller'));
    await typeAndSubmit(app, { Name: 'Harbor Net' });
    await expect(button(app, 'Set a reseller price')).toBeFocused();
    await app.keyboard.press('Shift+Tab');
    await pressEnterOn(button(app, 'Connect a panel'));
    await typeAndSubmit(app, {
      Name: 'Frankfurt',
      Address: url,
      'Admin username': username,
      Password: password,
    });
  });

  await test.step('each omission is named and mended in turn', async () => {
    await pressEnterOn(button(app, 'Set a reseller price'));
    await typeAndSubmit(app, { 'Reseller price': '6.50' });
    await pressEnterOn(button(app, 'Assign Frankfurt'));
    await pressEnterOn(button(app, 'Top up'));
    await typeAndSubmit(app, { Amount: '20' });
  });

  await test.step('the sale reaches the panel and shows its link', async () => {
    await pressEnterOn(button(app, 'Sell a config'));
    await tabTo(app, button(app, 'Sell for $6.50'));
    await app.keyboard.press('Enter');
    await expect(app.getByRole('textbox', { name: 'Subscription link' })).toHaveValue(/^http/);
    expect(standIn.users.size).toBe(1);
  });

  await test.step('it is renewed', async () => {
    await tabTo(app, button(app, 'Renew'));
    await app.keyboard.press('Enter');
    await pressEnterOn(button(app, 'Renew for $6.50'));
    await expect(app.getByRole('dialog')).toHaveCount(1);
    await app.keyboard.press('Escape');
    await expect(app.getByRole('dialog')).toBeHidden();
  });

  await test.step('the ledger is saved as CSV', async () => {
    await app.keyboard.press('Control+k');
    await expect(app.getByRole('textbox', { name: 'Search' })).toBeFocused();
    await app.keyboard.type('ledger\n');
    await expect(row(app, 'Renewal')).toBeVisible();
    await tabTo(app, button(app, 'Export'));
    const [download] = await Promise.all([app.waitForEvent('download'), app.keyboard.press('Enter')]);
    expect(parse(await readFile(await download.path()), { bom: true, columns: true })).toMatchObject([
      { Type: 'Renewal', Amount: '-6.50', Balance: '7.00' },
      { Type: 'New config', Amount: '-6.50', Balance: '13.50' },
      { Type: 'Transfer', Amount: '20.00', Balance: '20.00' },
    ]);
  });
});

test('with only a plan, the checklist leads to a sale that is on no panel', async ({ app, cli }) => {
  await startBooks(app);
  await tabTo(app, button(app, 'Add a plan'));
  await app.keyboard.press('Enter');
  await typeAndSubmit(app, plan);
  await tabTo(app, button(app, 'Sell a config'));
  await app.keyboard.press('Enter');
  await expect(planList(app)).toHaveValue('Monthly');
  await pressEnterOn(planList(app));
  await expect(button(app, 'Renew')).toBeVisible();
  expect((await cli.call('configs.list')).items).toMatchObject([{ panelId: null, status: 'active' }]);
});

test('the focus stays in the screen after an order and after a first quota', async ({ page, cli }) => {
  await cli.init();
  const { link } = await cli.serve();
  await cli.call('plans.create', { name: 'Monthly', price: 1000, days: 30 });
  const { id } = await cli.call('resellers.create', { username: 'kiosk', kind: 'traffic' });
  await page.goto(link);

  await openScreen(page, 'Orders');
  await button(page, 'New order').press('Enter');
  await expect(planList(page)).toBeFocused();
  await field(page, 'Quantity').fill('2');
  await button(page, 'Order 2 for $20.00').press('Enter');
  await expect(page.getByText('2 of 2 created')).toBeVisible();
  await expect(page.getByRole('main')).toBeFocused();

  await page.evaluate(`location.hash = '/resellers/${id}?tab=traffic'`);
  const quota = page.getByRole('region', { name: 'Quota' });
  await button(quota, 'Give a quota').press('Enter');
  await typeAndSubmit(page, { 'Total quota': '10' });
  await expect(button(quota, 'Recharge quota')).toBeFocused();
});

test('Enter after a typed name sells nothing until that customer is chosen', async ({ page, cli }) => {
  await cli.init();
  const { link } = await cli.serve();
  await cli.call('plans.create', { name: 'Monthly', price: 1000, days: 30 });
  await page.goto(link);
  await openScreen(page, 'Configs');
  await button(page, 'Sell a config').press('Enter');
  await expect(planList(page)).toBeFocused();
  await expect(planList(page)).toHaveValue('Monthly');

  const customer = page.getByRole('combobox', { name: 'Customer' });
  await customer.fill('Sara');
  await expect(page.getByRole('option', { name: 'Add “Sara” as a customer' })).toBeVisible();
  await pressEnterOn(customer);
  await page.keyboard.press('ArrowDown');
  await pressEnterOn(customer);
  await expect(page.getByRole('dialog').getByLabel('Clear')).toBeVisible();
  await pressEnterOn(customer);

  await expect(button(page, 'Renew')).toBeVisible();
  expect((await cli.call('configs.list')).items).toMatchObject([{ customerName: 'Sara' }]);
});

test('a sale under To bill is found and charged without the pointer', async ({ page, cli, standIn }) => {
  const { resellerId, panelId } = await openBooks(cli, page, standIn, 1000);
  standIn.addAdmin('harbor');
  await cli.call('panels.link', { panelId, resellerId, admin: 'harbor' });
  standIn.addUser('odd_one', { admin: 'harbor', days: 3 });
  await cli.call('sync.run');

  await page.keyboard.press('Control+k');
  await expect(page.getByRole('textbox', { name: 'Search' })).toBeFocused();
  await page.keyboard.type('to bill\n');
  await tabTo(page, row(page, 'odd_one'));
  await page.keyboard.press('Enter');
  await typeAndSubmit(page, { Price: '2' });
  await expect(page.getByText('Nothing to bill')).toBeVisible();
  await expect(page.getByRole('main')).toBeFocused();
  expect(await cli.call('resellers.get', { id: resellerId })).toMatchObject({ balance: 800 });
});
