import { parse } from 'csv-parse/sync';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { XuiV3StandIn } from '../stand-ins/3x-ui-v3.ts';
import {
  button,
  chooseAction,
  expect,
  fillDialog,
  openScreen,
  row,
  savedBy,
  submitDialog,
} from './fixtures.ts';
import {
  choose,
  daysLeft,
  inDays,
  openBooks,
  openWithOrder,
  seconds,
  sell,
  startPlan,
  sync,
} from './shared-panel-steps.ts';
import { test } from './story-fixtures.ts';

test('on a panel that others use too, no customer loses anything and the screens agree with the panel', async ({
  cli,
  page,
  standIn,
}) => {
  const usual = { admin: 'harbor', data_limit: 50 * GB, expire: inDays(12) };
  for (const name of ['was_reset', 'was_extended', 'was_disabled', 'was_deleted'])
    standIn.add(name, { ...usual, used_traffic: 36 * GB });
  standIn.add('on_hold', { ...usual, status: 'on_hold', expire: null, on_hold_expire_duration: seconds(90) });
  standIn.add('each_month', { ...usual, data_limit: 20 * GB, data_limit_reset_strategy: 'month' });
  standIn.add('endless', { admin: 'harbor' });
  const { resellerId } = await openBooks(cli, page, standIn, 10_000);
  const dialog = page.getByRole('dialog');

  await test.step('add a plan that starts at first use and one that resets monthly', async () => {
    await openScreen(page, 'Plans');
    await startPlan(page, 'Traveller', '90', '50');
    await page.getByRole('switch', { name: 'Starts at first use' }).check();
    await submitDialog(page);
    await expect(row(page, 'Traveller')).toContainText('90 days from first use');
    await startPlan(page, 'Steady', '90', '20');
    await choose(page, 'Traffic reset', 'Resets every month');
    await submitDialog(page);
    await expect(row(page, 'Steady')).toContainText('20 GB a month');
  });

  await test.step('take over an admin’s users, each on a plan that fits', async () => {
    await openScreen(page, 'Panels');
    await page.getByRole('group', { name: 'Unknown users' }).getByRole('link').click();
    await expect(row(page, 'on_hold')).toContainText('90 days from first use');
    await expect(row(page, 'each_month')).toContainText('20 GB a month');
    await button(page, 'Take over users').click();
    await expect(dialog.getByRole('combobox', { name: 'Reseller for harbor' })).toHaveValue('Harbor Net');
    await button(dialog, 'Preview').click();
    for (const text of [
      'Ordinary (4)',
      'Traveller (1)',
      'Steady (1)',
      '1 fits no planendless',
      'also assigned Frankfurt',
    ])
      await expect(dialog).toContainText(text);
    await button(dialog, 'Take over 7 users').click();
    await expect(dialog).toBeHidden();
    expect(standIn.count('PUT')).toBe(0);
  });

  await test.step('the reseller sells both new plans', async () => {
    await openScreen(page, 'Resellers');
    await chooseAction(page, 'Harbor Net', 'Act as');
    await expect(page.getByText('You are acting as Harbor Net')).toBeVisible();
    await openScreen(page, 'Configs');
    const traveller = await sell(page, 'Traveller', '90 days from first use');
    expect(standIn.user(traveller)).toMatchObject({
      status: 'on_hold',
      on_hold_expire_duration: seconds(90),
    });
    await expect(row(page, traveller)).toContainText('90 days from first use');
    const steady = await sell(page, 'Steady', '20 GB a month');
    expect(standIn.user(steady)).toMatchObject({ data_limit: 20 * GB, data_limit_reset_strategy: 'month' });
    await expect(row(page, steady)).toContainText(/of 20 GB.*Resets every month/);
  });

  await test.step('a config that fits no plan offers a plan change in place of a renewal', async () => {
    await row(page, 'endless').getByText('Fits no plan').click();
    await expect(button(dialog, 'Change plan')).toBeVisible();
    await expect(button(dialog, 'Renew')).toBeHidden();
    await button(dialog, 'Change plan').click();
    await choose(page, 'New plan', 'Ordinary');
    await expect(page.getByRole('alert')).toContainText(/less time.*less traffic/);
    await button(page, 'Cancel').click();
    await button(dialog, 'Close').click();
  });

  await test.step('others reset, extend, disable and delete, and the list says so', async () => {
    standIn.use('each_month', 15 * GB);
    await button(page, 'Stop acting').click();
    await expect(page.getByRole('group', { name: 'Total income' })).toBeVisible();
    await sync(page);
    for (const name of ['each_month', 'was_reset']) standIn.resetUsage(name);
    standIn.use('each_month', 8 * GB);
    standIn.use('was_reset', 16 * GB);
    standIn.edit('was_extended', { expire: inDays(112) });
    standIn.edit('was_disabled', { status: 'disabled' });
    standIn.delete('was_deleted');
    await sync(page);

    await openScreen(page, 'Resellers');
    await chooseAction(page, 'Harbor Net', 'Act as');
    await expect(page.getByText('You are acting as Harbor Net')).toBeVisible();
    await openScreen(page, 'Configs');
    await expect(row(page, 'each_month')).toContainText(/8 GB of 20 GB.*Active$/);
    await expect(row(page, 'was_reset')).toContainText(/16 GB of 50 GB.*Differs on the panel/);
    await expect(row(page, 'was_extended')).toContainText('On the panel: ');
    await expect(row(page, 'was_deleted')).toContainText('Missing on the panel');
    await choose(page, 'Any status', 'Off on the panel');
    await expect(page.locator('main tbody tr')).toHaveText([/was_disabled.*Off on the panel/]);
    await expect(row(page, 'was_disabled')).not.toContainText('Active');
    for (const name of ['each_month', 'was_reset']) expect(standIn.user(name).status).toBe('active');
  });

  await test.step('the reseller renews and tops up, on top of what the panel has', async () => {
    await chooseAction(page, 'was_disabled', 'Renew');
    await expect(dialog.getByRole('alert')).toHaveText('It will still be off afterwards.');
    await button(dialog, 'Cancel').click();
    await openScreen(page, 'Configs');

    await chooseAction(page, 'was_extended', 'Renew');
    await expect(dialog).toContainText('On the panel: ');
    await submitDialog(page);
    await expect.poll(() => daysLeft(standIn.user('was_extended').expire)).toBe(142);

    await chooseAction(page, 'on_hold', 'Renew');
    await expect(dialog).toContainText('180 days from first use');
    await submitDialog(page);
    await expect
      .poll(() => standIn.user('on_hold'))
      .toMatchObject({ status: 'on_hold', on_hold_expire_duration: seconds(180) });

    standIn.use('on_hold', GB);
    await chooseAction(page, 'on_hold', 'Add traffic');
    const limit = standIn.user('on_hold').data_limit ?? 0;
    await submitDialog(page);
    await expect.poll(() => standIn.user('on_hold').data_limit).toBe(limit + 10 * GB);
    expect(daysLeft(standIn.user('on_hold').expire)).toBe(180);
    await expect(row(page, 'on_hold')).toContainText('in 180 days');

    await chooseAction(page, 'was_deleted', 'Renew');
    await expect(dialog.getByRole('alert')).toContainText(/panel/);
    await page.keyboard.press('Escape');
    await expect
      .poll(() => cli.call('resellers.get', { id: resellerId }))
      .toMatchObject({ balance: 10_000 - 4 * 800 - 100, held: 0 });
  });

  await test.step('the owner adopts the reset, and releases a config without touching the panel', async () => {
    await button(page, 'Stop acting').click();
    await page.getByRole('link', { name: '4 differences on panels' }).click();
    await expect(row(page, 'was_reset')).toContainText('Reset by hand on the panel');
    await expect(row(page, 'was_reset').locator('mark')).toHaveText(['52 GB used', '16 GB used']);
    await chooseAction(page, 'was_reset', 'Adopt');
    await expect(dialog).toContainText('The reset stands');
    await submitDialog(page);
    await openScreen(page, 'Configs');
    await expect(row(page, 'was_reset')).toContainText(/16 GB of 50 GB.*Active$/);

    const before = structuredClone(standIn.user('endless'));
    await chooseAction(page, 'endless', 'Release');
    await expect(dialog).toContainText('The panel is not touched');
    await submitDialog(page);
    await expect(row(page, 'endless')).toBeHidden();
    await sync(page);
    expect(standIn.user('endless')).toEqual(before);
    await choose(page, 'Any status', 'Deleted');
    await row(page, 'endless').getByText('endless').click();
    await expect(dialog).toContainText('Released endless');
  });
});

test('in a bulk renewal, the money for a config that the panel has lost goes to the next', async ({
  cli,
  page,
  standIn,
}) => {
  const { name, resellerId } = await openWithOrder(cli, page, standIn, 7 * 800, 4);
  standIn.edit(name(1), { status: 'disabled' });
  await sync(page);
  await expect(row(page, name(1))).toContainText('Off on the panel');
  await page.getByRole('checkbox', { name: 'Select this page' }).check();
  await button(page.getByRole('toolbar'), 'Renew').click();
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(`off afterwards: ${name(1)}`);
  await expect(page.getByRole('region', { name: 'Will not be renewed' })).toContainText(name(4));
  standIn.delete(name(2));
  await button(page, 'Renew 3 for $24.00').click();

  const result = page.getByRole('dialog', { name: 'Renewed: 3 of 4' });
  await expect(result.getByRole('region', { name: 'Not renewed' }).getByRole('listitem')).toContainText([
    name(2),
  ]);
  expect(parse((await savedBy(button(result, 'Export'))).text, { bom: true, from: 2 })).toEqual([
    ...[1, 3, 4].map((index) => [name(index), 'Renewed', '8.00', '']),
    [name(2), 'Not renewed', '', expect.stringContaining('panel')],
  ]);
  expect([1, 3, 4].map((index) => daysLeft(standIn.user(name(index)).expire))).toEqual([60, 60, 60]);
  expect(await cli.call('resellers.get', { id: resellerId })).toMatchObject({ balance: 0, held: 0 });
});

test('a cancel that comes after the panel took the purchase says so', async ({ cli, page, standIn }) => {
  const { name, resellerId } = await openWithOrder(cli, page, standIn, 2 * 800, 1);
  const answer = Promise.withResolvers<void>();
  standIn.beforeRequest = ({ method }) => method === 'PUT' && answer.promise;
  await openScreen(page, 'Configs');
  await chooseAction(page, name(1), 'Renew');
  await submitDialog(page);
  await expect.poll(() => standIn.count('PUT')).toBe(1);
  await row(page, name(1)).getByText(name(1)).click();
  await button(page, 'Cancel the purchase').click();
  await button(page.getByRole('dialog', { name: /^Cancel the purchase/ }), 'Cancel the purchase').click();
  await expect(page.getByText('Cancelling')).toBeVisible();
  answer.resolve();
  await expect(page.getByRole('alert').filter({ hasText: 'The cancel came too late' })).toBeVisible();
  expect(await cli.call('resellers.get', { id: resellerId })).toMatchObject({ balance: 0, held: 0 });
});

test('an order’s page and file say that a config was deleted', async ({ cli, page, standIn }) => {
  const { name } = await openWithOrder(cli, page, standIn, 2 * 800, 2);
  await openScreen(page, 'Configs');
  await chooseAction(page, name(1), 'Delete');
  await submitDialog(page);
  await page.evaluate("location.hash = '/orders/1'");
  await expect(row(page, name(1))).toContainText('Deleted');
  await expect(row(page, name(2))).toContainText('Created');
  expect(
    parse((await savedBy(button(page, 'Save as CSV'))).text, { bom: true, columns: true }),
  ).toMatchObject([
    { username: name(1), state: 'deleted', subscriptionUrl: '' },
    { username: name(2), state: 'created', subscriptionUrl: expect.stringContaining('/sub/') },
  ]);
});

test('a recharge adds by default, warns of a lower total, and an unlimited config has no bound', async ({
  cli,
  page,
  standIn,
}) => {
  standIn.add('endless');
  const { panelId } = await openBooks(cli, page, standIn, 100);
  const { id } = await cli.call('resellers.create', {
    username: 'delta',
    kind: 'traffic',
    funding: { amount: 5000 },
  });
  await cli.call('resellers.setQuota', {
    id,
    quotaBytes: 100 * GB,
    windowEndsAt: new Date(Date.now() + 30 * DAY).toISOString(),
  });
  await cli.call('sync.run');
  await cli.call('unknownUsers.adopt', { panelId, rules: [{ resellerId: id }] });
  await page.evaluate(`location.hash = '/resellers/${id}?tab=traffic'`);
  const quota = page.getByRole('region', { name: 'Quota' });
  await expect(quota).toContainText('Promised to configsUnlimited');

  await button(quota, 'Recharge quota').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByText('Set the total').click();
  await fillDialog(page, { 'Total quota': '20', Price: '5' });
  await expect(dialog.getByRole('alert')).toHaveText(
    'This lowers the quota from 100 GB to 20 GB. It would pay $5.00 and get no more traffic.',
  );
  await expect(button(dialog, 'Save anyway')).toBeVisible();
  await button(dialog, 'Cancel').click();

  await button(quota, 'Recharge quota').click();
  await submitDialog(page, { 'Traffic to add': '20', Price: '5' });
  await expect(quota).toContainText('of 120 GB');
  expect(await cli.call('resellers.get', { id })).toMatchObject({ balance: 4500 });
});

test('the screens tell of another copy of the books, and of a config that is left on for it', async ({
  cli,
  page,
  standIn,
}) => {
  const { name, panelId } = await openWithOrder(cli, page, standIn, 800, 1);
  standIn.add('sold_elsewhere', { note: standIn.user(name(1)).note?.replace(/\w{12}$/, 'a'.repeat(12)) });
  await sync(page);
  await openScreen(page, 'Dashboard');
  await page.getByRole('link', { name: 'Another copy of these books made 1 user' }).click();
  await expect(row(page, 'sold_elsewhere')).toContainText('From another copy');

  await cli.call('panels.update', { id: panelId, enforcesLimits: false });
  await expect.poll(() => standIn.user(name(1)).data_limit).toBeFalsy();
  standIn.use(name(1), 60 * GB);
  await sync(page);
  await choose(page, 'Any status', 'Active on the panel');
  await expect(row(page, name(1))).toContainText('Active on the panelTraffic used up');
  expect(standIn.user(name(1)).status).toBe('active');
});

test('a 3x-ui with two-factor login is connected with a token, which an edit keeps', async ({
  cli,
  page,
}) => {
  await cli.init();
  await page.goto((await cli.serve()).link);
  const server = await new XuiV3StandIn().start();
  server.twoFactor = true;
  try {
    await openScreen(page, 'Panels');
    await button(page, 'Connect a panel').click();
    const dialog = await fillDialog(page, { Name: 'Oslo', Address: server.connection.url });
    await expect(dialog.getByText('API token')).toBeHidden();
    await choose(page, 'Kind', '3x-ui');
    await dialog.getByText('API token').click();
    await dialog.locator('input[type=password]').fill(server.apiToken);
    await submitDialog(page);
    const card = page.getByRole('region', { name: 'Oslo' });
    await expect(card).toContainText('Connected');

    await button(card, 'Actions').click();
    await page.getByRole('menuitem', { name: 'Edit' }).click();
    await button(dialog, 'Test connection').click();
    await expect(dialog).toContainText('Connected');
    await submitDialog(page, { Name: 'Bergen' });
    await expect(page.getByRole('region', { name: 'Bergen' })).toContainText('Connected');
  } finally {
    await server.stop();
  }
});
