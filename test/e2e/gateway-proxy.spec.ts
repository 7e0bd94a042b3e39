import { button, expect, openScreen, submitDialog, test } from './fixtures.ts';

test("a gateway's proxy is saved, kept unseen through an edit, and removed", async ({ cli, page }) => {
  await cli.init();
  const { link } = await cli.serve();
  const bot = {
    channel: 'telegram',
    address: 'http://127.0.0.1:1',
    account: 'sample_bot',
    secret: '1:sample',
  };
  await cli.call('notices.setGateway', bot);
  const hasProxy = async () => (await cli.call('notices.gateways')).items[0].hasProxy;
  await page.goto(link);
  await openScreen(page, 'Notices');
  await page.getByRole('tab', { name: 'Channels' }).click();

  await button(page, 'Edit').click();
  await button(page, 'Use a proxy').click();
  await submitDialog(page, { Proxy: 'socks5://sample:word@127.0.0.1:1' });
  expect(await hasProxy()).toBe(true);

  await button(page, 'Edit').click();
  await expect(page.getByLabel('Proxy', { exact: true })).toHaveValue('');
  await submitDialog(page);
  expect(await hasProxy()).toBe(true);

  await button(page, 'Edit').click();
  await page.getByLabel('Remove the saved proxy').check();
  await submitDialog(page);
  expect(await hasProxy()).toBe(false);
});
