import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { GB, MB } from '../../contract/bytes.ts';
import { DAY, MINUTE } from '../../contract/dates.ts';
import {
  button,
  chooseAction,
  expect,
  exportFile,
  fillDialog,
  openScreen,
  row,
  submitDialog,
} from './fixtures.ts';
import { test, type Login } from './story-fixtures.ts';

const SYNC_INTERVAL = 5 * MINUTE;

async function startBooks(app: Page) {
  await app.getByLabel('Business name').fill('Northwind');
  await button(app, 'Start new books').click();
  await expect(app.getByText('0 of 4 done')).toBeVisible();
}

async function connectPanel(app: Page, { url, username, password }: Login) {
  await button(app, 'Connect a panel').click();
  const dialog = await fillDialog(app, {
    Name: 'Frankfurt',
    Address: url,
    'Admin username': username,
    Password: 'mistyped',
  });
  await button(dialog, 'Test connection').click();
  await expect(dialog.getByRole('alert')).toContainText(/password/i);
  await fillDialog(app, { Password: password });
  await button(dialog, 'Test connection').click();
  await expect(dialog).toContainText(/Connected to version \d/);
  await submitDialog(app);
  await openScreen(app, 'Panels');
  await expect(app.getByRole('region', { name: 'Frankfurt' })).toContainText('Connected');
}

async function addReseller(app: Page, fields: Record<string, string>) {
  await expect(app.getByRole('checkbox', { name: 'Frankfurt' })).toBeChecked();
  await submitDialog(app, fields);
}

async function topUp(app: Page, name: string, fields: Record<string, string>) {
  await button(row(app, name), 'Top up').click();
  await submitDialog(app, fields);
}

async function addPlan(app: Page) {
  await openScreen(app, 'Plans');
  await button(app, 'Add plan').click();
  await submitDialog(app, {
    Name: 'Monthly',
    'Retail price': '10',
    Duration: '30',
    'Traffic limit': '1',
    'Reseller price': '6.50',
  });
}

/** Gives the drawer that opens on the new config, and the config's name. */
async function sell(app: Page, reseller: string) {
  await openScreen(app, 'Configs');
  await button(app, 'Sell a config').click();
  await fillDialog(app, { Comment: 'For Sara' });
  await app.getByRole('dialog').getByRole('combobox', { name: 'Reseller' }).fill(reseller);
  await app.getByRole('option', { name: reseller }).click();
  await button(app, 'Sell for $6.50').click();
  const drawer = app.getByRole('dialog', { name: /^resell_/ });
  return { drawer, username: await drawer.getByRole('heading', { name: /^resell_/ }).innerText() };
}

test('from new books to a config that is sold, metered, cut off, audited and exported', async ({
  app,
  panel,
  clock,
}) => {
  await test.step('start books and connect a panel', async () => {
    await startBooks(app);
    await connectPanel(app, panel.login);
  });

  await test.step('add a reseller and a sub-reseller', async () => {
    await openScreen(app, 'Resellers');
    await button(app, 'Add reseller').click();
    await addReseller(app, { Name: 'Harbor Net' });
    await chooseAction(app, 'Harbor Net', 'Add sub-reseller');
    await addReseller(app, { Name: 'Pier Kiosk' });
  });

  await test.step('top up the first, which funds the second', async () => {
    await topUp(app, 'Harbor Net', { Amount: '100', Note: '=first, "cash"' });
    await chooseAction(app, 'Harbor Net', 'Act as');
    await expect(app.getByText('You are acting as Harbor Net')).toBeVisible();
    await openScreen(app, 'Resellers');
    await topUp(app, 'Pier Kiosk', { Amount: '40' });
    await expect(row(app, 'harbor_net')).toContainText('$60.00');
    await expect(row(app, 'pier_kiosk')).toContainText('$40.00');
    await button(app, 'Stop acting').click();
    await expect(app.getByRole('group', { name: 'Total income' })).toBeVisible();
  });

  const username = await test.step('add a plan, sell a config and get its link', async () => {
    await addPlan(app);
    const sale = await sell(app, 'Pier Kiosk');
    await expect(sale.drawer.getByRole('img', { name: 'QR code' })).toBeVisible();
    const link = await sale.drawer.getByRole('textbox', { name: 'Subscription link' }).inputValue();
    expect(atob(await (await fetch(link)).text())).toContain('vless://');
    const user = await panel.user(sale.username);
    expect(user).toMatchObject({ status: 'active', data_limit: GB });
    expect((user.expire * 1000 - Date.now()) / DAY).toBeCloseTo(30, 1);
    await button(sale.drawer, 'Close').click();
    return sale.username;
  });

  await test.step('the timer moves the usage bar', async () => {
    const bar = row(app, username).getByRole('progressbar');
    await expect(bar).toHaveAttribute('aria-valuenow', '0');
    for (const percent of [25, 50]) {
      await panel.use(username, 256 * MB);
      clock.advance(SYNC_INTERVAL);
      // A real panel also counts the protocol's own bytes.
      await expect(bar).toHaveAttribute('aria-valuenow', new RegExp(`^${percent}(\\.|$)`));
    }
  });

  await test.step('it is cut off at expiry, on the panel too', async () => {
    await expect(row(app, username)).toContainText('Active');
    clock.advance(30 * DAY);
    await expect(row(app, username)).toContainText('Expired');
    await expect.poll(() => panel.user(username)).toMatchObject({ status: 'disabled' });
  });

  await test.step('the audit log tells all of it', async () => {
    await openScreen(app, 'Audit log');
    await expect(app.getByRole('row')).toContainText([
      new RegExp(`Switched off ${username}: it has expired.*Tallywire`),
      new RegExp(`${username}.*\\$6\\.50`),
      'Added the plan Monthly at $10.00',
      /Transferred \$40\.00 from Harbor Net to Pier Kiosk.*Operator as harbor_net/,
      'Transferred $100.00 to Harbor Net',
      'Added Pier Kiosk under Harbor Net',
      'Added the reseller Harbor Net',
      'Added the panel Frankfurt',
    ]);
  });

  await test.step('the exported files agree', async () => {
    await openScreen(app, 'Ledger');
    const day = expect.stringMatching(/^\d{4}-\d\d-\d\d$/);
    expect(parse(await exportFile(app, 'Transactions'), { bom: true })).toEqual([
      ['entry', 'date', 'type', 'reseller', 'counterparty', 'amount', 'balance', 'note'],
      ['1', day, 'transfer', 'harbor_net', 'Northwind', '100.00', '100.00', `'=first, "cash"`],
      ['2', day, 'transfer', 'harbor_net', 'Pier Kiosk', '-40.00', '60.00', ''],
      ['2', day, 'transfer', 'pier_kiosk', 'Harbor Net', '40.00', '40.00', ''],
      ['3', day, 'new', 'pier_kiosk', 'Northwind', '-6.50', '33.50', expect.stringContaining(username)],
    ]);
    expect(parse(await exportFile(app, 'Balances'), { bom: true })).toEqual([
      ['username', 'name', 'parent', 'balance', 'credit_limit'],
      ['harbor_net', 'Harbor Net', '', '60.00', '0.00'],
      ['pier_kiosk', 'Pier Kiosk', 'harbor_net', '33.50', '0.00'],
    ]);
  });

  await test.step('deleting the config leaves the panel as it was', async () => {
    await openScreen(app, 'Configs');
    await chooseAction(app, username, 'Delete');
    await submitDialog(app);
    await expect.poll(() => panel.user(username)).toEqual({ detail: 'User not found' });
  });
});

test('with the panel down the books work, and a sale waits and then completes by itself', async ({
  app,
  standIn,
  clock,
}) => {
  const stat = (name: string) => app.getByRole('group', { name });
  await startBooks(app);
  await connectPanel(app, standIn.connection);
  await standIn.stop();

  await addPlan(app);
  await openScreen(app, 'Resellers');
  await button(app, 'Add reseller').click();
  await addReseller(app, { Name: 'Harbor Net', 'First top-up': '20' });
  const { drawer, username } = await sell(app, 'Harbor Net');
  await expect(drawer).toContainText('Waiting for the panel');
  await expect(drawer).toContainText(/Tried \d+ times/);
  await button(drawer, 'Close').click();

  await openScreen(app, 'Dashboard');
  await expect(app.getByText('1 panel cannot be reached')).toBeVisible();
  await expect(app.getByText('1 change waits for a panel')).toBeVisible();
  await expect(stat('Total income')).toContainText('$0.00');
  await openScreen(app, 'Resellers');
  await topUp(app, 'Harbor Net', { Amount: '5' });
  await row(app, 'Harbor Net').getByText('harbor_net').click();
  await expect(stat('Balance')).toContainText('$25.00$18.50 to spend, $6.50 held');

  await standIn.start();
  clock.advance(SYNC_INTERVAL);
  await expect(stat('Balance')).toHaveText('Balance$18.50$18.50 to spend');
  await expect(row(app, 'New config')).toHaveCount(1);
  await app.getByRole('tab', { name: 'Configs' }).click();
  await expect(row(app, username)).toContainText('Active');
  expect([...standIn.users.keys()]).toEqual([username]);
});
