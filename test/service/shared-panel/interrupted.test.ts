import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, HOUR } from '../../../contract/dates.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { memoryShop } from '../../support/shop.ts';
import { onHold, sharedShop } from './support.ts';

const REFUSAL = { status: 400, body: { detail: 'Sample refusal' } };

const dead = () => Promise.reject(new PanelError('unreachable', verbatim('No answer.')));

/** The panel does the next such request, its answer is lost, and the line stays dead until it is mended. */
function loseAnswer({ panel }: Awaited<ReturnType<typeof memoryShop>>, method: 'create' | 'update') {
  const get = panel.get.bind(panel);
  const work = panel[method].bind(panel) as (input: unknown) => Promise<unknown>;

  const lose = async (input: unknown) => {
    await work(input);
    panel.get = dead;
    return dead();
  };
  Object.assign(panel, { [method]: lose });
  return () => void Object.assign(panel, { get, [method]: work });
}

test('a user that is renamed before its creation is confirmed is not created twice', async () => {
  const shop = await memoryShop();
  const { app, panel } = shop;
  const mend = loseAnswer(shop, 'create');
  const { id, username } = await shop.order();
  await app.core.settle();
  await panel.rename(username, 'sample_user');
  mend();
  await app.sync();
  expect([...panel.users.keys()]).toEqual(['sample_user']);
  expect(await app.config(id)).toMatchObject({ username: 'sample_user', status: 'active' });
});

test('a pass that meets a user before its second creation is confirmed leaves it what was left', async () => {
  const shop = await memoryShop();
  const { app, panel } = shop;
  const { id, username } = await shop.sell();
  panel.use(username, 30 * GB);
  await app.sync();
  panel.users.clear();
  await app.sync();
  const mend = loseAnswer(shop, 'create');
  await app.call('differences.overwrite', { ids: [id] });
  await app.core.settle();
  panel.use(username, 2 * GB);
  await app.sync();
  mend();
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ limitBytes: 10 * GB });
  expect(await app.config(id)).toMatchObject({ usedBytes: 32 * GB, lifetimeBytes: 32 * GB, marks: [] });
});

test('a config is deleted while purchases wait behind a plan change that is being cancelled', async () => {
  const shop = await memoryShop();
  const { app, panel } = shop;
  const { id } = await shop.sell();
  const mend = loseAnswer(shop, 'update');
  await app.call('configs.changePlan', { id, planId: await app.plan({ days: 7 }) });
  await app.call('configs.renew', { id });
  await app.core.settle();
  await app.call('jobs.cancel', { id: (await app.call('jobs.list')).items[0]!.id });
  await app.call('configs.extend', { id, days: 1 });
  await app.call('configs.delete', { id });
  mend();
  await app.sync();
  expect(panel.users.size).toBe(0);
  expect(await shop.wallet()).toMatchObject({ held: 0 });
});

test('a limit that stands in for a counter ends with its period, although nothing was used to reset', async () => {
  const { app, server, sell, use, deliver, onPanel } = await sharedShop({
    plan: { days: 90, resetEvery: 'week' },
  });
  const { id, username } = await sell();
  await use(username, 39);
  server.delete(username);
  await app.sync();
  await deliver('differences.overwrite', { ids: [id] });
  app.clock.advance(6 * DAY);
  await app.sync();
  expect(onPanel(username).gigabytesLeft).toBe(1);
  app.clock.advance(DAY);
  server.runScheduledResets();
  await app.sync();
  expect(onPanel(username).gigabytesLeft).toBe(40);
  expect(await app.config(id)).toMatchObject({ usedBytes: 0, marks: [] });
});

test('a plan change whose last request is refused leaves what was added on the panel', async () => {
  const { app, server, sell, use, deliver, onPanel } = await sharedShop();
  const { id, username } = await sell();
  server.extend(username, { bytes: 20 * GB });
  await use(username, 1);
  server.beforeRequest = ({ path }) => {
    if (path.endsWith('/reset')) server.fail('PUT', REFUSAL);
  };
  await deliver('configs.changePlan', { id, planId: await app.plan({ trafficBytes: 5 * GB }) });
  expect(onPanel(username).gigabytesLeft).toBeGreaterThanOrEqual(25);
  expect(await app.config(id)).toMatchObject({ trafficBytes: 5 * GB, marks: ['different'] });
});

test('a renewal whose reset and last request are both refused still leaves what was paid for', async () => {
  const { app, server, sell, use, deliver, onPanel } = await sharedShop();
  const { id, username } = await sell();
  await use(username, 10);
  server.fail(/\/reset$/, REFUSAL);
  server.beforeRequest = ({ path }) => {
    if (path.endsWith('/reset')) server.fail('PUT', REFUSAL);
  };
  await deliver('configs.renew', { id });
  expect(onPanel(username).gigabytesLeft).toBe(70);
  expect(await app.config(id)).toMatchObject({ marks: [] });
});

test('a first connection after a lost answer and a clock set back does not buy the term twice', async () => {
  const shop = await memoryShop({ plan: { startsOnFirstUse: true } });
  const { app, panel } = shop;
  const { id, username } = await shop.sell();
  const mend = loseAnswer(shop, 'update');
  await app.call('configs.extend', { id, days: 10 });
  await app.core.settle();
  app.clock.advance(-3 * HOUR);
  panel.use(username, GB);
  const { expiresAt } = panel.users.get(username)!;
  mend();
  await app.sync();
  expect(panel.users.get(username)).toMatchObject({ expiresAt });
});

test('an unstarted term that our reset ended is put back, although the panel first refuses that', async () => {
  const { app, server, sell, use, deliver } = await sharedShop();
  const { id, username } = await sell();
  await use(username, 1);
  server.beforeRequest = ({ path }) => {
    if (path.endsWith('/reset')) server.fail('PUT', REFUSAL);
  };
  await deliver('configs.changePlan', { id, planId: await app.plan({ startsOnFirstUse: true }) });
  expect(server.user(username)).toMatchObject(onHold(30));
  expect(await app.config(id)).toMatchObject({ marks: [] });
});
