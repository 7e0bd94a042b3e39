import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { GB } from '../../contract/bytes.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { button, expect, fillDialog, openScreen, row, submitDialog } from './fixtures.ts';
import { choose, sync } from './shared-panel-steps.ts';
import { test, type Login } from './story-fixtures.ts';

const month = { limitBytes: 50 * GB, days: 30 };

const wizardOf = (page: Page) => page.getByRole('dialog', { name: 'Set up billing on Frankfurt' });

async function connect(page: Page, { url, username, password }: Login) {
  await button(page, 'Connect a panel').press('Enter');
  await fillDialog(page, { Name: 'Frankfurt', Address: url, 'Admin username': username, Password: password });
  await page.keyboard.press('Enter');
}

async function expectNoFaults(page: Page) {
  const { violations } = await new AxeBuilder({ page }).include('[role=dialog]').setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
}

async function tabTo(target: Locator) {
  for (let tabs = 0; tabs < 30 && !(await target.evaluate((element) => element.matches(':focus'))); tabs++)
    await target.page().keyboard.press('Tab');
  await expect(target).toBeFocused();
}

test.use({ contextOptions: { reducedMotion: 'reduce' } });

test('from new books, by keyboard, to a sale on the panel in the reseller’s wallet', async ({
  app,
  standIn,
}) => {
  for (const count of [1, 2, 3]) {
    standIn.addUser(`pier${count}`, { admin: 'harbor', ...month });
    standIn.addUser(`odd${count}`, { admin: 'kiosk', limitBytes: count * 7 * GB, days: 10 + count });
  }
  for (const name of ['long1', 'long2']) standIn.addUser(name, { admin: 'harbor', ...month, days: 90 });
  standIn.use('pier1', 12 * GB);
  standIn.addUser('family');
  standIn.addAdmin('idle');
  const wizard = wizardOf(app);
  const type = async (label: string, text: string) => {
    await tabTo(wizard.getByRole('textbox', { name: label }));
    await app.keyboard.insertText(text);
  };

  await test.step('connecting leads to the admins, each with a proposal', async () => {
    await app.getByLabel('Business name').press('Enter');
    await connect(app, standIn.connection);
    await expect(wizard.getByRole('heading', { name: 'Who sells on this panel?' })).toBeFocused();
    await expect(wizard.getByRole('group', { name: 'harbor' })).toContainText('5 users · 5 active · 12 GB');
    await expect(wizard.getByRole('group', { name: 'idle' })).toContainText('No users yet');
    await expect(wizard.getByRole('combobox', { name: 'Billing for harbor' })).toHaveValue('By plan');
    await expect(wizard.getByRole('combobox', { name: 'Billing for kiosk' })).toHaveValue('Per GB used');
    await expect(wizard.getByRole('checkbox', { name: 'everyone else' })).toBeChecked();
    await expectNoFaults(app);
    await tabTo(button(wizard, 'Next'));
    await app.keyboard.press('Enter');
  });

  await test.step('a plan with a price is made, and nobody is billed per GB without credit', async () => {
    await expect(wizard.getByRole('heading', { name: 'What do they pay you?' })).toBeFocused();
    await expect(wizard.getByRole('textbox', { name: 'Price of' })).toHaveCount(2);
    await type('Price of 50 GB, 30 days', '4');
    await type('Price per GB used', '0.25');
    await app.keyboard.press('Enter');
    await expect(wizard.getByRole('textbox', { name: 'Credit limit' })).toBeFocused();
    await expect(wizard).toContainText('Fill this in.');
    await expectNoFaults(app);
    await app.keyboard.insertText('50');
    await app.keyboard.press('Enter');
  });

  await test.step('the last step says what will happen', async () => {
    await expect(wizard.getByRole('heading', { name: 'Here is what will happen' })).toBeFocused();
    for (const text of ['there now are free', 'Your own changes', 'waits under To bill', '$0.25 per GB used'])
      await expect(wizard).toContainText(text);
    await expect(wizard.getByRole('list', { name: '1 new plan' })).toHaveText('50 GB, 30 days$4.00');
    await expectNoFaults(app);
    await tabTo(button(wizard, 'Start billing'));
    await app.keyboard.press('Enter');
    await expect(app.getByText('Billing has started for 3 resellers.')).toBeVisible();
  });

  await test.step('a sale on the panel is charged, and the users that were there are not', async () => {
    standIn.addUser('pier4', { admin: 'harbor', ...month });
    await sync(app);
    await openScreen(app, 'Panels');
    await expect(app.getByRole('group', { name: 'Configs' })).toHaveText('Configs10');
    await app.getByRole('group', { name: 'Billed resellers' }).getByRole('link', { name: 'harbor' }).click();
    await expect(app.getByRole('group', { name: 'Balance' })).toContainText('-$4.00');
    await app.getByRole('tab', { name: 'Statement' }).click();
    await expect(row(app, 'pier4')).toContainText('50 GB, 30 days');
  });

  await test.step('the card opens the wizard again, for an admin that came later', async () => {
    standIn.addAdmin('late');
    await openScreen(app, 'Panels');
    await button(app, 'Set up billing').click();
    await expect(wizard.getByRole('group', { name: 'harbor' })).toContainText('Already billed to harbor');
    await choose(app, 'Reseller for late', 'harbor');
    await expect(wizard.getByRole('group', { name: 'late' })).toContainText('By plan');
    await button(wizard, 'Next').click();
    await button(wizard, 'Next').click();
    await button(wizard, 'Start billing').click();
    await expect(app.getByRole('group', { name: 'Billed resellers' })).toContainText('harbor Admin late');
  });
});

test('a link is added, changed and ended on the reseller’s page', async ({ cli, page, standIn }) => {
  for (const name of ['shop_1', 'shop_2']) standIn.addUser(name, { admin: 'harbor', ...month });
  await cli.init();
  await page.goto((await cli.serve()).link);
  await cli.call('panels.add', { kind: 'marzban', name: 'Frankfurt', ...standIn.connection });
  const { id } = await cli.call('resellers.create', { username: 'pier' });
  await page.evaluate(`location.hash = '/resellers/${id}?tab=panels'`);
  const links = page.getByRole('region', { name: 'Billed for its work on a panel' });
  const dialog = page.getByRole('dialog');
  const act = async (action: string) => {
    await button(links, 'Actions').click();
    await page.getByRole('menuitem', { name: action }).click();
  };

  await button(links, 'Add link').click();
  await dialog.getByRole('combobox', { name: 'Admin' }).fill('harbour');
  await expect(dialog).toContainText('The panel lists no admin of this name.');
  await dialog.getByText('By name prefix').click();
  await dialog.getByRole('combobox', { name: 'Name prefix' }).fill('shop_');
  await page.getByRole('option', { name: 'shop_' }).click();
  await expect(dialog).toContainText('It has 2 users now.');
  await expectNoFaults(page);
  await submitDialog(page);
  await expect(links).toContainText('Prefix shop_ on Frankfurt2 configs');

  await act('Edit');
  await dialog.getByRole('radio', { name: 'keep those configs off' }).check();
  await submitDialog(page);
  await expect(links).toContainText('what it sells is kept off');

  await act('End link');
  await submitDialog(page);
  await expect(links.getByRole('listitem')).toHaveCount(0);
  expect(await cli.call('resellers.get', { id })).toMatchObject({ configCount: 2, balance: 0 });
});

test('the wizard warns before a lack of credit would switch users off', async ({ cli, page, standIn }) => {
  for (const admin of ['harbor', 'kiosk']) standIn.addUser(`${admin}1`, { admin, ...month });
  await cli.init();
  await page.goto((await cli.serve()).link);
  await cli.call('resellers.create', { username: 'kiosk', kind: 'metered', pricePerGb: 25 });
  const wizard = wizardOf(page);
  await connect(page, standIn.connection);
  await expect(wizard.getByRole('group', { name: 'kiosk' })).toContainText('has no credit');

  await button(wizard, 'Next').click();
  await button(wizard, 'Next').click();
  await expect(wizard).toContainText('at first every sale will wait there');
  await expect(wizard.getByRole('status')).toBeHidden();
  await wizard.getByRole('radio', { name: 'keep those configs off' }).check();
  await expect(wizard.getByRole('status')).toContainText('their very next sale would be kept off');
});

test('a panel that is down, and then empty, says so', async ({ cli, page, standIn }) => {
  await cli.init();
  await page.goto((await cli.serve()).link);
  const wizard = wizardOf(page);
  await connect(page, { ...standIn.connection, password: 'mistyped' });
  await expect(wizard).toContainText(/Frankfurt could not be read.*password/);
  await expectNoFaults(page);

  await button(wizard, 'Edit the connection').click();
  await page.locator('input[type=password]').fill(standIn.connection.password);
  await page.keyboard.press('Enter');
  await expect(wizard).toContainText('This panel has no users.');
});

test('a login that may not list admins is told so, and the checklist leads back', async ({ cli, page }) => {
  const server = await startMarzban({ admin: 'limited' });
  try {
    for (const name of ['shop_1', 'shop_2']) server.addUser(name, month);
    await cli.init();
    await page.goto((await cli.serve()).link);
    const wizard = wizardOf(page);
    await connect(page, server.connection);
    await expect(wizard).toContainText('This login may not list the panel’s admins');
    await button(wizard, 'Next').click();
    await expect(wizard).toContainText('Tick at least one to bill.');
    await button(wizard, 'Not now').click();

    await button(page, 'Set up billing').click();
    await expect(wizard.getByRole('group', { name: 'shop_' })).toContainText('2 users');
  } finally {
    await server.stop();
  }
});
