import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { refusal } from '../../support/app.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

async function soldConfig() {
  const shop = await memoryShop();
  const { app, resellerId } = shop;
  const { id, username, expiresAt } = await shop.sell();
  const charges = () => app.query('SELECT type, amount FROM entries WHERE id > 2 ORDER BY id');
  return { ...shop, id, username, expiresAt, charges, call: app.as(resellerId) };
}

test('extra gigabytes cost the set price, which only the operator can replace', async () => {
  const { app, panel, call, id, username, expiresAt, charges } = await soldConfig();
  const wish = { id, gigabytes: 10 };
  await expect(call('configs.addTraffic', wish)).rejects.toMatchObject(refusal('forbidden', /not on sale/));
  await app.call('settings.set', { key: 'config.price_per_extra_gb', value: 2000 });
  await expect(call('configs.addTraffic', { ...wish, price: 1 })).rejects.toMatchObject(
    refusal('forbidden', /price/),
  );
  await expect(call('configs.addTraffic', { ...wish, expectedPrice: 1 })).rejects.toMatchObject(
    refusal('conflict'),
  );
  expect(await call('configs.quoteTraffic', wish)).toEqual({
    price: 20_000,
    expiresAt,
    remainingBytes: 50 * GB,
  });
  await call('configs.addTraffic', { ...wish, expectedPrice: 20_000 });
  await app.call('configs.addTraffic', { ...wish, price: 500 });
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ limitBytes: 60 * GB });
  expect(await charges()).toEqual([
    { type: 'data_topup', amount: 20_000 },
    { type: 'data_topup', amount: 500 },
  ]);
});

test('a refill brings a spent config back with the same expiry, but not an expired one', async () => {
  const { app, panel, call, id, username, expiresAt, charges } = await soldConfig();
  panel.use(username, 42 * GB);
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'disabled' });
  expect(await call('configs.quoteRefill', { id })).toEqual({
    price: 90_000,
    expiresAt,
    remainingBytes: 38 * GB,
  });
  await call('configs.refill', { id, expectedPrice: 90_000 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', trafficBytes: 80 * GB, expiresAt });
  expect(await charges()).toEqual([{ type: 'refill', amount: 90_000 }]);
  app.clock.advance(30 * DAY);
  await expect(call('configs.refill', { id })).rejects.toMatchObject(refusal('conflict', /expired/));
});

test('a new name must be well formed and free, also of a rename that waits', async () => {
  const { app, call, sell, id } = await soldConfig();
  const other = await sell();
  await call('configs.rename', { id: other.id, username: 'harbor' });
  const rename = (username: string) => call('configs.rename', { id, username });
  await expect(rename('a b/c')).rejects.toMatchObject(refusal('invalid_input', /username/));
  await expect(rename('resell_1_cfg_99')).rejects.toMatchObject(refusal('conflict', /kept/));
  await expect(rename('harbor')).rejects.toMatchObject(refusal('conflict', /taken/));
  await app.sync();
  await expect(rename('harbor')).rejects.toMatchObject(refusal('conflict', /taken/));
  expect(await app.call('ledger.list', { type: 'rename' })).toMatchObject({ total: 0 });
});

test('a rename whose reply is lost is done and charged once', async () => {
  const { app, panel, call, id, charges } = await soldConfig();
  await app.call('settings.set', { key: 'config.rename_fee', value: 700 });
  const rename = panel.rename.bind(panel);
  panel.rename = async (from, to) => {
    await rename(from, to);
    throw new PanelError('unreachable', verbatim('No answer.'));
  };
  await call('configs.rename', { id, username: 'harbor', expectedPrice: 700 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ username: 'harbor', pending: false, stale: false });
  expect([...panel.users.keys()]).toEqual(['harbor']);
  expect(await charges()).toEqual([{ type: 'rename', amount: 700 }]);
});

test("a rename to a stranger's name on the panel is refused and costs nothing", async () => {
  const { app, panel, call, id, username, wallet } = await soldConfig();
  await app.call('settings.set', { key: 'config.rename_fee', value: 700 });
  panel.users.set('harbor', {
    ...panel.users.get(username)!,
    username: 'harbor',
    note: '',
    identity: 'other',
  });
  await call('configs.rename', { id, username: 'harbor' });
  expect(await wallet()).toMatchObject({ held: 700 });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ username, lastError: expect.stringMatching(/another user/) });
  expect(await wallet()).toMatchObject({ balance: 210_000, held: 0 });
});

test('a config is renamed at once on no panel, and not on one that cannot', async () => {
  const { app, sell, planId } = await marzbanShop();
  const rename = ({ id }: { id: number }) => app.call('configs.rename', { id, username: 'harbor' });
  await expect(rename(await sell())).rejects.toMatchObject(refusal('conflict', /cannot rename/));
  expect(await rename(await app.call('configs.create', { planId }))).toMatchObject({ username: 'harbor' });
});

test('a static IP is held by one live config under any spelling, until released or deleted', async () => {
  const { app, call, sell, id, charges } = await soldConfig();
  const give = (to: number, address: string) => call('configs.sellStaticIp', { id: to, address });
  await expect(give(id, '203.0.113.7')).rejects.toMatchObject(refusal('forbidden', /not on sale/));
  await app.call('settings.set', { key: 'config.static_ip_price', value: 3000 });
  for (const address of ['203.0.113', '203.0.113.07', '203.0.113.0/24', '127.0.0.1', '::', 'fe80::1%eth0'])
    await expect(give(id, address)).rejects.toMatchObject(refusal('invalid_input', /address/));
  expect(await give(id, '2001:DB8:0::1')).toMatchObject({ staticIp: '2001:db8::1', pending: false });
  expect(await charges()).toEqual([{ type: 'static_ip', amount: 3000 }]);

  const other = await sell();
  await expect(give(other.id, '2001:db8::0:1')).rejects.toMatchObject(refusal('conflict', /Another config/));
  await call('configs.releaseStaticIp', { id });
  await give(other.id, '2001:db8::1');
  await give(other.id, '203.0.113.7');
  await expect(give(id, '::ffff:cb00:7107')).rejects.toMatchObject(refusal('conflict'));
  await call('configs.delete', { id: other.id });
  expect(await give(id, '203.0.113.7')).toMatchObject({ staticIp: '203.0.113.7' });
});

test('an add-on sells at the reseller price, or at retail for the operator, while it is on offer', async () => {
  const { app, call, id, planId, charges } = await soldConfig();
  const { id: addonId } = await app.call('addons.create', { name: 'Second device', price: 500 });
  await expect(app.call('addons.create', { name: 'second device', price: 1 })).rejects.toMatchObject(
    refusal('conflict'),
  );
  const buy = () => call('configs.sellAddon', { id, addonId, expectedPrice: 400 });
  await expect(buy()).rejects.toMatchObject(refusal('not_found'));
  await app.call('addons.update', { id: addonId, resellerPrice: 400, requestId: 'priced' });
  expect(await call('configs.quoteAddons', { id })).toEqual({
    items: [{ id: addonId, name: 'Second device', price: 400 }],
  });
  await buy();
  await app.call('configs.sellAddon', { id: (await app.call('configs.create', { planId })).id, addonId });
  expect((await charges()).filter(({ type }) => type === 'addon')).toMatchObject([
    { amount: 400 },
    { amount: 500 },
  ]);
  await app.call('addons.update', { id: addonId, archived: true });
  await expect(buy()).rejects.toMatchObject(refusal('not_found'));
});
