import { GB } from '../../contract/bytes.ts';
import { button, chooseAction, expect, fillDialog, openScreen, row, submitDialog } from './fixtures.ts';
import { test } from './story-fixtures.ts';

test('a metered reseller’s page shows its traffic, cost and credit, and a top-up brings it back', async ({
  cli,
  page,
  standIn,
}) => {
  await cli.init();
  await page.goto((await cli.serve()).link);
  await cli.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...standIn.connection });

  await openScreen(page, 'Panels');
  await button(page, 'Actions').click();
  await page.getByRole('menuitem', { name: 'Edit' }).click();
  await page.getByRole('button', { name: /traffic factor/ }).click();
  await submitDialog(page, { 'Traffic factor': '1.5' });

  await openScreen(page, 'Resellers');
  await button(page, 'Add reseller').click();
  const adding = await fillDialog(page, { Name: 'Harbor Net', 'First top-up': '10' });
  await adding.getByRole('combobox', { name: 'Kind' }).click();
  await page.getByRole('option', { name: 'Pays per GB used' }).click();
  await submitDialog(page, { 'Price per GB': '0.05' });
  await row(page, 'Harbor Net').getByText('Harbor Net').click();
  const facts = page.getByRole('region', { name: 'Paying per GB' });
  await expect(facts).toContainText('Credit runs outNot at this pace');

  await page.getByRole('tab', { name: 'Configs' }).click();
  await button(page, 'New per-GB config').click();
  await expect(page.getByRole('dialog')).toContainText('Costs $0.05 for each GB used.');
  await (await fillDialog(page, { 'Traffic limit': '500' })).locator('[type=submit]').click();
  await expect.poll(() => standIn.users.size).toBe(1);
  const [username = ''] = standIn.users.keys();
  await expect(page.getByRole('dialog', { name: username })).toContainText('Active');
  await page.keyboard.press('Escape');

  standIn.use(username, 20 * GB);
  await cli.call('sync.run');
  await page.getByRole('tab', { name: 'Traffic' }).click();
  await expect(facts).toContainText('Not yet posted$1.50Credit left$8.50A day costsAbout $1.50');
  const { runsOutOn } = await cli.call('resellers.meter', { id: 1 });
  const day = new Date(runsOutOn).toLocaleDateString('en', { dateStyle: 'medium', timeZone: 'UTC' });
  await expect(facts).toContainText(`Credit runs outAbout ${day}`);
  const days = page.getByRole('region', { name: 'Daily traffic and cost' });
  await expect(days.getByRole('row').nth(1)).toContainText(/20 GB.*30 GB.*\$1\.50/);

  await button(facts, 'Post now').click();
  await expect(facts).toContainText('Not yet posted$0.00Credit left$8.50');
  await page.getByRole('tab', { name: 'Statement' }).click();
  await expect(row(page, '20 GB used, 30 GB billed at $0.05 per GB')).toContainText('-$1.50');

  standIn.use(username, 120 * GB);
  await cli.call('sync.run');
  const notice = page.getByRole('note').filter({ hasText: 'the wallet is $0.50 short' });
  await expect.poll(() => standIn.user(username).status).toBe('disabled');
  await button(notice, 'Top up').click();
  await submitDialog(page, { Amount: '5' });
  await expect(notice).toBeHidden();
  await expect.poll(() => standIn.user(username).status).toBe('active');

  await openScreen(page, 'Resellers');
  await chooseAction(page, 'Harbor Net', 'Edit');
  const editing = page.getByRole('dialog');
  await editing.getByRole('combobox', { name: 'Kind' }).click();
  await page.getByRole('option', { name: 'Buys plans', exact: true }).click();
  await button(editing, 'Save').click();
  await expect(editing).toContainText('Nobody would pay for the free-form configs of Harbor Net.');
});
