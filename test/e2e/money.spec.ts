import { button, chooseAction, expect, openScreen, row, submitDialog, test } from './fixtures.ts';

test('the owner collects a debt, refunds a sale, sets a currency and closes a month', async ({
  page,
  cli,
}) => {
  await cli.init();
  const funding = { amount: 50_000, paidBy: 'on_account' };
  const { id: resellerId } = await cli.call('resellers.create', {
    username: 'harbor',
    name: 'Harbor',
    funding,
  });
  const plan = { name: 'Month', price: 1000, days: 30, resellerVisible: true, resellerPrice: 800 };
  const { id: planId } = await cli.call('plans.create', plan);
  await cli.call('configs.create', { planId });
  await cli.call('configs.create', { resellerId, planId });
  await page.goto((await cli.serve()).link);

  await page.getByRole('link', { name: 'Unpaid credit, by age' }).click();
  await button(page, 'Payment from Harbor').click();
  await submitDialog(page, { Amount: '200' });
  await expect(row(page, 'Harbor')).toContainText('$300.00');

  await page.getByRole('tab', { name: 'Debts and payments' }).click();
  await page.getByRole('cell', { name: 'Payment', exact: true }).click();
  await button(page.getByRole('dialog'), 'Reverse').click();
  await submitDialog(page);
  await expect(row(page, 'Reversal of entry')).toContainText('$500.00');

  await openScreen(page, 'Ledger');
  await expect(row(page, 'Your own sale').locator('.figure')).toHaveText('$10.00');
  await row(page, 'Harbor').getByRole('cell', { name: 'New config' }).click();
  await button(page.getByRole('dialog'), 'Refund').click();
  await submitDialog(page, { Amount: '3' });
  await expect(row(page, 'Refund')).toContainText('$495.00');

  await openScreen(page, 'Resellers');
  await chooseAction(page, 'Harbor', 'Opening balance');
  await submitDialog(page, { Amount: '5' });
  await chooseAction(page, 'Harbor', 'Display currency');
  await submitDialog(page, { Currency: 'EUR', Rate: '0.9' });
  await chooseAction(page, 'Harbor', 'Act as');
  await expect(page.getByRole('group', { name: 'Your balance' })).toContainText('$500.00≈ €450.00');
  await page.getByRole('status').getByRole('button').click();

  await openScreen(page, 'Settings');
  await button(page, 'Close a period').click();
  await submitDialog(page);
  await expect(button(page, 'Reopen')).toBeVisible();
  expect((await cli.call('books.period')).closedThrough).toMatch(/^\d{4}-/);
});
