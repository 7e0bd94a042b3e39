import { readdirSync } from 'node:fs';
import { expect, test } from './fixtures.ts';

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
