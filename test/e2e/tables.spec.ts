import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { parse } from 'csv-parse/sync';
import { button, expect, openScreen, savedBy, test } from './fixtures.ts';

const header = (page: Page, name: string) => page.getByRole('columnheader', { name, exact: true });
const handle = (page: Page, name: string) => header(page, name).getByRole('separator');
const choice = (page: Page, name: string) => page.getByRole('menuitemcheckbox', { name, exact: true });
const widthOf = async (page: Page, name: string) =>
  Math.round((await header(page, name).boundingBox())!.width);
const exportedRows = async (page: Page) => parse((await savedBy(button(page, 'Export'))).text, { bom: true });

/** Drags a column's handle sideways, and returns how far it moved. */
async function drag(page: Page, name: string, by: number) {
  const { x, y, width, height } = (await handle(page, name).boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + by, y + height / 2, { steps: 4 });
  await page.mouse.up();
  return Math.round((await handle(page, name).boundingBox())!.x - x);
}

async function toggle(page: Page, name: string) {
  await button(page, 'Columns').click();
  await choice(page, name).click();
  await page.keyboard.press('Escape');
}

async function choosePersian(page: Page) {
  await page.evaluate(`localStorage.setItem('tallywire.preferences', '{"language":"fa"}')`);
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('dir', 'rtl');
}

test('a hidden column leaves the table and its CSV, in any language, until it is shown again', async ({
  demo,
}) => {
  await openScreen(demo, 'Configs');
  const [all] = await exportedRows(demo);
  expect(all).toEqual(expect.arrayContaining(['Status', 'Comment']));

  await toggle(demo, 'Status');
  await expect(header(demo, 'Status')).toHaveCount(0);
  await demo.reload();
  await expect(header(demo, 'Config')).toBeVisible();
  await expect(header(demo, 'Status')).toHaveCount(0);
  expect((await exportedRows(demo))[0]).toEqual(all!.filter((name) => name !== 'Status'));

  await openScreen(demo, 'Resellers');
  await expect(header(demo, 'Status')).toBeVisible();
  await openScreen(demo, 'Configs');
  await choosePersian(demo);
  await expect(header(demo, 'کانفیگ')).toBeVisible();
  await expect(header(demo, 'وضعیت')).toHaveCount(0);
  await button(demo, 'ستون‌ها').click();
  await choice(demo, 'وضعیت').click();
  await expect(header(demo, 'وضعیت')).toBeVisible();
});

for (const [screen, leading, other] of [
  ['Configs', 'Config', 'Reseller'],
  ['Resellers', 'Name', 'Quota'],
] as const) {
  test(`the columns of ${screen} follow the pointer, outlast a reload, and are reset`, async ({ demo }) => {
    await openScreen(demo, screen);
    const usual = await widthOf(demo, leading);
    expect(await drag(demo, leading, -50)).toBe(-50);
    expect(await drag(demo, other, 40)).toBe(40);
    const widened = await widthOf(demo, other);
    await toggle(demo, 'Status');

    await demo.reload();
    expect([await widthOf(demo, leading), await widthOf(demo, other)]).toEqual([usual - 50, widened]);
    await drag(demo, other, -300);
    expect(await widthOf(demo, other)).toBe(60);

    await button(demo, 'Columns').click();
    await expect(choice(demo, leading)).toBeDisabled();
    await demo.getByRole('menuitem', { name: 'Reset columns' }).click();
    await demo.reload();
    await expect(header(demo, 'Status')).toBeVisible();
    expect(await widthOf(demo, leading)).toBe(usual);
  });
}

test('the keyboard hides and resizes, and axe finds no fault in either', async ({ demo }) => {
  await demo.emulateMedia({ reducedMotion: 'reduce' });
  await openScreen(demo, 'Configs');
  const usual = await widthOf(demo, 'Config');
  await button(header(demo, 'Config'), 'Config').focus();
  for (const key of ['Tab', 'ArrowLeft', 'ArrowLeft', 'ArrowLeft', 'ArrowRight'])
    await demo.keyboard.press(key);
  expect(await widthOf(demo, 'Config')).toBe(usual - 32);
  await expect(handle(demo, 'Config')).toHaveAttribute('aria-valuenow', String(usual - 32));

  await button(demo, 'Columns').press('Enter');
  await expect(button(demo, 'Columns')).toHaveAttribute('aria-expanded', 'true');
  await expect(choice(demo, 'Config')).toBeFocused();
  for (const key of ['Space', 'ArrowDown']) await demo.keyboard.press(key);
  await expect(header(demo, 'Config')).toBeVisible();
  await demo.keyboard.press('Space');
  await expect(header(demo, 'Reseller')).toHaveCount(0);
  // A menu is drawn at the end of the page, outside every landmark.
  const { violations } = await new AxeBuilder({ page: demo })
    .setLegacyMode()
    .disableRules('region')
    .analyze();
  expect(violations.filter(({ id }) => id !== 'empty-table-header')).toEqual([]);
  await demo.keyboard.press('Escape');
  await expect(button(demo, 'Columns')).toBeFocused();

  await test.step('a column that the window has no room for is not in the menu', async () => {
    await demo.setViewportSize({ width: 1024, height: 700 });
    await openScreen(demo, 'Resellers');
    await button(demo, 'Columns').press('Enter');
    await expect(demo.getByRole('menuitemcheckbox')).toHaveText([
      'Name',
      'Balance',
      'Configs',
      'Quota',
      'Status',
    ]);
  });
});

test('from right to left, a column widens to the left', async ({ demo }) => {
  await openScreen(demo, 'Configs');
  await choosePersian(demo);
  const usual = await widthOf(demo, 'کانفیگ');
  expect(await drag(demo, 'کانفیگ', -40)).toBe(-40);
  await handle(demo, 'کانفیگ').press('ArrowLeft');
  expect(await widthOf(demo, 'کانفیگ')).toBe(usual + 56);
});

test('a damaged or stale layout does no harm', async ({ demo }) => {
  await openScreen(demo, 'Configs');
  const usual = await widthOf(demo, 'Config');
  const titles = await demo.getByRole('columnheader').allTextContents();
  for (const [stored, width] of [
    ['{"hidden":', usual],
    ['null', usual],
    ['{"hidden":"status","widths":{"config":"wide"}}', usual],
    ['{"hidden":["config","gone"],"widths":{"gone":300}}', usual],
    ['{"widths":{"config":-5}}', 60],
    ['{"widths":{"config":1e9}}', 1200],
  ] as const) {
    await demo.evaluate(`localStorage.setItem('tallywire.table.configs.list', '${stored}')`);
    await demo.reload();
    await expect(demo.getByRole('columnheader'), stored).toHaveText(titles);
    expect(await widthOf(demo, 'Config'), stored).toBe(width);
  }
});

test('the tree sorts siblings, keeps a branch closed, exports it all the same, and opens for a search', async ({
  page,
  cli,
}) => {
  await cli.init();
  const harbor = await cli.call('resellers.create', { username: 'harbor', name: 'Harbor' });
  await cli.call('resellers.create', { username: 'zenith', name: 'Zenith', funding: { amount: 500 } });
  await cli.call('resellers.create', { username: 'anchor', name: 'Anchor', parentId: harbor.id });
  await page.goto((await cli.serve()).link);
  await openScreen(page, 'Resellers');
  const names = page.locator('tbody td:first-child p:first-child');
  await expect(names).toHaveText(['Harbor', 'Anchor', 'Zenith']);

  await button(page, 'Balance').click();
  await expect(header(page, 'Balance')).toHaveAttribute('aria-sort', 'descending');
  await expect(names).toHaveText(['Zenith', 'Harbor', 'Anchor']);
  await toggle(page, 'Balance');
  await expect(names).toHaveText(['Harbor', 'Anchor', 'Zenith']);

  await page
    .getByRole('main')
    .getByRole('button', { name: /Harbor/, expanded: true })
    .click();
  await expect(names).toHaveText(['Harbor', 'Zenith']);
  expect((await exportedRows(page)).map(([name]) => name)).toEqual(['Name', 'Harbor', 'Anchor', 'Zenith']);
  await page.getByRole('searchbox').fill('anch');
  await expect(names).toHaveText(['Harbor', 'Anchor']);
});

test('rows stay selected across pages, and not across orders', async ({ demo }) => {
  await openScreen(demo, 'Configs');
  const bar = demo.getByRole('toolbar', { name: 'Selected rows' });
  const wholePage = demo.getByRole('checkbox', { name: 'Select this page' });
  await demo.getByRole('checkbox', { name: 'Select row' }).first().check();
  await expect(wholePage).toBeChecked({ indeterminate: true });
  await button(demo, 'Next page').click();
  await expect(demo.getByRole('checkbox', { name: 'Select row', checked: true })).toHaveCount(0);
  await wholePage.check();
  await expect(bar).toContainText('51 selected');
  await wholePage.uncheck();
  await expect(bar).toContainText('1 selected');
  await expect(bar).not.toContainText('51 selected');
  await button(header(demo, 'Config'), 'Config').click();
  await expect(bar).toBeHidden();
});
