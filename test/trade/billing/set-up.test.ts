import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { HOUR } from '../../../contract/dates.ts';
import { XuiV3StandIn } from '../../stand-ins/3x-ui-v3.ts';
import { openTestApp, refusal } from '../../support/app.ts';

const month = { limitBytes: 50 * GB, days: 30 };
const plans = [{ name: 'Month', price: 400, days: 30, trafficBytes: 50 * GB }];
const harbor = { admin: 'harbor', reseller: { username: 'harbor' } };

async function open() {
  const app = await openTestApp();
  const { panelId, server } = await app.marzban();
  for (const admin of ['harbor', 'kiosk']) server.addUser(`${admin}1`, { admin, ...month });
  server.addUser('mine', month);
  server.use('kiosk1', 9 * GB);
  return { app, server, panelId };
}

test('the users there are free, and what comes after is billed by plan, by allotted GB and by GB used', async () => {
  const { app, server, panelId } = await open();
  const { links, planIds, ownUsers } = await app.call('billing.setUp', {
    panelId,
    plans,
    links: [
      { admin: 'harbor', reseller: { username: 'harbor', pricePerAllottedGb: 10 } },
      { admin: 'kiosk', reseller: { username: 'kiosk', kind: 'metered', pricePerGb: 25, creditLimit: 5000 } },
    ],
    whenUnpaid: 'cut',
  });
  const wallets = () => Promise.all(links.map(({ resellerId }) => app.wallet(resellerId)));

  expect(ownUsers).toBe(0);
  expect(await wallets()).toMatchObject([
    { balance: 0, configCount: 1 },
    { balance: 0, configCount: 1, creditLimit: 5000 },
  ]);
  expect((await app.call('configs.list', { search: 'harbor1' })).items).toMatchObject([
    { planId: planIds[0] },
  ]);
  const started = { started: true, whenUnpaid: 'cut' };
  expect((await app.call('panels.links')).items).toMatchObject([started, started]);

  app.clock.time += HOUR;
  server.addUser('harbor2', { admin: 'harbor', ...month });
  server.addUser('harbor3', { admin: 'harbor', ...month, limitBytes: 37 * GB });
  server.use('kiosk1', 2 * GB);
  await app.sync();
  await app.call('billing.run');
  expect(await wallets()).toMatchObject([{ balance: -770 }, { balance: -50 }]);
});

test('the rest become the operator’s own, less those that are ignored or linked', async () => {
  const { app, server, panelId } = await open();
  await app.sync();
  const { items } = await app.call('unknownUsers.list', { search: 'kiosk1' });
  await app.call('unknownUsers.ignore', { ids: [items[0]!.id] });
  server.addUser('since_the_sync', month);

  const { ownUsers, links } = await app.call('billing.setUp', {
    panelId,
    links: [harbor],
    takeOverRest: true,
  });

  expect(ownUsers).toBe(2);
  const configs = (await app.call('configs.list')).items;
  expect(Object.fromEntries(configs.map(({ username, resellerId }) => [username, resellerId]))).toEqual({
    harbor1: links[0]!.resellerId,
    mine: null,
    since_the_sync: null,
  });
});

test('a linked inbound’s users are not among the rest', async () => {
  const app = await openTestApp();
  const server = await new XuiV3StandIn({ clock: app.clock }).start();
  onTestFinished(() => server.stop());
  server.add({ email: 'mine', enable: true }, 1);
  server.add({ email: 'theirs', enable: true }, 2);
  const { id: panelId } = await app.call('panels.add', { kind: '3x-ui', name: 'X', ...server.connection });
  const resellerId = await app.reseller();

  const links = [{ serviceId: '2', resellerId }];
  expect(await app.call('billing.setUp', { panelId, links, takeOverRest: true })).toMatchObject({
    ownUsers: 1,
  });
  expect((await app.call('configs.list', { search: 'theirs' })).items).toMatchObject([{ resellerId }]);
});

test.each([
  [{ admin: 'kiosk', reseller: { username: 'Harbor' } }, 'conflict', 'links.1.reseller.username'],
  [{ admin: 'harbor', reseller: { username: 'other' } }, 'conflict', 'links.1.admin'],
  [{ serviceId: '1', reseller: { username: 'other' } }, 'conflict', 'links.1.serviceId'],
  [{ admin: 'kiosk' }, 'invalid_input', 'links.1.resellerId'],
  [{ ...harbor, admin: 'kiosk', resellerId: 1 }, 'invalid_input', 'links.1.resellerId'],
])('nothing is kept when a link is refused: %j', async (second, code, field) => {
  const { app, panelId } = await open();
  const input = { panelId, plans, links: [harbor, second], takeOverRest: true };

  await expect(app.call('billing.setUp', input)).rejects.toMatchObject({ ...refusal(code), field });

  for (const list of ['plans.list', 'resellers.list', 'panels.links', 'configs.list'] as const)
    expect((await app.call(list)).total, list).toBe(0);
});

test('a repeated request sets up once', async () => {
  const { app, panelId } = await open();
  const input = { panelId, plans, links: [harbor], takeOverRest: true, requestId: 'once' };
  expect(await app.call('billing.setUp', input)).toEqual(await app.call('billing.setUp', input));
  expect((await app.call('plans.list')).total).toBe(1);
});

test('on a panel that is down the links wait, and the rest cannot be taken over', async () => {
  const { app, server, panelId } = await open();
  server.fail('GET /api/users', { html: 502 }, 99);
  await expect(
    app.call('billing.setUp', { panelId, links: [harbor], takeOverRest: true }),
  ).rejects.toMatchObject(refusal('panel_error'));
  await app.call('billing.setUp', { panelId, links: [harbor] });
  expect((await app.call('panels.links')).items).toMatchObject([{ started: false, configs: 0 }]);
});

test('there are at most 200 links and 20 plans at once', async () => {
  const { app, panelId } = await open();
  const tooMany = [
    { links: Array.from({ length: 201 }, () => harbor) },
    { links: [harbor], plans: Array.from({ length: 21 }, () => plans[0]!) },
  ];
  for (const input of tooMany)
    await expect(app.call('billing.setUp', { panelId, ...input })).rejects.toMatchObject(
      refusal('invalid_input', /20/),
    );
});
