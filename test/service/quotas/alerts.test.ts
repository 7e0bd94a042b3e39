import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import { inEnglish } from '../../../contract/phrases/wording.ts';
import type { Alert } from '../../../main/kernel/alerts.ts';
import type { TestApp } from '../../support/app.ts';
import { marzbanShop, quotaShop } from '../../support/shop.ts';

function listen(app: TestApp, alerts: Alert[] = []) {
  app.core.onAlert = (alert) => alerts.push(alert);
  return alerts;
}

test('a spent quota raises one alert, and neither a recharge nor a suspension by hand raises any', async () => {
  const { app, panel, resellerId: id, windowEndsAt, make } = await quotaShop({ enforcesLimits: false });
  const alerts = listen(app);
  panel.use((await make(50)).username, 110 * GB);
  await app.sync();
  await app.sync();
  await app.call('resellers.setQuota', { id, quotaBytes: 200 * GB, windowEndsAt });
  await app.call('resellers.suspend', { id });
  expect(alerts).toMatchObject([{ kind: 'reseller_suspended', id }]);
  expect(inEnglish(alerts[0]!.detail)).toContain('110 GB of 100 GB');
});

test('an ended window raises an alert, and a shell that fails to show it breaks nothing', async () => {
  const { app, resellerId } = await quotaShop();
  const titles: string[] = [];
  app.core.onAlert = ({ title }) => {
    titles.push(inEnglish(title));
    throw new Error('No notification service');
  };
  app.clock.advance(31 * DAY);
  await app.sync();
  const { name, status } = await app.wallet(resellerId);
  expect(titles).toEqual([`${name} is suspended`]);
  expect(status).toBe('suspended');
});

test('a panel that stays down for 15 minutes raises one alert for each outage, across restarts', async () => {
  const { app, server, panelId } = await marzbanShop();
  const alerts = listen(app);
  async function countAfter(minutes: number) {
    app.clock.advance(minutes * MINUTE);
    await app.sync();
    return alerts.length;
  }
  server.fail('', { html: 502 }, Infinity);
  expect([await countAfter(0), await countAfter(14), await countAfter(1), await countAfter(30)]).toEqual([
    0, 0, 1, 1,
  ]);
  await app.restart();
  listen(app, alerts);
  expect(await countAfter(30)).toBe(1);

  server.heal();
  await countAfter(5);
  server.fail('', { html: 502 }, Infinity);
  expect([await countAfter(5), await countAfter(15)]).toEqual([1, 2]);
  expect(alerts[1]).toMatchObject({ kind: 'panel_down', id: panelId });
});
