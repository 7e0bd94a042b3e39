import { expect, onTestFinished, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY } from '../../../contract/dates.ts';
import { panelKinds } from '../../../main/panels/kinds.ts';
import { systemClock } from '../../../main/platform/clock.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { machine, PASSPHRASE } from './support.ts';

async function shop(enforcesLimits = true) {
  const server = await startMarzban({ clock: systemClock });
  onTestFinished(() => server.stop());
  const here = await machine();
  const { call } = here;
  await call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
  const { id: panelId } = await call('panels.add', {
    kind: 'marzban',
    name: 'Sample',
    ...server.connection,
    enforcesLimits,
  });
  const { id: planId } = await call('plans.create', { name: 'Month', days: 30, price: 10, trafficBytes: GB });
  const kind = panelKinds.find((each) => each.kind === 'marzban');
  const remote = kind.connect(server.connection, { clock: systemClock });
  onTestFinished(() => remote.close());
  // The panel words a user's link differently at each reading.
  const userOf = async (username) => ({ ...(await remote.get(username)), subscriptionUrl: null });
  async function change(method, input) {
    const { id } = await call(method, input);
    await call('sync.run');
    return call('configs.get', { id });
  }
  async function restore(file) {
    await call('backups.restore', { file });
    expect(await call('backups.status')).toMatchObject({ unreadPanels: 1 });
    await here.host.settle();
    await call('sync.run');
    expect(await call('backups.status')).toMatchObject({ unreadPanels: 0 });
    expect(await call('books.verify')).toMatchObject({ ok: true });
  }
  const order = () => call('configs.create', { planId, panelId });
  const sell = () => change('configs.create', { planId, panelId });
  return { ...here, userOf, change, restore, order, sell };
}

function skipDays(days: number) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + days * DAY, shouldAdvanceTime: true });
  onTestFinished(() => void vi.useRealTimers());
}

test('on another machine, panels work after an encrypted backup and ask for their password after a plain one', async () => {
  const { backUp } = await shop();
  const [plain, encrypted] = [await backUp(), await backUp(PASSPHRASE)];
  const other = await machine({ key: '2', books: false });
  expect(await other.call('backups.restore', { file: plain })).toMatchObject({ lockedSecrets: 1 });
  expect((await other.call('sync.run')).panels[0].error).toMatch(/password again/);

  await other.call('backups.restore', { file: encrypted, passphrase: PASSPHRASE });
  const onward = await other.backUp(PASSPHRASE);
  expect((await other.call('sync.run')).panels[0].error).toBeNull();
  const third = await machine({ key: '3', books: false });
  expect(await third.call('backups.inspect', { file: onward, passphrase: PASSPHRASE })).toMatchObject({
    lockedSecrets: 0,
  });
});

test('a deletion from a backup is not sent, and the user can be adopted again', async () => {
  const { call, sell, backUp, restore, userOf } = await shop();
  const { id, username } = await sell();
  await call('configs.delete', { id });
  await restore(await backUp());
  expect(await userOf(username)).toMatchObject({ state: 'on' });
  const { items } = await call('unknownUsers.list');
  expect(items).toMatchObject([{ username }]);
  await call('unknownUsers.adopt', { panelId: items[0].panelId, rules: [{ ids: [items[0].id] }] });
});

test.each([true, false])(
  'a user renewed since the backup is listed and stays on (the panel enforces: %s)',
  async (enforces) => {
    const { call, sell, change, backUp, restore, userOf } = await shop(enforces);
    const { id, username } = await sell();
    const file = await backUp();
    await change('configs.renew', { id });
    const renewed = await userOf(username);
    skipDays(40);
    await restore(file);
    expect(await userOf(username)).toEqual(renewed);
    expect((await call('differences.list')).items).toMatchObject([{ id, panel: { enabled: true } }]);
  },
);

test('users switched on since the backup stay on until the operator decides', async () => {
  const { call, sell, change, backUp, restore, userOf } = await shop();
  const sold = [await sell(), await sell(), await sell()];
  const states = () => Promise.all(sold.map(async ({ username }) => (await userOf(username)).state));
  for (const { id } of sold) await change('configs.disable', { id });
  const file = await backUp();
  for (const { id } of sold.slice(0, 2)) await change('configs.enable', { id });
  await restore(file);
  expect(await states()).toEqual(['on', 'on', 'off']);

  await call('differences.adopt', { ids: [sold[0].id] });
  await call('differences.overwrite', { ids: [sold[1].id] });
  await call('sync.run');
  expect(await states()).toEqual(['on', 'off', 'off']);
  expect(await call('differences.list')).toMatchObject({ total: 0 });
});

test('a renewal that waited in the backup does not undo a later one', async () => {
  const { call, sell, change, backUp, restore, userOf } = await shop();
  const { id, username } = await sell();
  await call('configs.renew', { id });
  const file = await backUp();
  await call('sync.run');
  await change('configs.renew', { id });
  const renewed = await userOf(username);
  await restore(file);
  expect(await userOf(username)).toEqual(renewed);
});

test('a sale after a restore gets a name of its own, and never adopts a user sold since the backup', async () => {
  const { call, sell, order, backUp, userOf } = await shop();
  const file = await backUp();
  const lost = [await sell(), await sell()];
  const before = await userOf(lost[0].username);
  await call('backups.restore', { file });
  const { id } = await order();
  await call('sync.run');
  expect(await call('configs.get', { id })).toMatchObject({
    username: expect.stringMatching(/^resell_0_cfg_1_[0-9a-f]{4}$/),
    status: 'active',
  });
  expect(await userOf(lost[0].username)).toEqual(before);
  expect(await sell()).toMatchObject({ username: 'resell_0_cfg_3', status: 'active' });
});
