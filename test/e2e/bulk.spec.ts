import { GB } from '../../contract/bytes.ts';
import { startMarzban } from '../stand-ins/marzban.ts';
import { button, expect, fillDialog, openScreen, row, savedBy, submitDialog, test } from './fixtures.ts';

const plan = {
  name: 'Monthly',
  price: 1000,
  days: 30,
  trafficBytes: 40 * GB,
  resellerVisible: true,
  resellerPrice: 800,
};
const reseller = (amount: number) => ({ username: 'harbor', name: 'Harbor Net', funding: { amount } });

test('an order of 50 is created on the panel and delivered as CSV and JSON', async ({ cli, page }) => {
  const panel = await startMarzban();
  try {
    await cli.init();
    const { link } = await cli.serve();
    const [{ id: resellerId }, { id: panelId }] = await Promise.all([
      cli.call('resellers.create', reseller(50_000)),
      cli.call('panels.add', { kind: 'marzban', name: 'Sample panel', ...panel.connection }),
      cli.call('plans.create', plan),
      cli.call('settings.set', { key: 'panel.changes_per_second', value: 100 }),
    ]);
    await cli.call('panels.assign', { panelId, resellerId });
    await page.goto(link);

    await openScreen(page, 'Resellers');
    await row(page, 'Harbor Net').getByText('Harbor Net').click();
    await page.getByRole('tab', { name: 'Orders' }).click();
    await button(page, 'New order').click();
    const dialog = await fillDialog(page, { Quantity: '51' });
    await button(dialog, 'Order 51 for $408.00').click();
    await expect(dialog).toContainText('An order holds at most 50 configs.');
    await fillDialog(page, { Quantity: '50' });
    await button(dialog, 'Order 50 for $400.00').click();

    await expect(page.getByRole('group', { name: 'Progress' })).toContainText('50 of 50 created', {
      timeout: 30_000,
    });
    await expect(page.getByRole('group', { name: 'Charged' })).toContainText('$400.00');
    const usernames = Array.from({ length: 50 }, (_, at) => `resell_${resellerId}_order_1_${at + 1}`);
    const json: Record<string, string>[] = JSON.parse((await savedBy(button(page, 'Save as JSON'))).text);
    expect(json.map(({ username }) => username)).toEqual(usernames);
    expect(new Set(json.map(({ subscriptionUrl }) => subscriptionUrl)).size).toBe(50);
    for (const username of usernames) expect(panel.user(username).data_limit).toBe(40 * GB);
    await expect(row(page, usernames[49]!)).toContainText(json[49]!.subscriptionUrl!);
    expect((await savedBy(button(page, 'Save as CSV'))).text.split('\r\n')).toEqual([
      '\uFEFFindex,username,subscriptionUrl,trafficBytes,expiresAt,firstUseDays,resetEvery,state',
      ...json.map((account) => Object.values(account).join(',')),
      '',
    ]);
    expect(await cli.call('resellers.get', { id: resellerId })).toMatchObject({ balance: 10_000, held: 0 });
  } finally {
    await panel.stop();
  }
});

test('a bulk renew that runs out of money lists who was renewed and who was not', async ({ cli, page }) => {
  await cli.init();
  const { link } = await cli.serve();
  const [{ id: resellerId }, { id: planId }] = await Promise.all([
    cli.call('resellers.create', reseller(42_700)),
    cli.call('plans.create', plan),
  ]);
  await cli.call('orders.create', { resellerId, planId, quantity: 50 });
  await cli.call('configs.create', { planId });
  await page.goto(link);

  await openScreen(page, 'Configs');
  await page.getByRole('checkbox', { name: 'Select this page' }).check();
  const bar = page.getByRole('toolbar', { name: 'Selected rows' });
  await button(bar, 'Select all 51').click();
  await expect(bar).toContainText('51 selected');
  await button(bar, 'Renew').click();
  await expect(page.getByRole('region', { name: 'Will not be renewed' }).getByRole('listitem')).toHaveCount(
    47,
  );
  await button(page, 'Renew 4 for $34.00').click();

  const result = page.getByRole('dialog', { name: 'Renewed: 4 of 51' });
  await expect(result.getByRole('region', { name: 'Renewed', exact: true }).getByRole('listitem')).toHaveText(
    [/order_1_1\$8\.00/, /order_1_2\$8\.00/, /order_1_3\$8\.00/, /cfg_51\$10\.00/],
  );
  const notRenewed = result.getByRole('region', { name: 'Not renewed' }).getByRole('listitem');
  await expect(notRenewed).toHaveCount(47);
  await expect(notRenewed.first()).toContainText(
    'order_1_4Harbor Net has $3.00 available, and this needs $8.00.',
  );
  expect((await cli.call('resellers.get', { id: resellerId })).balance).toBe(300);

  await button(result, 'Close').click();
  await expect(bar).toBeHidden();
  await row(page, 'order_1_50').getByRole('checkbox').check();
  await button(bar, 'Move').click();
  await submitDialog(page);
  await expect(row(page, 'order_1_50')).not.toContainText('Harbor Net');
});
