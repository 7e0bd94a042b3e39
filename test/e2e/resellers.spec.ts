import type { Page } from '@playwright/test';
import { button, chooseAction, expect, fillDialog, openScreen, row, submitDialog, test } from './fixtures.ts';

const monthly = { name: 'Monthly', price: 1000, days: 30, resellerVisible: true, resellerPrice: 650 };

const stat = (app: Page, name: string) => app.getByRole('group', { name, exact: true });

async function choose(app: Page, field: string, option: string) {
  await app.getByRole('dialog').getByRole('combobox', { name: field }).click();
  await app.getByRole('option', { name: option }).click();
}

test.beforeEach(async ({ app }) => {
  await app.getByLabel('Business name').fill('Northwind');
  await button(app, 'Start new books').click();
  await openScreen(app, 'Resellers');
});

test('a reseller is onboarded with 500 of credit and a group, and then sees only its own', async ({
  app,
  cli,
}) => {
  const plan = await cli.call('plans.create', monthly);
  await cli.call('configs.create', { planId: plan.id, comment: 'Sold by the owner' });

  await test.step('make a group that may only sell', async () => {
    await app.getByRole('link', { name: 'Permission groups' }).click();
    await button(app, 'Add group').click();
    await app.getByRole('checkbox', { name: 'Sub-resellers', exact: true }).uncheck();
    await app.getByRole('checkbox', { name: 'Delete configs' }).uncheck();
    await submitDialog(app, { Name: 'Kiosks' });
    await expect(row(app, 'Kiosks')).toContainText('Selling · Managing configs (7 of 8)');
  });

  await test.step('add it, funded in the same dialog', async () => {
    await openScreen(app, 'Resellers');
    await button(app, 'Add reseller').click();
    const dialog = await fillDialog(app, { Name: 'Harbor Net', 'First top-up': '500' });
    await button(dialog, 'Contact details and more').click();
    await choose(app, 'Permission group', 'Kiosks');
    await submitDialog(app, { Email: 'harbor@sample.example' });
    await row(app, 'Harbor Net').getByText('harbor_net').click();
    await expect(stat(app, 'Balance')).toContainText('$500.00');
    await expect(row(app, '+$500.00')).toHaveCount(1);
    await app.getByRole('tab', { name: 'Permissions' }).click();
    await expect(app.getByRole('listitem').filter({ hasText: 'Delete configs' })).toContainText(
      'Not in Kiosks',
    );
  });

  await test.step('act as it', async () => {
    await openScreen(app, 'Resellers');
    await chooseAction(app, 'Harbor Net', 'Act as');
    await expect(stat(app, 'Your balance')).toContainText('$500.00');
    await expect(app.getByRole('navigation').getByRole('link', { name: /Resellers|Panels/ })).toHaveCount(0);
    await openScreen(app, 'Plans');
    await row(app, 'Monthly').getByText('Monthly').click();
    await button(app, 'Sell for $6.50').click();
    await button(app.getByRole('dialog', { name: /^resell_/ }), 'Close').click();
    await expect(row(app, 'resell_')).toHaveCount(1);
    await button(row(app, 'resell_'), 'Actions').click();
    await expect(app.getByRole('menuitem', { name: 'Renew' })).toBeVisible();
    await expect(app.getByRole('menuitem', { name: 'Delete' })).toHaveCount(0);
  });
});

test('a sub-reseller is closed down: withdraw, move its configs, delete, purge', async ({ app, cli }) => {
  const plan = await cli.call('plans.create', monthly);
  const harbor = await cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net' });
  const funding = { amount: 5000 };
  const pier = await cli.call('resellers.create', {
    username: 'pier',
    name: 'Pier Kiosk',
    parentId: harbor.id,
    funding,
  });
  await cli.call('orders.create', { resellerId: pier.id, planId: plan.id, quantity: 2 });

  await test.step('its parent withdraws its balance from the delete dialog', async () => {
    await chooseAction(app, 'Harbor Net', 'Act as');
    await expect(app.getByText('You are acting as Harbor Net')).toBeVisible();
    await openScreen(app, 'Resellers');
    await chooseAction(app, 'Pier Kiosk', 'Delete');
    const obstacles = app.getByRole('dialog', { name: 'Delete Pier Kiosk?' });
    await expect(obstacles).toContainText('Withdraw its balance of $37.00.');
    await button(obstacles, 'Withdraw').click();
    const amount = app.getByRole('textbox', { name: 'Amount' });
    await amount.fill('37');
    await amount.press('Enter');
    await expect(app.getByRole('dialog')).toHaveCount(1);
    await expect(obstacles).not.toContainText('Withdraw');
    await expect(obstacles).toContainText('Move or delete its 2 configs.');
    await button(obstacles, 'Show configs').click();
  });

  await test.step('takes over its configs, and deletes it', async () => {
    await app.getByRole('checkbox', { name: 'Select this page' }).check();
    await button(app, 'Move').click();
    // With no new owner picked they go to the caller. The click closes the picker's list.
    await app.getByRole('heading', { name: 'Move 2 configs' }).click();
    await submitDialog(app);
    await expect(stat(app, 'Active configs')).toContainText('of 0 in all');
    await openScreen(app, 'Resellers');
    await chooseAction(app, 'Pier Kiosk', 'Delete');
    await submitDialog(app);
    await expect(row(app, 'Pier Kiosk')).toHaveCount(0);
    expect(await cli.call('resellers.get', { id: harbor.id })).toMatchObject({
      balance: 3700,
      configCount: 2,
    });
  });

  await test.step('the operator purges it', async () => {
    await button(app, 'Stop acting').click();
    await expect(stat(app, 'Total income')).toContainText('$13.00');
    await openScreen(app, 'Resellers');
    await app.getByRole('link', { name: 'Deleted' }).click();
    await expect(app.getByRole('heading', { name: 'Deleted resellers' })).toBeVisible();
    await chooseAction(app, 'Pier Kiosk', 'Purge');
    await submitDialog(app);
    await expect(row(app, 'Pier Kiosk')).toContainText('Purged');
    expect(await cli.call('books.verify')).toMatchObject({ problems: [] });
  });
});

test('a reseller is moved under another, and shares its suspension until that is lifted', async ({
  app,
  cli,
}) => {
  await cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net' });
  await cli.call('resellers.create', { username: 'pier', name: 'Pier Kiosk' });
  await chooseAction(app, 'Pier Kiosk', 'Change parent');
  await choose(app, 'Parent', 'Harbor Net');
  await submitDialog(app);
  await chooseAction(app, 'Harbor Net', 'Suspend');
  await submitDialog(app, { Reason: 'Unpaid' });
  await expect(row(app, 'Pier Kiosk')).toContainText('Suspended');
  await chooseAction(app, 'Harbor Net', 'Lift suspension');
  await submitDialog(app);
  await expect(row(app, 'Pier Kiosk')).toContainText('Active');
});
