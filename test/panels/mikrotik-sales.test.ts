import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../contract/bytes.ts';
import { DAY } from '../../contract/dates.ts';
import { startMikroTik } from '../stand-ins/mikrotik.ts';
import { openTestApp } from '../support/app.ts';

test('a line sold on a MikroTik is metered across reconnects, and cut when disabled or expired', async () => {
  const app = await openTestApp();
  const router = await startMikroTik();
  onTestFinished(() => router.stop());
  const panel = await app.call('panels.add', { kind: 'mikrotik', name: 'Sample', ...router.connection });
  const resellerId = await app.reseller({ balance: 10_000, panelId: panel.id });
  const planId = await app.plan({ downloadKbps: 20_000, uploadKbps: 4000 });
  const { id, username } = await app.call('configs.create', { resellerId, planId, panelId: panel.id });
  const synced = () => app.sync().then(() => app.config(id));

  const { password } = await synced();
  expect(password).toHaveLength(12);
  expect(router.secret(username)).toMatchObject({ password, service: 'pppoe' });
  const { rate, active } = router.dial(username)!;
  expect(rate).toBe('4000k/20000k');

  router.use(username, 5 * GB);
  expect(await synced()).toMatchObject({ usedBytes: 5 * GB, online: true, address: active.address });
  // More than before, so that only the connection's id shows that the counter started again.
  router.hangUp(username);
  router.use(username, 6 * GB);
  expect(await synced()).toMatchObject({ usedBytes: 11 * GB });

  router.use(username, GB);
  await app.call('configs.disable', { id });
  expect(await synced()).toMatchObject({ usedBytes: 12 * GB, online: false });
  expect([router.session(username), router.dial(username)]).toEqual([undefined, undefined]);

  await app.call('configs.enable', { id });
  await app.sync();
  router.use(username, 2 * GB);
  app.clock.advance(31 * DAY);
  expect(await synced()).toMatchObject({ status: 'expired', usedBytes: 14 * GB, online: false });
  expect([router.session(username), router.dial(username)]).toEqual([undefined, undefined]);

  await app.call('configs.renew', { id });
  await app.sync();
  router.use(username, GB);
  expect(await synced()).toMatchObject({ status: 'active', usedBytes: GB });
});
