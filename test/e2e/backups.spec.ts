import { mkdir, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { button, expect, openScreen, row, submitDialog, test } from './fixtures.ts';

test('the owner backs up, restores, hears of a failure and recovers damaged books', async ({ cli, page }, {
  outputDir,
}) => {
  await mkdir(outputDir, { recursive: true });
  await cli.init();
  const server = await cli.serve();
  await cli.call('resellers.create', { username: 'harbor' });
  await page.goto(server.link);
  await openScreen(page, 'Settings');
  await page.getByRole('tab', { name: 'Backups' }).click();
  await button(page.getByRole('group', { name: 'Encryption' }), 'Change').click();
  await submitDialog(page, { Passphrase: 'sample passphrase', 'Repeat the passphrase': 'sample passphrase' });
  await button(page, 'Back up now').click();
  await expect(page.getByText('The last backup was made and checked')).toBeVisible();

  await cli.call('resellers.create', { username: 'later' });
  await button(row(page, 'By hand'), 'Restore').click();
  await button(page, 'Check the backup').click();
  await expect(page.getByRole('dialog')).toContainText('Resellers1');
  await submitDialog(page);
  expect(await cli.call('resellers.list')).toMatchObject({ total: 1 });

  await openScreen(page, 'Settings');
  await page.getByRole('tab', { name: 'Backups' }).click();
  await button(page.getByRole('group', { name: 'Folder' }), 'Change').click();
  await submitDialog(page, { Folder: outputDir });
  await rm(outputDir, { recursive: true });
  await cli.run('call', 'backups.run');
  await page.getByRole('navigation').getByRole('link', { name: 'Dashboard' }).click();
  await page.getByRole('link', { name: 'The last backup failed' }).click();
  await expect(page.getByRole('alert').filter({ hasText: 'Connect its drive' })).toBeVisible();

  await page.goto('about:blank');
  await server.stop();
  await writeFile(join(cli.folder, 'books.sqlite'), 'x'.repeat(5000));
  await page.goto((await cli.inBrowser()).link);
  await expect(page.getByText('The books file is damaged')).toBeVisible();
  await button(page, 'Restore this backup').click();
  await submitDialog(page);
  await openScreen(page, 'Resellers');
  await expect(row(page, 'harbor')).toBeVisible();
});
