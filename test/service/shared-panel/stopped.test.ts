import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { sharedShop } from './support.ts';

test("the panel's next plan does not take days that were paid for", async () => {
  const { app, takeOver, seconds, deliver, use, onPanel, differences } = await sharedShop();
  const next_plan = {
    data_limit: 50 * GB,
    expire: seconds(45),
    add_remaining_traffic: true,
    fire_on_either: true,
  };
  const { id, username } = await takeOver({ next_plan });
  await deliver('configs.renew', { id });
  await use(username, 80);
  await app.sync();
  expect(onPanel(username)).toEqual({ status: 'active', gigabytesLeft: 50, daysLeft: 60 });
  expect(await differences()).toMatchObject([{ kinds: ['limit', 'usage'] }]);
});

test('a user that was off when it was taken over may be switched on again on the panel', async () => {
  const { app, server, takeOver, deliver } = await sharedShop();
  const { id, username } = await takeOver({ status: 'disabled' });
  server.enable(username);
  await app.sync();
  expect([server.user(username).status, (await app.config(id)).status]).toEqual(['active', 'active']);

  await deliver('configs.disable', { id });
  server.enable(username);
  await app.sync();
  expect(server.user(username).status).toBe('disabled');
});

test('a block that is confirmed here holds, although the user was off before', async () => {
  const { app, server, takeOver, deliver } = await sharedShop();
  const { id, username } = await takeOver({ status: 'disabled' });
  await deliver('configs.disable', { id });
  server.enable(username);
  await app.sync();
  expect(server.user(username).status).toBe('disabled');
});

test('the renewal of a config that is used up for this period is quoted as leaving it off', async () => {
  const { app, sell, use } = await sharedShop({ plan: { resetEvery: 'month' } });
  const { id, username } = await sell();
  await use(username, 41);
  expect(await app.call('configs.quoteRenewal', { id })).toMatchObject({ warnings: ['stays_off'] });
  expect(await app.call('configs.quoteRefill', { id })).not.toHaveProperty('warnings');
});

test('a config that its panel has stopped is not counted as active', async () => {
  const { app, server, sell, resellerId, wallet } = await sharedShop({
    plan: { price: 100, resetEvery: 'month' },
  });
  const [cut, off, missing] = [await sell(), await sell(), await sell(), await sell()];
  server.use(cut.username, 41 * GB);
  server.disable(off.username);
  server.delete(missing.username);
  await app.sync();
  for (const call of [app.call, app.as(resellerId)]) {
    expect((await call('dashboard.get')).counts).toMatchObject({ configs: 4, activeConfigs: 1 });
  }
  expect((await app.as(await app.reseller())('dashboard.get')).counts).toMatchObject({ activeConfigs: 0 });
  expect(await wallet()).toMatchObject({ configCount: 4, activeConfigCount: 1 });
});
