import { expect, onTestFinished, test } from 'vitest';
import { openDemo } from '../../../main/app/demo/demo.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';

test('the demo is a whole year of trade in memory, whose traffic moves and which reaches no real panel', async () => {
  const core = await openDemo();
  onTestFinished(() => core.close());
  expect(await core.call(OPERATOR, 'books.verify', {})).toMatchObject({ problems: [] });
  expect(await core.call(OPERATOR, 'books.info', {})).toMatchObject({ file: null });
  const { months } = await core.call(OPERATOR, 'dashboard.get', {});
  expect(months.slice(0, -1).filter(({ total }) => total > 0)).toHaveLength(11);

  const used = async () =>
    (await core.call(OPERATOR, 'configs.list', {})).items.reduce((sum, config) => sum + config.usedBytes, 0);
  const before = await used();
  await core.call(OPERATOR, 'sync.run', {});
  expect(await used()).toBeGreaterThan(before);

  const real = {
    kind: 'marzban',
    name: 'Real',
    url: 'http://127.0.0.1:1',
    username: 'admin',
    password: 'sample',
  };
  await expect(core.call(OPERATOR, 'panels.add', real)).rejects.toThrow(/kind must be one of: demo/);
});

test('a linked plan reseller and a metered one have a history, and their panel keeps moving', async () => {
  const core = await openDemo();
  onTestFinished(() => core.close());
  const call = (method, input = {}) => core.call(OPERATOR, method, input);
  const [orchard, canyon] = (await call('panels.links')).items;
  expect([orchard, canyon]).toMatchObject([
    { admin: 'orchard', panelName: 'Frankfurt (sample)', started: true },
    { admin: 'canyon', panelName: 'Frankfurt (sample)', started: true },
  ]);
  const entries = ({ resellerId }, type) => call('ledger.list', { resellerId, type });

  const renewals = await entries(orchard, 'renewal');
  expect(renewals.total).toBeGreaterThan(3);
  const { sale } = await call('ledger.evidence', { entryId: renewals.items[0].entryId });
  expect(sale.change).toMatch(/^renewed: 30 more days, usage reset/);
  expect((await entries(canyon, 'usage')).total).toBeGreaterThanOrEqual(27);
  expect(await call('resellers.get', { id: canyon.resellerId })).toMatchObject({ status: 'active' });

  const waiting = async () => (await call('unbilled.list')).items.map(({ change }) => change);
  const odd = 'new user: 30 days, 100 GB';
  const atFirst = [odd, odd, odd, 'extended: 10 more days', '12 GB on users that no sync saw'];
  expect(await waiting()).toEqual(atFirst);

  const [sold, used] = [await entries(orchard, 'new'), await entries(canyon, 'usage')];
  for (let reading = 0; reading < 3; reading++) await call('sync.run');
  await call('billing.run');
  expect((await entries(orchard, 'new')).total).toBe(sold.total + 1);
  expect((await entries(canyon, 'usage')).items[0].balance).toBeLessThan(used.items[0].balance);
  expect(await waiting()).toEqual(atFirst);
});
