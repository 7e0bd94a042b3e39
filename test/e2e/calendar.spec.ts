import { button, expect, row, test } from './fixtures.ts';

test('a reader of the Jalali calendar picks days by keyboard, and sees income by Jalali month', async ({
  page,
  cli,
}) => {
  await cli.succeed('init', '--unit', 'USD', '--zone', 'Asia/Tehran');
  const { link } = await cli.serve();
  const { id: resellerId } = await cli.call('resellers.create', { username: 'harbor' });
  for (const [at, amount] of [
    ['2025-03-20T20:29:00Z', 100],
    ['2025-03-20T20:30:00Z', 200],
  ] as const) {
    await cli.call('ledger.transfer', { resellerId, amount, at, paidBy: 'bonus' });
  }
  await page.addInitScript(`localStorage.setItem('tallywire.preferences', '{"calendar":"persian"}')`);
  await page.goto(link);
  await expect(page.getByRole('heading', { level: 1 })).toBeVisible();
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const day = (name: RegExp) => page.getByRole('grid').getByRole('button', { name });

  await page.evaluate("location.hash = '/reports?report=balances'");
  const asOf = page.getByRole('main').getByRole('textbox');
  await asOf.fill('1402/12/30');
  await press('Enter');
  await expect(asOf).toHaveAccessibleDescription(/There is no such day/);
  await asOf.fill('۱۴۰۳/۱۲/۳۰');
  await expect(row(page, 'harbor')).toContainText('1.00');
  await press('ArrowDown');
  await expect(day(/Esfand.*selected/)).toBeFocused();
  await press('ArrowRight', 'Enter');
  await expect(asOf).toHaveValue('1404/01/01');
  await expect(asOf).toBeFocused();
  await expect(row(page, 'harbor')).toContainText('3.00');

  await page.evaluate("location.hash = '/reports?report=income_by_month&to=2025-03-21'");
  await expect(row(page, 'Farvardin 1404')).toContainText('-2.00');
  await expect(row(page, 'Esfand 1403')).toBeHidden();
  await page.getByRole('button', { name: /^Dates:/ }).press('Enter');
  await expect(day(/Farvardin.*selected/)).toBeFocused();
  await press('Enter', 'ArrowLeft', 'Enter');
  await expect(button(page, 'Apply')).toBeHidden();
  await expect(row(page, 'Esfand 1403')).toContainText('-1.00');
});
