import { desktopObstacle, test } from './desktop-fixtures.ts';
import { button, expect, openScreen, submitDialog } from './fixtures.ts';

const obstacle = desktopObstacle();
test.skip(obstacle !== '', obstacle);

test('sharing and the window lock are both there after a restart', async ({ launch, cli }) => {
  const key = (await cli.succeed('init')).trim();
  const password = 'sample password';
  const { electron, window } = await launch();
  async function openSharing(page: typeof window) {
    await openScreen(page, 'Settings');
    await page.getByRole('tab', { name: 'Sharing' }).click();
  }
  await openSharing(window);
  await window.getByRole('textbox', { name: 'Port' }).fill('0');
  await button(window, 'Start sharing').click();
  await expect(button(window, 'Stop sharing')).toBeVisible();
  await button(window.getByRole('group', { name: 'Window lock' }), 'Set password').click();
  await submitDialog(window, { 'New password': password, 'New password again': password });
  await button(window, 'Lock').click();
  await expect(window.getByRole('heading', { name: 'Tallywire is locked' })).toBeVisible();
  await electron.close();

  const { window: again } = await launch();
  await expect(again.getByRole('heading', { name: 'Tallywire is locked' })).toBeVisible();
  const reply = await again.evaluate(() =>
    globalThis.tallywire.call({ method: 'resellers.list', input: {} }),
  );
  expect(reply).toMatchObject({ error: { code: 'unauthenticated' } });
  await again.getByLabel('Password', { exact: true }).fill(password);
  await button(again, 'Unlock').click();
  await openSharing(again);
  const address = await again.getByRole('textbox', { name: 'Address', exact: true }).inputValue();
  const headers = { authorization: `Bearer ${key}` };
  expect((await fetch(`${address}/api/v1/resellers.list`, { method: 'POST', headers })).status).toBe(200);
});
