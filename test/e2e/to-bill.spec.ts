import { AxeBuilder } from '@axe-core/playwright';
import type { Page } from '@playwright/test';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { button, chooseAction, expect, fillDialog, openScreen, row, submitDialog } from './fixtures.ts';
import { choose, openBooks } from './shared-panel-steps.ts';
import { test as base } from './story-fixtures.ts';

/** Harbor Net ($100) and Meadow Mobile ($10), each linked to its admin. The one plan is 50 GB for 30 days, at $8. */
async function openLinked(cli, page: Page, panel) {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  const { resellerId: harbor, planId, panelId } = await openBooks(cli, page, panel, 10_000);
  const second = { username: 'meadow', name: 'Meadow Mobile', funding: { amount: 1000 } };
  const { id: meadow } = await cli.call('resellers.create', second);
  for (const [admin, resellerId] of Object.entries({ harbor, meadow })) {
    panel.addAdmin(admin);
    await cli.call('panels.link', { panelId, resellerId, admin, whenUnpaid: 'cut' });
  }
  return {
    harbor,
    meadow,
    planId,
    sell: (admin: string, username: string, gigabytes: number, days = 30) =>
      panel.addUser(username, { admin, limitBytes: gigabytes * GB, days }),
    sync: () => cli.call('sync.run', {}),
    balances: () =>
      Promise.all([harbor, meadow].map(async (id) => (await cli.call('resellers.get', { id })).balance)),
  };
}

const test = base.extend<{ linked: Awaited<ReturnType<typeof openLinked>> }>({
  linked: async ({ cli, page, standIn }, use) => use(await openLinked(cli, page, standIn)),
});

const inboxOf = (page: Page) => page.getByRole('region', { name: 'To bill' });
const alike = (page: Page, change: string) => inboxOf(page).getByRole('group', { name: change });
const evidenceIn = (page: Page) =>
  page.getByRole('dialog').getByRole('group', { name: 'Seen on the panel' }).filter({ visible: true });
const fact = (page: Page, name: string) =>
  evidenceIn(page)
    .getByRole('row', { name: new RegExp(`^${name}`) })
    .getByRole('cell');

async function expectAccessible(page: Page) {
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().analyze();
  const grave = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(grave.map(({ id, nodes }) => `${id}: ${nodes[0]?.html}`)).toEqual([]);
}

async function actAs(page: Page, name: string) {
  await openScreen(page, 'Resellers');
  await chooseAction(page, name, 'Act as this reseller');
  await expect(button(page, 'Stop acting')).toBeVisible();
}

test('odd sales on the panel are settled from the dashboard, and the statement shows what each rests on', async ({
  page,
  cli,
  standIn,
  linked: { harbor, sell, sync, balances },
}) => {
  const dialog = page.getByRole('dialog');
  await expect(page.getByRole('region', { name: 'Needs attention' })).toBeVisible();
  await expect(inboxOf(page)).toHaveCount(0);

  await test.step('only what matches no plan waits, with those that read alike together', async () => {
    sell('harbor', 'usual', 50);
    sell('harbor', 'ann', 37);
    sell('harbor', 'bob', 37);
    sell('meadow', 'cat', 37);
    sell('harbor', 'gift', 5, 7);
    await sync();
    const odd = alike(page, 'new user: 30 days, 37 GB');
    await expect(odd).toContainText('No plan that this reseller may buy has these terms.');
    await expect(odd).toContainText(/Harbor Net.*ann.*bob.*Meadow Mobile.*cat/);
    await expect(inboxOf(page).getByRole('group')).toHaveCount(2);
    await expect(inboxOf(page)).toContainText('does not tell who made a change');
    expect(await balances()).toEqual([9200, 1000]);
    await expectAccessible(page);
  });

  await test.step('one choice charges them all and makes a plan, once on a double click', async () => {
    await button(page, 'Charge all 3').click();
    await expect(fact(page, 'Traffic limit')).toHaveText(['37 GB']);
    await dialog.locator('[type=submit]').click();
    await expect(dialog).toContainText('Fill this in.');
    await fillDialog(page, { 'Price of each': '3' });
    await dialog.getByLabel('And make this a plan').check();
    await expect(dialog.getByLabel('Plan name')).toHaveValue('37 GB, 30 days');
    await expect(dialog.getByRole('status')).toHaveText('Total $9.00');
    await expectAccessible(page);
    await button(dialog, 'Charge $9.00').dblclick();
    await expect(page.getByText('Charged $9.00, and made the plan 37 GB, 30 days.')).toBeVisible();
    await expect(inboxOf(page).getByRole('group')).toHaveCount(1);
    expect(await balances()).toEqual([8600, 700]);
    expect((await cli.call('plans.list')).total).toBe(2);
  });

  await test.step('the next such sale is charged by itself', async () => {
    sell('meadow', 'dan', 37);
    await sync();
    expect(await balances()).toEqual([8600, 400]);
    expect((await cli.call('unbilled.list')).items).toMatchObject([{ username: 'gift' }]);
  });

  await test.step('the last is waived, and the inbox goes', async () => {
    await button(alike(page, 'new user: 7 days, 5 GB'), 'Waive').click();
    await submitDialog(page);
    await expect(inboxOf(page)).toHaveCount(0);
    expect(await balances()).toEqual([8600, 400]);
  });

  await test.step('the reseller sees the evidence of a renewal', async () => {
    standIn.use('usual', 18 * GB);
    await sync();
    standIn.resetUsage('usual');
    standIn.extend('usual', { days: 30 });
    await sync();
    await actAs(page, 'Harbor Net');
    await openScreen(page, 'Ledger');
    await row(page, 'usual, renewed: 30 more days, usage reset').click();
    await expect(fact(page, 'Used')).toHaveText(['18 GB', '0 B']);
    await expect(dialog).toContainText('ask the operator for a refund');
    await expect(button(dialog, 'Refund')).toHaveCount(0);
    await page.keyboard.press('Escape');
    await button(page, 'Stop acting').click();
    await expect(page.getByRole('link', { name: 'Settings' })).toBeVisible();
  });

  await test.step('so does the operator, who refunds it', async () => {
    await page.evaluate(`location.hash = '/resellers/${harbor}'`);
    await row(page, 'usual, renewed').click();
    await expect(fact(page, 'Ends')).toHaveCount(2);
    const [before, after] = (await fact(page, 'Ends').allInnerTexts()).map(Date.parse);
    expect(Math.round((after - before) / DAY)).toBe(30);
    const [{ entryId }] = (await cli.call('ledger.list', { type: 'renewal' })).items;
    const { since, seenAt } = (await cli.call('ledger.evidence', { entryId })).sale;
    const { zone: timeZone } = (await cli.call('session.get')).book;
    const time = new Intl.DateTimeFormat('en', { timeZone, timeStyle: 'short', hourCycle: 'h23' });
    const when = evidenceIn(page).getByText('It happened on Frankfurt');
    for (const at of [since, seenAt]) await expect(when).toContainText(time.format(Date.parse(at)));
    await expectAccessible(page);
    expect(await balances()).toEqual([7800, 400]);
    await button(dialog, 'Refund').click();
    await submitDialog(page);
    expect(await balances()).toEqual([8600, 400]);
  });
});

test('the page filters by reseller, charges ticked rows at each one’s price, and notices a row that changed', async ({
  page,
  cli,
  standIn,
  linked: { meadow, planId, sell, sync, balances },
}) => {
  const dialog = page.getByRole('dialog');
  await cli.call('plans.setOverride', { planId, resellerId: meadow, price: 700 });
  sell('harbor', 'ann', 100);
  sell('meadow', 'cat', 90);
  sell('harbor', 'typo', 500);
  await sync();

  await expect(page.getByRole('navigation').getByRole('link', { name: 'To bill' })).toHaveCount(0);
  await page.keyboard.press('Control+k');
  await dialog.getByRole('textbox').fill('to bill');
  await button(dialog, 'To bill').click();
  const rows = page.locator('main tbody tr');
  await expect(rows).toHaveCount(3);
  await choose(page, 'Reseller', 'Meadow Mobile');
  await expect(rows).toHaveText([/cat.*new user: 30 days, 90 GB/]);
  await page.getByRole('main').getByLabel('Clear').click();

  await test.step('a row that changes while its dialog is open is not charged', async () => {
    await chooseAction(page, 'typo', 'Charge');
    await fillDialog(page, { Price: '50' });
    standIn.modify('typo', { data_limit: 70 * GB });
    await sync();
    await submitDialog(page);
    await expect(page.getByText('Nothing was charged or waived')).toBeVisible();
    await expect(row(page, 'typo')).toContainText('new user: 30 days, 70 GB');
    expect(await balances()).toEqual([10_000, 1000]);
  });

  await test.step('two of a plan for each ticked row', async () => {
    for (const name of ['ann', 'cat']) await row(page, name).getByRole('checkbox').check();
    await button(page.getByRole('toolbar'), 'Charge').click();
    await dialog.getByText('Pick a plan').click();
    await choose(page, 'Plan', 'Ordinary');
    await fillDialog(page, { 'How many': '2' });
    await expect(dialog.getByRole('button', { name: /^ann/ })).toContainText('$16.00');
    await dialog.getByRole('button', { name: /^cat.*\$14\.00/ }).click();
    await expect(fact(page, 'Traffic limit')).toHaveText(['90 GB']);
    await expectAccessible(page);
    await button(dialog, 'Charge $30.00').click();
    await expect(rows).toHaveText([/typo/]);
    await expect(page.getByRole('toolbar')).toBeHidden();
    expect(await balances()).toEqual([8400, -400]);
  });

  await test.step('a config that is off for that says why, until a top-up', async () => {
    const [{ id }] = (await cli.call('configs.list', { search: 'cat' })).items;
    await page.evaluate(`location.hash = '/configs?open=${id}'`);
    const why = dialog.getByText(/past the credit limit.*after a top-up/);
    await expect(why).toBeVisible();
    await cli.call('ledger.transfer', { resellerId: meadow, amount: 400 });
    await expect(why).toBeHidden();
  });
});

for (const { answer, balance } of [
  { answer: 'The panel was restored', balance: 9200 },
  { answer: 'The users were reset', balance: 8900 },
]) {
  test(`after a counter fell, the inbox asks why: ${answer}`, async ({ page, cli, standIn, linked }) => {
    await cli.call('plans.update', { id: linked.planId, resetPrice: 300 });
    linked.sell('harbor', 'ann', 50);
    standIn.use('ann', 30 * GB);
    await linked.sync();
    standIn.edit('ann', { used_traffic: GB });
    await linked.sync();

    await expect(inboxOf(page)).toContainText('The traffic counter of 1 linked user on Frankfurt fell.');
    await expectAccessible(page);
    await button(inboxOf(page), answer).click();
    await submitDialog(page);
    await expect(inboxOf(page)).toHaveCount(0);
    await linked.sync();
    expect(await linked.balances()).toEqual([balance, 1000]);
  });
}
