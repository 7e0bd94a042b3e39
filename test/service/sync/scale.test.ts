import { expect, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { ruleKind } from '../../../contract/methods/notices.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { stepsOf } from '../../support/query-plans.ts';
import { memoryShop } from '../../support/shop.ts';

test('what a listing showed before it broke off is booked, once', async () => {
  const { app, panel, sell } = await memoryShop();
  const { id, username } = await sell();
  panel.use(username, GB);
  const pages = panel.list();
  vi.spyOn(panel, 'list').mockImplementationOnce(async function* () {
    yield* pages;
    throw new PanelError('unreachable', verbatim('The line dropped.'));
  });
  expect((await app.sync()).panels).toMatchObject([{ error: 'The line dropped.' }]);
  expect(await app.config(id)).toMatchObject({ usedBytes: GB });
  await app.sync();
  expect(await app.config(id)).toMatchObject({ usedBytes: GB, stale: false });
});

test('more notices than one transaction takes are all found in one sweep', async () => {
  const { app, panel, panelId, resellerId, planId } = await memoryShop();
  const terms = { marker: '', enabled: true, limitBytes: GB, expiresAt: app.clock.now() + 30 * DAY };
  for (let index = 0; index < 260; index++)
    await panel.create({ ...terms, username: `sample_${index}`, serviceIds: null });
  await app.sync();
  await app.call('unknownUsers.adopt', { panelId, rules: [{ resellerId, planId }] });
  await app.call('notices.setRule', { kind: 'expiring', enabled: true });
  app.clock.advance(28 * DAY);
  await app.core.settle();
  expect(await app.query('SELECT COUNT(*) AS found FROM notice_occasions')).toEqual([{ found: 260 }]);
});

test('a pass and a sweep with nothing to do scan no long table', async () => {
  const { app, sell } = await memoryShop({ engine: 'better-sqlite3' });
  await sell();
  for (const kind of ruleKind.options) await app.call('notices.setRule', { kind, enabled: true });
  const steps = await stepsOf(app, app.sync);
  expect(
    steps.filter((step) => /^SCAN (configs|audit|postings|messages|unknown_users|homes$)/.test(step)),
  ).toEqual([]);
  for (const index of [
    'homes_present',
    'homes_differing',
    'configs_nearly_used',
    'resellers_with_quota',
    'unknown_users_in_order',
  ]) {
    expect(steps.join('\n')).toContain(`INDEX ${index}`);
  }
  expect(steps.join('\n')).toMatch(/configs_expiry \(status=\? AND expires_at<\?\)/);
});
