import { readdirSync } from 'node:fs';
import {
  button,
  chooseAction,
  expect,
  exportFile,
  fillDialog,
  openScreen,
  row,
  submitDialog,
  test,
} from './fixtures.ts';

test('the link opens first run, and the page follows books that a command creates', async ({ app, cli }) => {
  await expect(app.getByRole('button', { name: 'Start new books' })).toBeVisible();
  expect(app.url()).not.toContain('/open/');
  await cli.init();
  await expect(app.getByRole('link', { name: 'Dashboard' })).toBeVisible();
});

test('the demo opens on sample books and writes nothing to the data folder', async ({ demo, cli }) => {
  await expect(demo.getByRole('link', { name: 'Dashboard' })).toBeVisible();
  expect(readdirSync(cli.folder)).toEqual([]);
});

test.describe('with one funded reseller', () => {
  test.beforeEach(async ({ app, cli }) => {
    await button(app, 'Start new books').click();
    await openScreen(app, 'Resellers');
    await cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net', funding: { amount: 5000 } });
  });

  test('a transfer shows the amount as understood, refuses an ambiguous one, and posts once on a double click', async ({
    app,
    cli,
  }) => {
    await button(row(app, 'Harbor Net'), 'Top up').click();
    const dialog = await fillDialog(app, { Amount: '1,250' });
    await app.keyboard.press('Enter');
    await expect(dialog).toContainText('could be 1250 or a fraction');

    await fillDialog(app, { Amount: '۱ ۲۵۰,۵۰' });
    await expect(dialog.getByRole('row', { name: 'Harbor Net $50.00 $1,300.50' })).toBeVisible();
    // The answer waits for the second click, which would otherwise land on whatever is under the dialog.
    const clicked = Promise.withResolvers<void>();
    await app.route('**/ledger.transfer', (route) => clicked.promise.then(() => route.continue()));
    await button(dialog, 'Transfer').dblclick();
    clicked.resolve();
    await expect(dialog).toBeHidden();
    await expect(row(app, 'Harbor Net')).toContainText('$1,300.50');
    expect((await cli.call('ledger.list')).total).toBe(2);
  });

  test('a reseller is deleted only once its balance is withdrawn', async ({ app }) => {
    await chooseAction(app, 'Harbor Net', 'Delete');
    await expect(app.getByRole('dialog')).toContainText('Withdraw its balance of $50.00.');
    await expect(button(app, 'Delete')).toBeHidden();
    await app.keyboard.press('Escape');
    await expect(app.getByRole('dialog')).toBeHidden();

    await chooseAction(app, 'Harbor Net', 'Withdraw');
    await submitDialog(app, { Amount: '50' });
    await chooseAction(app, 'Harbor Net', 'Delete');
    await submitDialog(app);
    await expect(app.getByText('No resellers yet')).toBeVisible();
  });

  test('a reversed entry stays in the ledger and in the journal', async ({ app }) => {
    await openScreen(app, 'Ledger');
    await app.getByRole('cell', { name: 'Transfer' }).click();
    await button(app, 'Reverse').click();
    await submitDialog(app, { Reason: 'Wrong reseller' });
    await expect(row(app, 'Reversed')).toContainText('+$50.00');
    await expect(row(app, 'Reversal')).toContainText('-$50.00$0.00');
    expect(await exportFile(app, 'hledger journal')).toContain('(2) transfer harbor | Wrong reseller');
  });
});
