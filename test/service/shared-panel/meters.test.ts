import { expect, test } from 'vitest';
import { GB, MAX_BYTES } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';
import { sharedShop } from './support.ts';

const TB = 1024 * GB;

test('a reset by hand that is adopted starts the allowance again', async () => {
  const { app, server, sell, use, deliver, differences } = await sharedShop({
    plan: { trafficBytes: 50 * GB },
  });
  const { id, username } = await sell();
  await use(username, 36);
  server.resetUsage(username);
  server.extend(username, { days: 30 });
  await app.sync();
  const [listed] = await differences();
  await deliver('differences.adopt', { ids: [id] });
  await use(username, 16);
  expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 16 * GB, trafficBytes: 50 * GB });
  expect(server.user(username).status).toBe('active');
  expect(listed).toMatchObject({
    kinds: ['expiry', 'usage'],
    books: { usedBytes: 36 * GB },
    panel: { usedBytes: 0 },
  });
});

test.each([true, false])(
  'a reset by hand cuts nothing while it is open, and overwriting takes it back (lifetime counter: %s)',
  async (lifetimeCounter) => {
    const { app, panel, sell } = await memoryShop({ lifetimeCounter });
    const { id, username } = await sell();
    panel.use(username, 30 * GB);
    await app.sync();
    await panel.resetUsage(username);
    panel.use(username, 4 * GB);
    await app.sync();
    expect(await app.config(id)).toMatchObject({
      usedBytes: 4 * GB,
      lifetimeBytes: 34 * GB,
      marks: ['different'],
    });

    await app.call('differences.overwrite', { ids: [id] });
    await app.sync();
    expect(panel.users.get(username)).toMatchObject({ state: 'on', usedBytes: 4 * GB, limitBytes: 10 * GB });
    expect(await app.config(id)).toMatchObject({ usedBytes: 34 * GB, trafficBytes: 40 * GB, marks: [] });

    await app.call('configs.renew', { id });
    await app.sync();
    expect(panel.users.get(username)).toMatchObject({ usedBytes: 0, limitBytes: 46 * GB });
    expect(await app.config(id)).toMatchObject({ usedBytes: 0, trafficBytes: 46 * GB, marks: [] });
  },
);

test('a customer that we had cut is switched on again when someone resets it', async () => {
  const { app, panel, sell } = await memoryShop();
  const { id, username } = await sell();
  panel.use(username, 45 * GB);
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ state: 'off' });
  panel.users.get(username)!.usedBytes = 0;
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ state: 'on' });
  expect(await app.config(id)).toMatchObject({ status: 'active', marks: ['different'] });
});

test('a panel that comes back empty, is overwritten and then gets its backup counts nothing twice', async () => {
  const { app, server, quota, use, deliver, wallet, onPanel, differences } = await sharedShop();
  const { id, username } = await (await quota()).make(90);
  await use(username, 60);
  const backup = server.reinstall();
  await app.sync();
  await deliver('differences.overwrite', { ids: [id] });
  const recreated = onPanel(username);
  server.restore(backup);
  await app.sync();
  expect(await wallet()).toMatchObject({ usedBytes: 60 * GB, status: 'active' });
  expect(await app.config(id)).toMatchObject({ status: 'active', usedBytes: 60 * GB });
  expect([recreated.gigabytesLeft, onPanel(username).gigabytesLeft]).toEqual([30, 30]);
  expect(await differences()).toEqual([]);
});

test('a wild reading books nothing, and is listed until the next is right', async () => {
  const { app, server, quota, use, wallet, differences } = await sharedShop();
  const { id, username } = await (await quota()).make(50);
  await use(username, 2);
  const listed = [];
  for (let time = 0; time < 11; time++) {
    server.use(username, 900 * TB);
    await app.sync();
    listed.push(...(await differences()));
    Object.assign(server.user(username), { used_traffic: 2 * GB, status: 'active' });
    await app.sync();
  }
  expect(await wallet()).toMatchObject({ usedBytes: 2 * GB, status: 'active' });
  expect(await app.config(id)).toMatchObject({ status: 'active', lifetimeBytes: 2 * GB, marks: [] });
  expect(listed[0]).toMatchObject({ kinds: ['counter'], books: { usedBytes: 2 * GB } });
});

test.each([
  ['differences.adopt', { lifetimeBytes: 11 * TB + GB, usedBytes: 11 * TB + GB }],
  ['differences.overwrite', { lifetimeBytes: GB, usedBytes: GB }],
])('%s settles a rise that was held back', async (method, expected) => {
  const { app, sell, use, deliver, differences } = await sharedShop({ plan: { trafficBytes: 20 * TB } });
  const { id, username } = await sell();
  await use(username, 11 * 1024);
  await deliver(method, { ids: [id] });
  await use(username, 1);
  expect(await app.config(id)).toMatchObject(expected);
  expect(await differences()).toEqual([]);
});

test('a large rise is believed when the line could have carried it since the last reading', async () => {
  const { app, sell, use } = await sharedShop({ plan: { trafficBytes: 20 * TB } });
  const { id, username } = await sell();
  app.clock.advance(DAY);
  await use(username, 15 * 1024);
  expect(await app.config(id)).toMatchObject({ usedBytes: 15 * TB, marks: [] });
});

test('exposure counts what the panel would let through, and an unlimited config as unlimited', async () => {
  const { app, server, quota, resellerId: id } = await sharedShop();
  const { make } = await quota();
  const { username } = await make(10);
  await app.call('resellers.setOverselling', { id, allowed: false });
  server.extend(username, { bytes: 25 * GB });
  await app.sync();
  expect(await app.call('resellers.usage', { id })).toMatchObject({
    exposureBytes: 35 * GB,
    unlimitedConfigs: 0,
  });
  server.modify(username, { data_limit: 0 });
  await app.sync();
  expect(await app.call('resellers.usage', { id })).toMatchObject({
    exposureBytes: MAX_BYTES,
    unlimitedConfigs: 1,
  });
  await expect(make(1)).rejects.toMatchObject(refusal('limit_reached', /0 B can still be given out/));
});

test('a recharge can add to the quota', async () => {
  const { app, quota, resellerId: id } = await sharedShop();
  const { windowEndsAt } = await quota();
  const recharge = (input) => app.call('resellers.setQuota', { id, windowEndsAt, ...input });
  expect(await recharge({ addBytes: 20 * GB, price: 500 })).toMatchObject({
    quotaBytes: 120 * GB,
    balance: 299_500,
  });
  for (const input of [{}, { addBytes: GB, quotaBytes: GB }]) {
    await expect(recharge(input)).rejects.toMatchObject(refusal('invalid_input', /either/));
  }
  await expect(recharge({ addBytes: MAX_BYTES })).rejects.toMatchObject(
    refusal('limit_reached', /cannot pass/),
  );
});
