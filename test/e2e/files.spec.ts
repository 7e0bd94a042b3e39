import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import { button, expect, openScreen, row, savedBy, test } from './fixtures.ts';

test("the owner issues and prints an invoice, and saves a month's pack", async ({ page, cli }) => {
  await cli.init();
  await cli.call('resellers.create', { username: 'harbor', name: 'Harbor', funding: { amount: 50_000 } });
  await page.goto((await cli.serve()).link);

  await openScreen(page, 'Ledger');
  await row(page, 'Harbor').getByRole('cell').first().click();
  await button(page, 'Issue invoice').click();
  const invoice = await savedBy(button(page, 'Print INV-000001'));
  expect(invoice.name).toBe('INV-000001.pdf');
  expect(invoice.bytes.toString('latin1')).toMatch(/^%PDF[^]*%%EOF\s*$/);
  await page.keyboard.press('Escape');
  await openScreen(page, 'Invoices');
  await expect(row(page, 'INV-000001')).toContainText('$500.00');

  await openScreen(page, 'Reports');
  await button(page, 'Month’s pack').click();
  const pack = await savedBy(
    page
      .getByRole('dialog')
      .getByRole('button', { name: /\d{4}$/, disabled: false })
      .last(),
  );
  const month = pack.name.slice('month-'.length, -'.zip'.length);
  const names = Object.keys(unzipSync(pack.bytes));
  expect(names).toContain(`statements/harbor-${month}.pdf`);

  const file = join(cli.folder, 'pack.zip');
  await cli.succeed('pack', month, '--output', file);
  expect(Object.keys(unzipSync(await readFile(file)))).toEqual(names);
});

test('a long export shows its progress, and saves nothing if cancelled or broken off', async ({
  page,
  cli,
}) => {
  await cli.init();
  await page.goto((await cli.serve()).link);
  // Stands in for a file that is slow to make.
  const slow = createServer((_request, response) => {
    response.writeHead(200, { 'content-type': 'text/csv' }).write('x'.repeat(2048));
  });
  await once(slow.listen(0, '127.0.0.1'), 'listening');
  await page.route('**/downloads/*', (route) =>
    route.continue({ url: `http://127.0.0.1:${slow.address().port}/` }),
  );
  const saved = [];
  page.on('download', (download) => saved.push(download));
  await openScreen(page, 'Reports');

  await button(page, 'Save as').click();
  const asked = once(slow, 'request');
  await page.getByRole('menuitem', { name: 'CSV with commas' }).click();
  const closed = once((await asked)[1], 'close');
  await expect(page.getByText('2 KB written')).toBeVisible();
  await button(page, 'Cancel').click();
  await closed;
  await expect(page.getByText('2 KB written')).toBeHidden();

  await button(page, 'Save as').click();
  await page.getByRole('menuitem', { name: 'CSV with commas' }).click();
  await expect(page.getByText('2 KB written')).toBeVisible();
  // The browser logs the broken connection.
  page.removeAllListeners('console');
  slow.close().closeAllConnections();
  await expect(page.getByText('nothing was saved')).toBeVisible();
  expect(saved).toEqual([]);
});
