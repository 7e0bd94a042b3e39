import { button, expect, row, test } from './fixtures.ts';

test('Persian runs right to left in its own font, takes Persian digits and survives a reload', async ({
  cli,
  page,
}) => {
  await cli.init();
  const { link } = await cli.serve();
  const { id } = await cli.call('resellers.create', { username: 'shop_12', name: 'Harbor' });
  await page.goto(link);
  await button(page, 'Language, calendar and digits').click();
  await expect(page.getByText('machine-made')).toBeVisible();
  await page.getByText('فارسی', { exact: true }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('داشبورد');

  await page.reload();
  await page.getByRole('navigation').getByRole('link', { name: 'نمایندگان' }).click();
  await expect(page.locator('html')).toHaveAttribute('lang', 'fa');
  await expect(page.getByRole('main')).toHaveCSS('direction', 'rtl');
  await expect(row(page, 'Harbor').getByText('shop_12')).toHaveCSS('direction', 'ltr');
  await page.waitForFunction(() =>
    [...document.fonts].some(({ family, status }) => family === 'Vazirmatn' && status === 'loaded'),
  );

  await page.keyboard.press('Control+k');
  await page.getByRole('dialog').getByRole('textbox').fill('shop_12');
  await page.getByRole('dialog').getByRole('button', { name: /^شارژ/ }).click();
  await page.getByRole('dialog').locator('[data-path=amount]').fill('۱۲۵۰٫۵');
  await page.keyboard.press('Enter');
  await expect(row(page, 'Harbor')).toContainText('$۱٬۲۵۰٫۵۰');
  expect(await cli.call('resellers.get', { id })).toMatchObject({ balance: 125_050 });
});

test.describe('in a Persian browser', () => {
  test.use({ locale: 'fa-IR' });

  test('the customer page is Persian despite unreadable choices, and has its own switch', async ({
    demo,
  }) => {
    await demo.evaluate("localStorage.setItem('tallywire.preferences', '{broken')");
    await expect(demo.getByRole('heading', { level: 1 })).toHaveText('داشبورد');
    const { path } = await demo.evaluate(async () => {
      // oxlint-disable-next-line unicorn/consistent-function-scoping -- It runs in the page.
      const call = async (method, input) =>
        (
          await fetch(`api/v1/${method}`, {
            method: 'POST',
            headers: { 'Content-Type': 'application/json' },
            body: JSON.stringify(input),
          })
        ).json();
      const { items } = await call('configs.list', { status: 'active' });
      return call('portal.newLink', { configId: items.find((config) => config.subscriptionUrl).id });
    });
    await demo.goto(new URL(path, demo.url()).href);
    await expect(demo.getByRole('main')).toHaveCSS('direction', 'rtl');
    await expect(demo.getByRole('textbox', { name: 'لینک اشتراک' })).toHaveCSS('direction', 'ltr');
    await button(demo, 'English').click();
    await expect(demo.getByRole('heading', { level: 1 })).toHaveText('Your account is active');
  });
});
