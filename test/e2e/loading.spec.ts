import { button, expect, openScreen, row, test } from './fixtures.ts';

const RESELLERS = 300;

test('a tree of hundreds of resellers keeps only the rows in view in the page', async ({ cli, page }) => {
  const key = await cli.init();
  const { address, link } = await cli.serve();
  for (let number = 1; number <= RESELLERS; number++) {
    const name = `Sample ${String(number).padStart(4, '0')}`;
    const response = await fetch(`${address}/api/v1/resellers.create`, {
      method: 'POST',
      headers: { authorization: `Bearer ${key}` },
      body: JSON.stringify({ username: `shop_${number}`, name, parentId: number > 1 ? 1 : undefined }),
    });
    expect(response.ok).toBe(true);
  }
  await page.goto(link);
  await openScreen(page, 'Resellers');
  const rows = page.locator('main tbody tr');
  await expect(row(page, 'Sample 0001')).toBeInViewport();
  await expect(page.getByRole('table')).toHaveAttribute('aria-rowcount', String(RESELLERS + 1));
  expect(await rows.count()).toBeLessThan(40);

  await page.locator('.table-frame').evaluate((frame) => frame.scrollTo({ top: frame.scrollHeight }));
  await expect(row(page, `Sample 0${RESELLERS}`)).toBeInViewport();
  expect(await rows.count()).toBeLessThan(40);

  await page.getByRole('main').getByRole('searchbox').fill('sample 02');
  await expect(row(page, 'Sample 0200')).toBeInViewport();
  // 0200 to 0299, twelve other numbers that hold 02, their parent and the heading.
  await expect(page.getByRole('table')).toHaveAttribute('aria-rowcount', '114');

  const actions = button(row(page, 'Sample 0200'), 'Actions');
  await actions.press('Enter');
  await expect(page.getByRole('menu').locator(':focus')).toBeAttached();
  await page.keyboard.press('Escape');
  await expect(actions).toBeFocused();
});

test('charts and other screens are fetched only when they are shown', async ({ cli, page }) => {
  const scripts: Promise<string>[] = [];
  const names: string[] = [];
  page.on('response', (response) => {
    if (!response.url().endsWith('.js')) return;
    scripts.push(response.text());
    names.push(response.url().replace(/.*\/(\w+)-.*/, '$1'));
  });
  const hasCharts = async () =>
    (await Promise.all(scripts)).some((text) => text.includes('recharts-surface'));
  const pages = () => names.filter((name) => name.endsWith('Page'));

  await cli.init();
  await page.goto((await cli.serve()).link);
  await expect(page.getByRole('group', { name: 'Total income' })).toContainText('$0.00');
  expect(pages()).toEqual([]);
  await openScreen(page, 'Settings');
  expect(pages()).toEqual(['SettingsPage']);
  expect(await hasCharts()).toBe(false);

  await cli.call('resellers.create', { username: 'harbor', funding: { amount: 1000 } });
  const plan = { name: 'Month', days: 30, price: 100, resellerPrice: 100, resellerVisible: true };
  const { id: planId } = await cli.call('plans.create', plan);
  await cli.call('orders.create', { resellerId: 1, planId, quantity: 1 });
  await page.evaluate("location.hash = '/'");
  await expect(page.locator('.recharts-surface').first()).toBeVisible();
  expect(await hasCharts()).toBe(true);
});
