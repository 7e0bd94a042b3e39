import { execFile } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { HOUR } from '../../contract/dates.ts';
import { padBooks } from '../app/backups/padding.ts';
import { listenForMail } from '../stand-ins/mail.ts';
import { closeWindow, desktopEnvironment, desktopObstacle, test } from './desktop-fixtures.ts';
import { button, expect, openScreen, row, submitDialog } from './fixtures.ts';

const obstacle = desktopObstacle();
test.skip(obstacle !== '', obstacle);

test('a reseller and a transfer made in the window are there after a restart', async ({ launch, cli }) => {
  const { electron, window } = await launch();
  await window.getByRole('button', { name: 'Start new books' }).click();
  await window.getByRole('link', { name: 'Resellers', exact: true }).click();
  await window.getByRole('button', { name: 'Add reseller' }).first().click();
  const dialog = window.getByRole('dialog');
  await dialog.getByLabel('Name', { exact: true }).fill('Harbor Net');
  await dialog.getByRole('button', { name: 'Add reseller' }).click();

  const harbor = { name: /Harbor Net/ };
  await window.getByRole('row', harbor).getByRole('button', { name: 'Top up' }).click();
  await dialog.getByLabel('Amount').fill('1,250.50');
  await dialog.getByRole('button', { name: 'Transfer' }).click();
  await expect(dialog).toBeHidden();
  await expect(window.getByRole('row', harbor)).toContainText('$1,250.50');
  await electron.close();

  const { window: again } = await launch();
  await again.getByRole('link', { name: 'Resellers', exact: true }).click();
  await expect(again.getByRole('row', harbor)).toContainText('$1,250.50');
  expect(await cli.succeed('verify')).toContain('Entries checked: 1.');
});

test('the page has no Node, runs no foreign script and cannot leave the app', async ({ launch, cli }) => {
  const { electron, window, errors } = await launch();
  await expect(window.getByRole('button', { name: 'Start new books' })).toBeVisible();
  const reach = await window.evaluate(() => [
    typeof require,
    typeof process,
    Object.keys(globalThis.tallywire),
  ]);
  expect(reach).toEqual(['undefined', 'undefined', ['call', 'subscribe']]);
  expect(await window.evaluate(() => Notification.requestPermission())).toBe('denied');
  expect(await window.evaluate(async () => (await fetch('..%2f..%2fpackage.json')).status)).toBe(404);
  await expect(window.addScriptTag({ content: 'document.title = "ran"' })).rejects.toThrow(
    'Content Security Policy',
  );

  const elsewhere = 'tallywire://elsewhere/';
  expect(await window.evaluate((url) => globalThis.open(url), elsewhere)).toBeNull();
  await electron.evaluate(({ BrowserWindow }) => {
    const [{ webContents }] = BrowserWindow.getAllWindows();
    webContents.once('will-navigate', (event) => (globalThis.stopped = event.defaultPrevented));
  });
  await window.evaluate((url) => location.assign(url), elsewhere);
  await expect.poll(() => electron.evaluate(() => globalThis.stopped)).toBe(true);
  expect(await window.evaluate(() => location.origin)).toBe('tallywire://app');
  expect(existsSync(join(cli.folder, 'books.sqlite'))).toBe(false);
  expect(errors.splice(0)).toEqual([
    expect.stringContaining('404'),
    expect.stringContaining('inline script'),
  ]);
});

test('an export is saved to the chosen file', async ({ launch, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor' });
  const { electron, window } = await launch();
  const file = join(cli.folder, 'saved.csv');
  await electron.evaluate(({ session }, path) => {
    // Stands in for the user's answer to the save dialog.
    session.defaultSession.once('will-download', (_event, item) => {
      item.setSavePath(path);
      item.once('done', (_done, state) => (globalThis.saved = [state, item.getFilename()]));
    });
  }, file);
  const { token } = await cli.call('reports.export', { report: 'balances' });
  await window.evaluate(
    (href) => Object.assign(document.createElement('a'), { href, download: '' }).click(),
    `downloads/${token}`,
  );
  await expect
    .poll(() => electron.evaluate(() => globalThis.saved))
    .toEqual(['completed', expect.stringMatching(/\.csv$/)]);
  expect(readFileSync(file, 'utf8')).toBe(await cli.succeed('export', 'balances'));
});

test('with its window closed the app keeps the books, and a second start brings the window back', async ({
  launch,
  cli,
  packaged,
  display,
}) => {
  await cli.init();
  const { electron, window } = await launch();
  await window.waitForLoadState();
  await closeWindow(electron, window);
  expect((await cli.run('serve', '--port', '0')).stderr).toContain('open in another Tallywire');

  const reopened = electron.waitForEvent('window');
  await promisify(execFile)(packaged.program, [`--data=${cli.folder}`, '--no-sandbox'], {
    env: desktopEnvironment(cli.folder, display),
  });
  await expect(await reopened).toHaveTitle(/Tallywire/);
});

test('a suspension shows a notification, which opens that reseller', async ({ launch, cli }) => {
  await cli.init();
  const { electron, window } = await launch();
  await expect(window.getByRole('heading', { name: 'Dashboard' })).toBeVisible();
  // A bare X server has nothing that shows notifications, so each counts as clicked at once.
  await electron.evaluate(({ Notification }) => {
    Notification.isSupported = () => true;
    Notification.prototype.show = function (this: Electron.Notification) {
      this.emit('click');
    };
  });
  const { id } = await cli.call('resellers.create', { username: 'kiosk', kind: 'traffic' });
  // A window must end in the future, so the books' clock stands an hour ago while it is set.
  await electron.evaluate((_, past) => {
    globalThis.realNow = Date.now;
    Date.now = () => past;
  }, Date.now() - HOUR);
  await cli.call('resellers.setQuota', { id, quotaBytes: 2 ** 30, windowEndsAt: new Date().toISOString() });
  await electron.evaluate(() => void (Date.now = globalThis.realNow));
  await expect(window.getByRole('note')).toContainText('window ended');
});

test('large books are backed up by a thread that is loaded from the archive', async ({ launch, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor', funding: { amount: 700 } });
  await padBooks(join(cli.folder, 'books.sqlite'));
  const { window } = await launch();
  const reply = await window.evaluate(() => globalThis.tallywire.call({ method: 'backups.run', input: {} }));
  expect(reply).toMatchObject({ result: { resellers: 1, creditOutstanding: 700 } });
});

test('damaged books open on the recovery screen, which restores them', async ({ launch, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor' });
  await cli.call('backups.run');
  writeFileSync(join(cli.folder, 'books.sqlite'), 'x'.repeat(5000));
  const { window } = await launch();
  await expect(window.getByText('The books file is damaged')).toBeVisible();
  await button(window, 'Restore this backup').click();
  await submitDialog(window);
  await openScreen(window, 'Resellers');
  await expect(row(window, 'harbor')).toBeVisible();
});

test('mail is sent from the packaged app', async ({ launch, cli }) => {
  const server = await listenForMail();
  try {
    await cli.init();
    await launch();
    // These go through the app, which holds the books.
    await cli.call('notices.setGateway', server.gateway);
    await cli.call('notices.sendTest', { channel: 'email', to: 'owner@example.com' });
    expect(server.mails).toMatchObject([{ recipients: ['owner@example.com'] }]);
  } finally {
    await server.stop();
  }
});
