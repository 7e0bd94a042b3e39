import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { openTestApp } from '../../support/app.ts';
import { onPostgres } from '../../support/postgres.ts';
import { sharedShop } from './support.ts';

// Books on a shared server have no copy to go stale.
const testOnFiles = test.skipIf(onPostgres);

testOnFiles.each([true, false])(
  'an older copy cuts nobody who renewed on the other, and says so (the panel enforces: %s)',
  async (enforcesLimits) => {
    const { app, server, sell, use, deliver } = await sharedShop({ enforcesLimits, plan: { price: 1000 } });
    const [busy, idle] = [await sell(), await sell()];
    await use(busy.username, 30);
    const older = await app.snapshot();
    for (const { id } of [busy, idle]) await deliver('configs.renew', { id });
    const sold = await sell();
    app.clock.advance(35 * DAY);
    await use(busy.username, 20);

    const laptop = await openTestApp({ from: { ...older, time: app.clock.now() }, clock: app.clock });
    await laptop.sync();
    expect([busy, idle].map(({ username }) => server.user(username).status)).toEqual(['active', 'active']);
    expect((await laptop.call('dashboard.get')).attention[0]).toMatchObject({ kind: 'other_copy', count: 1 });
    expect(await laptop.call('unknownUsers.list')).toMatchObject({
      items: [{ username: sold.username, fromOtherCopy: true }],
    });
  },
);

testOnFiles('an older copy leaves its cut-offs to the operator, who can still make them', async () => {
  const { app, server, quota, use, resellerId: id, deliver } = await sharedShop();
  const { make, windowEndsAt } = await quota();
  const [first, second] = [await make(500), await make(500)];
  const older = await app.snapshot();
  await deliver('resellers.setQuota', { id, addBytes: 900 * GB, windowEndsAt });
  await make(1);
  await use(first.username, 150);

  const laptop = await openTestApp({ from: older, clock: app.clock });
  const statuses = async () => {
    await laptop.sync();
    return [first, second].map(({ username }) => server.user(username).status);
  };
  expect(await statuses()).toEqual(['active', 'active']);
  expect(await laptop.call('configs.list', { mark: 'on' })).toMatchObject({
    items: [{ marks: ['on'] }, { marks: ['on'] }],
  });
  await laptop.call('differences.overwrite', { ids: [first.id] });
  expect(await statuses()).toEqual(['disabled', 'active']);
  await laptop.call('configs.disable', { id: second.id });
  expect(await statuses()).toEqual(['disabled', 'disabled']);
});
