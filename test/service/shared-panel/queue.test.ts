import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { MINUTE } from '../../../contract/dates.ts';
import { MAX_WAITING } from '../../../main/service/outbox/job.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop, quotaShop } from '../../support/shop.ts';

/** Lists the users that the panel is asked to change, in order. */
function watch(panel, onChange = (_count: number): unknown => null) {
  const changed: string[] = [];
  for (const method of ['create', 'update']) {
    const send = panel[method].bind(panel);
    panel[method] = async (change) => {
      await onChange(changed.push(change.username));
      return send(change);
    };
  }
  return changed;
}

async function backlog(count: number) {
  const shop = await memoryShop({ plan: { price: 1 } });
  const { app, resellerId, planId, panelId } = shop;
  const other = await app.reseller({ balance: 100, panelId });
  const sale = () => app.call('configs.create', { resellerId: other, planId, panelId });
  const blocked = await sale();
  await app.sync();
  await app.call('settings.set', { key: 'panel.changes_per_second', value: 3 });
  await app.call('orders.create', { resellerId, planId, panelId, quantity: count });
  return { ...shop, sale, blocked };
}

test("a cut-off goes first, and another reseller's sale does not wait for a backlog", async () => {
  const { app, panel, sale, blocked } = await backlog(30);
  const sold = await sale();
  await app.call('configs.disable', { id: blocked.id });
  const changed = watch(panel);
  await app.core.settle();
  expect(changed).toHaveLength(32);
  // Four are under way at once, and reach the panel in any order.
  expect(changed.slice(0, 4)).toEqual(expect.arrayContaining([blocked.username, sold.username]));
});

test('so it is for those that arrive while the backlog is on its way', async () => {
  const { app, panel, sale, blocked } = await backlog(50);
  let sold;
  // The test's clock lets any number of turns pass during a call, so the backlog is held still meanwhile.
  const arrival = Promise.withResolvers<void>();
  const changed = watch(panel, async (count) => {
    if (count === 10) {
      sold = await sale();
      await app.call('configs.disable', { id: blocked.id });
      arrival.resolve();
    }
    if (count >= 10) await arrival.promise;
  });
  app.core.start();
  await expect.poll(() => changed.length).toBe(52);
  expect(Math.max(changed.indexOf(blocked.username), changed.indexOf(sold.username))).toBeLessThan(25);
});

test('a config that is reset without a pause delays neither a reading nor a cut-off', async () => {
  const { app, panel, make, resellerId } = await quotaShop();
  const [busy, heavy] = [await make(10), await make(500)];
  const resetUsage = panel.resetUsage.bind(panel);
  let isResetting = true;
  const askAgain = () => app.as(resellerId)('configs.resetUsage', { id: busy.id });
  panel.resetUsage = async (username) => {
    await resetUsage(username);
    panel.use(username, 1);
    if (isResetting) await askAgain();
  };
  panel.use(busy.username, 1);
  await askAgain();
  app.core.start();
  panel.use(heavy.username, 150 * GB);
  app.clock.advance(5 * MINUTE);
  try {
    await expect.poll(() => panel.users.get(heavy.username)!.state, { timeout: 20_000 }).toBe('off');
  } finally {
    isResetting = false;
  }
});

test('a reseller can have only so many changes waiting, but can always switch off', async () => {
  const { app, sell, resellerId } = await memoryShop();
  const { id } = await sell();
  const call = app.as(resellerId);
  await call('configs.newLink', { id });
  const columns = `panel_id, config_id, reseller_id, kind, state, announcements, sent, cancelling, attempts, due_at, created_at`;
  await app.query(`WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${MAX_WAITING - 2})
    INSERT INTO jobs (${columns}) SELECT ${columns} FROM jobs, n`);
  await call('configs.newLink', { id });
  await expect(call('configs.renew', { id })).rejects.toMatchObject(refusal('limit_reached', /2000 changes/));
  expect(await call('configs.disable', { id })).toMatchObject({ status: 'disabled' });
});
