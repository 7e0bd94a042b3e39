import { parse } from 'csv-parse/sync';
import { reportName } from '../../contract/methods/reports.ts';
import { button, chooseReport, expect, exportFile, openScreen, row, test } from './fixtures.ts';

test('every report opens on the demo, and a saved file has the figures on screen', async ({ demo }) => {
  test.slow();
  await openScreen(demo, 'Reports');
  await demo.getByRole('button', { name: /^Dates:/ }).click();
  await button(demo, 'Last month').click();
  await demo.getByRole('combobox', { name: 'Report', exact: true }).click();
  await expect(demo.getByRole('option')).toHaveCount(reportName.options.length);
  const names = await demo.getByRole('option').allInnerTexts();
  await demo.keyboard.press('Escape');

  for (const name of names.filter((each) => each !== 'Statement')) {
    await test.step(name, async () => {
      await chooseReport(demo, name);
      await expect(demo.locator('main tbody tr').first()).toBeVisible();
    });
  }

  await chooseReport(demo, 'Statement');
  await expect(demo.getByText('Whose statement?')).toBeVisible();
  await demo.getByRole('combobox', { name: 'Choose a reseller' }).click();
  await demo.getByRole('option').first().click();
  await expect(row(demo, 'Opening balance').first()).toBeVisible();

  const months = parse<{ net: string }>(await exportFile(demo, 'Income by month'), {
    bom: true,
    columns: true,
  });
  const net = months.reduce((sum, month) => sum + Number(month.net), 0);
  await expect(row(demo, 'Total')).toContainText(net.toLocaleString('en', { minimumFractionDigits: 2 }));
  await expect(
    demo.getByRole('region', { name: 'Net income' }).locator('.recharts-bar-rectangle'),
  ).toHaveCount(12);

  await chooseReport(demo, 'Transactions');
  await button(demo, 'Next page').click();
  await expect(demo.getByText(/^51–100 of /)).toBeVisible();
});
