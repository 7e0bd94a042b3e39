import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { ElectronApplication } from '@playwright/test';
import { closeWindow, desktopObstacle, test, windowCount } from './desktop-fixtures.ts';
import { expect, openScreen } from './fixtures.ts';

const obstacle = desktopObstacle();
test.skip(obstacle !== '', obstacle);

/** Chooses the menu item that has this shortcut. Playwright's keys reach only the page. */
const pressShortcut = (electron: ElectronApplication, key: string) =>
  electron.evaluate(({ Menu }, wanted) => {
    const items = Menu.getApplicationMenu().items.flatMap(({ submenu }) => submenu.items);
    items.find(({ accelerator }) => accelerator === wanted).click();
  }, `CmdOrCtrl+${key}`);

const menuLabels = (electron: ElectronApplication) =>
  electron.evaluate(({ Menu }) =>
    Menu.getApplicationMenu()
      .items.flatMap((menu) => [menu, ...menu.submenu.items])
      .flatMap(({ label, visible }) => (visible && label) || []),
  );

test('the menus open every screen and start the main tasks', async ({ launch, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor' });
  const { electron, window } = await launch();
  const heading = window.getByRole('heading', { level: 1 });
  await expect(heading).toHaveText('Dashboard');
  const screens = 'Dashboard Resellers Configs Customers Orders Plans Ledger Reports Panels'.split(' ');
  for (const [place, name] of screens.entries()) {
    await pressShortcut(electron, String(place + 1));
    await expect(heading).toHaveText(name);
  }
  await pressShortcut(electron, ',');
  await window.getByRole('tab', { name: 'Backups' }).click();

  const dialog = window.getByRole('dialog');
  for (const [key, title] of [
    ['T', /transfer|top up/i],
    ['N', /sell/i],
    ['Shift+N', /add reseller/i],
    ['K', /permission groups/i],
  ] as const) {
    await pressShortcut(electron, key);
    await expect(dialog).toContainText(title);
    await window.keyboard.press('Escape');
    await expect(dialog).toBeHidden();
  }
  await pressShortcut(electron, 'B');
  await expect(window.getByText('Backed up and checked')).toBeVisible();
  await expect(window.getByRole('row').filter({ hasText: 'By hand' })).toHaveCount(1);

  await closeWindow(electron, window);
  const reopened = electron.waitForEvent('window');
  await pressShortcut(electron, 'T');
  await expect((await reopened).getByRole('dialog').getByLabel('Amount')).toBeVisible();
});

const boundsIn = (app) => app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].getBounds());

test("the window's place and the menus' language are there after a restart", async ({ launch, cli }) => {
  await cli.init();
  const { electron, window } = await launch();
  await expect(window.getByRole('heading', { name: 'Dashboard' })).toBeVisible();
  expect(await menuLabels(electron)).toContain('Back Up Now');
  await window.evaluate(() => localStorage.setItem('tallywire.preferences', '{"language":"fa"}'));
  await window.reload();
  const inEnglish = async (app) =>
    (await menuLabels(app)).filter((label) => !/\p{Script=Arabic}/u.test(label));
  await expect.poll(() => inEnglish(electron)).toEqual([]);
  const place = { x: 120, y: 80, width: 900, height: 640 };
  await electron.evaluate(({ BrowserWindow }, to) => BrowserWindow.getAllWindows()[0].setBounds(to), place);
  await expect.poll(() => boundsIn(electron)).toEqual(place);
  await electron.close();

  const { electron: again } = await launch();
  expect(await inEnglish(again)).toEqual([]);
  expect(await boundsIn(again)).toEqual(place);
});

test('the switch in Settings writes an autostart entry, whose command opens the books but no window', async ({
  launch,
  start,
  cli,
}) => {
  await cli.init();
  const { electron, window } = await launch();
  const entry = join(cli.folder, 'config', 'autostart', 'tallywire.desktop');
  await openScreen(window, 'Settings');
  await window.getByRole('tab', { name: 'Limits and sync' }).click();
  const atLogin = window.getByRole('switch', { name: 'Start at login' });
  await atLogin.press('Space');
  await expect(atLogin).toBeChecked();
  const [, command] = /^Exec=(.*)$/m.exec(readFileSync(entry, 'utf8'));
  await atLogin.press('Space');
  await expect(atLogin).not.toBeChecked();
  expect(existsSync(entry)).toBe(false);
  await electron.close();

  const [program, ...args] = command.slice(1, -1).split('" "');
  const inTray = await start(program, args);
  await expect
    .poll(() => inTray.evaluate(({ Menu }) => Menu.getApplicationMenu()?.getMenuItemById('sell')?.id))
    .toBe('sell');
  expect(await windowCount(inTray)).toBe(0);
  expect((await cli.run('serve', '--port', '0')).stderr).toContain('open in another Tallywire');
});
