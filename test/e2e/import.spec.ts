import { button, expect, openScreen, row, savedBy, test } from './fixtures.ts';

const sheet = (parent: string) =>
  `Handle;Name;Upline;Balance\nnorth;North Shop;${parent};1,250\nharbor;Harbor Net;;80\n`;

test('the owner maps a column, answers a question, mends an error and imports once', async ({
  page,
  cli,
}) => {
  test.slow();
  await cli.init();
  await page.goto((await cli.serve()).link);
  await openScreen(page, 'Import');
  const template = await savedBy(button(page, 'Download a template'));
  expect(template.text).toContain('username,name,parent,balance,phone,email');

  async function choose(text: string) {
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'sample.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await expect(row(page, 'No column is headed "username"')).toBeVisible();
    await page.getByLabel('Username').selectOption('A');
    await page.getByRole('radio', { name: 'Point: 1250' }).check();
  }

  await choose(sheet('harbour'));
  await expect(row(page, 'There is no parent "harbour"')).toContainText('2C (Upline)');

  await choose(sheet('harbor'));
  await expect(row(page, 'North Shop')).toContainText('$1,250.00');
  expect((await cli.call('resellers.list')).total).toBe(0);
  await button(page, 'Import 2 rows').click();
  await button(page, 'Import another file').click();

  await choose(sheet('harbor'));
  await expect(page.getByText('0 new, 2 already in the books')).toBeVisible();
  await expect(button(page, 'Import')).toBeDisabled();
  expect((await cli.call('resellers.list')).items).toMatchObject([
    { username: 'harbor', balance: 8000 },
    { username: 'north', balance: 125_000, parentName: 'Harbor Net' },
  ]);
});
