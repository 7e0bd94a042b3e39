import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { refusal } from '../../support/app.ts';
import { quotaShop } from '../../support/shop.ts';

test("the operator's sale of quota is income, and a parent's only a transfer", async () => {
  const { app, resellerId, windowEndsAt, wallet } = await quotaShop();
  const child = await app.reseller({ kind: 'traffic', parentId: resellerId, balance: 900 });
  await app.call('resellers.setQuota', { id: resellerId, quotaBytes: 200 * GB, windowEndsAt, price: 5000 });
  const sale = { id: child, quotaBytes: 50 * GB, windowEndsAt, price: 700 };
  expect(await app.as(resellerId)('resellers.setQuota', sale)).toMatchObject({
    balance: 200,
    quotaBytes: 50 * GB,
  });
  expect(await wallet()).toMatchObject({ balance: 295_700, quotaBytes: 214_748_364_800 });
  expect(await app.call('dashboard.get')).toMatchObject({ totalIncome: 5000 });

  await expect(
    app.as(resellerId)('resellers.setQuota', { ...sale, quotaBytes: 60 * GB }),
  ).rejects.toMatchObject(refusal('insufficient_funds'));
  expect(await app.wallet(child)).toMatchObject({ quotaBytes: 50 * GB });
});

test("children's quotas together never exceed the parent's", async () => {
  const { app, resellerId, windowEndsAt } = await quotaShop();
  const child = () => app.reseller({ kind: 'traffic', parentId: resellerId });
  const give = (id: number, gigabytes: number) =>
    app.as(resellerId)('resellers.setQuota', { id, quotaBytes: gigabytes * GB, windowEndsAt });
  await give(await child(), 70);
  const second = await child();
  await expect(give(second, 40)).rejects.toMatchObject(refusal('limit_reached', /30 GB of quota left/));
  await give(second, 30);
  await expect(
    app.call('resellers.setQuota', { id: resellerId, quotaBytes: 99 * GB, windowEndsAt }),
  ).rejects.toMatchObject(refusal('limit_reached', /Lower theirs first/));
});

test("only the operator gives quota to a plan reseller's child", async () => {
  const { app, windowEndsAt } = await quotaShop();
  const parentId = await app.reseller();
  const quota = { id: await app.reseller({ kind: 'traffic', parentId }), quotaBytes: GB, windowEndsAt };
  await expect(app.as(parentId)('resellers.setQuota', quota)).rejects.toMatchObject(refusal('forbidden'));
  expect(await app.call('resellers.setQuota', quota)).toMatchObject({ quotaBytes: GB });
});

test('a free-form config needs a limit, an expiry inside the window, and room under the cap', async () => {
  const { app, resellerId, make } = await quotaShop();
  const create = (trafficBytes: number, days: number) =>
    app.as(resellerId)('configs.create', { trafficBytes, expiresAt: app.clock.in(days * DAY) });
  await expect(create(0, 1)).rejects.toMatchObject(refusal('invalid_input', /trafficBytes/));
  await expect(create(GB, 31)).rejects.toMatchObject(refusal('invalid_input', /inside the window/));
  await expect(create(GB, -1)).rejects.toMatchObject(refusal('invalid_input', /future/));

  await app.call('settings.set', { key: 'reseller.configs_max_active', value: 1 });
  const { id } = await make(500);
  await expect(create(GB, 1)).rejects.toMatchObject(refusal('limit_reached', /most active/));
  await app.as(resellerId)('configs.disable', { id });
  await create(GB, 1);
  await expect(app.as(resellerId)('configs.enable', { id })).rejects.toMatchObject(refusal('limit_reached'));
});

test('limits may add up to more than the quota, until the owner forbids it', async () => {
  const { app, panel, resellerId, make } = await quotaShop();
  const { id, username } = await make(70);
  const other = await make(70);
  expect(await app.call('resellers.usage', { id: resellerId })).toMatchObject({ exposureBytes: 140 * GB });

  await app.call('resellers.setOverselling', { id: resellerId, allowed: false });
  const oversold = refusal('limit_reached', /may not promise more/);
  await expect(make(1)).rejects.toMatchObject(oversold);
  await app.call('configs.setLimits', { id: other.id, trafficBytes: 20 * GB });
  await make(10);
  await expect(app.call('configs.setLimits', { id, trafficBytes: 71 * GB })).rejects.toMatchObject(oversold);
  panel.use(username, 30 * GB);
  await app.sync();
  await expect(app.as(resellerId)('configs.resetUsage', { id })).rejects.toMatchObject(oversold);
});

test('the forecast names the day on which the quota runs out at the pace of the last week', async () => {
  const { app, panel, resellerId, make } = await quotaShop();
  const { username } = await make(500);
  const outlook = () => app.call('resellers.usage', { id: resellerId, days: 2 });
  expect(await outlook()).toMatchObject({ runsOutOn: null });
  for (let day = 0; day < 4; day++) {
    app.clock.advance(DAY);
    panel.use(username, 10 * GB);
    await app.sync();
  }
  expect(await outlook()).toMatchObject({
    runsOutOn: '2026-03-11',
    days: [
      { day: '2026-03-04', bytes: 10 * GB },
      { day: '2026-03-05', bytes: 10 * GB },
    ],
  });
});
