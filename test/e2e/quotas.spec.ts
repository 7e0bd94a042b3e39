import type { Page } from '@playwright/test';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { button, chooseAction, expect, openScreen, row, submitDialog } from './fixtures.ts';
import { test } from './story-fixtures.ts';

async function sync(page: Page) {
  await openScreen(page, 'Panels');
  const answered = page.waitForResponse('**/sync.run');
  await button(page, 'Sync now').click();
  await answered;
}

test('adopted users count toward a quota, which suspends and recovers', async ({ cli, page, standIn }) => {
  for (const name of ['kiosk_1', 'kiosk_2'])
    standIn.add(name, { data_limit: 50 * GB, used_traffic: 20 * GB });
  standIn.add('family');
  const statuses = () => [...standIn.users.values()].map(({ status }) => status);
  await cli.init();
  await page.goto((await cli.serve()).link);
  await cli.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...standIn.connection });

  await openScreen(page, 'Panels');
  await button(page, 'Set up billing').click();
  await button(page, 'Take users over without billing').click();
  await page.getByRole('checkbox', { name: 'kiosk_' }).check();
  await button(page, 'New reseller for kiosk_').click();
  const adding = page.getByRole('dialog', { name: 'Add reseller' });
  await adding.getByRole('combobox', { name: 'Kind' }).click();
  await page.getByRole('option', { name: /quota/ }).click();
  await button(adding, 'Add reseller').click();
  await expect(page.getByRole('combobox', { name: 'Reseller for kiosk_' })).toHaveValue('kiosk');
  await button(page, 'Preview').click();
  await expect(page.getByRole('dialog')).toContainText('kiosk_1, kiosk_2');
  await expect(page.getByRole('dialog')).toContainText('1 other user is left alone.');
  await button(page, 'Take over 2 users').click();
  await expect(page.getByRole('group', { name: 'Unknown users' })).toHaveText('Unknown users1');
  await sync(page);

  await openScreen(page, 'Resellers');
  await chooseAction(page, 'kiosk', 'Give a quota');
  await submitDialog(page, { 'Total quota': '10' });
  await expect(row(page, 'kiosk')).toContainText(/0 \w+ of 10 GB/);

  standIn.use('kiosk_1', 11 * GB);
  await sync(page);
  await expect.poll(statuses).toEqual(['disabled', 'disabled', 'active']);
  await openScreen(page, 'Resellers');
  await row(page, 'kiosk').getByText('Suspended').click();
  const notice = page.getByRole('note').filter({ hasText: '11 GB of the 10 GB quota is used' });
  await button(notice, 'Recharge quota').click();
  await submitDialog(page, { 'Traffic to add': '20' });
  await expect(notice).toBeHidden();
  await expect(page.locator('main:focus, main :focus')).toBeVisible();
  await expect.poll(statuses).toEqual(['active', 'active', 'active']);

  await page.getByRole('tab', { name: 'Configs' }).click();
  await row(page, 'kiosk_1').getByText('kiosk_1').click();
  await expect(page.getByRole('dialog')).toContainText('quota spent · Confirmed by the panel · 1 try');
});

test('edits made on the panel are overwritten or adopted', async ({ cli, page, standIn }) => {
  standIn.seed(3, () => ({ data_limit: 50 * GB }));
  await cli.init();
  await page.goto((await cli.serve()).link);
  await cli.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...standIn.connection });

  await openScreen(page, 'Panels');
  await page.getByRole('group', { name: 'Unknown users' }).getByRole('link').click();
  await chooseAction(page, 'seed_2', 'Ignore');
  await expect(row(page, 'seed_2')).toBeHidden();
  await page.getByRole('checkbox', { name: 'Select this page' }).check();
  await button(page.getByRole('toolbar'), 'Adopt').click();
  await submitDialog(page);
  await expect(page.getByText('No unknown users')).toBeVisible();

  for (const name of ['seed_0', 'seed_1']) standIn.edit(name, { data_limit: 500 * GB });
  await sync(page);
  await openScreen(page, 'Dashboard');
  await page.getByRole('link', { name: '2 differences on panels' }).click();
  await expect(row(page, 'seed_0').locator('mark')).toHaveText(['50 GB', '500 GB']);
  await chooseAction(page, 'seed_0', 'Overwrite');
  await submitDialog(page);
  await expect.poll(() => standIn.user('seed_0').data_limit).toBe(50 * GB);

  await row(page, 'seed_1').getByRole('checkbox').check();
  await button(page.getByRole('toolbar'), 'Adopt').click();
  await submitDialog(page);
  await expect(page.getByText('The books and the panels agree')).toBeVisible();
  await openScreen(page, 'Configs');
  await expect(row(page, 'seed_1')).toContainText('of 500 GB');
});

test('users are taken over by admin, and a plan reseller’s are matched to plans', async ({
  cli,
  page,
  standIn,
}) => {
  const expire = Math.floor((Date.now() + 10 * DAY) / 1000);
  standIn.seed(5, (index) => ({ admin: index < 3 ? 'harbor' : 'meadow', data_limit: 40 * GB, expire }));
  await cli.init();
  await page.goto((await cli.serve()).link);
  const [{ id }] = await Promise.all([
    cli.call('resellers.create', { username: 'harbor', name: 'Harbor Net' }),
    cli.call('plans.create', {
      name: 'Monthly',
      price: 1000,
      days: 30,
      trafficBytes: 40 * GB,
      resellerVisible: true,
      resellerPrice: 800,
    }),
    cli.call('panels.add', {
      kind: 'marzban',
      name: 'Sample panel',
      ...standIn.connection,
      enforcesLimits: false,
    }),
  ]);

  await openScreen(page, 'Panels');
  await button(page, 'Set up billing').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('let it enforce limits');
  await dialog.getByRole('checkbox', { name: 'harbor' }).uncheck();
  await button(dialog, 'Preview').click();
  await expect(dialog).toContainText('Tick at least one group.');
  await dialog.getByRole('checkbox', { name: 'harbor' }).check();
  await expect(dialog.getByRole('combobox', { name: 'Reseller for harbor' })).toHaveValue('Harbor Net');
  await expect(dialog.getByRole('combobox', { name: 'Plan for harbor' })).toHaveValue(
    'Match a plan to each user',
  );
  await button(dialog, 'Preview').click();
  await expect(dialog).toContainText('Monthly (3)');
  await expect(dialog).toContainText('limits and expiry are also taken off it');
  await button(dialog, 'Take over 3 users').click();
  await expect(dialog).toBeHidden();
  expect(await cli.call('resellers.get', { id })).toMatchObject({ configCount: 3, balance: 0 });
});
