import { expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, MINUTE } from '../../../contract/dates.ts';
import { VISITOR } from '../../../main/kernel/access/caller.ts';
import { refusal } from '../../support/app.ts';
import { memoryShop } from '../../support/shop.ts';

const UNKNOWN_CODE = 'AAAA-AAAA-AAAA-AAAA';
const dead = refusal('not_found', /^This link does not work/);

async function linkedShop() {
  const shop = await memoryShop({ plan: { name: 'Monthly', price: 10_000 } });
  const { app, resellerId, planId } = shop;
  const config = await shop.sell();
  const link = async (configId = config.id) =>
    (await app.call('portal.newLink', { configId })).path!.split('#')[1]!;
  const token = await link();
  return {
    ...shop,
    config,
    link,
    token,
    page: (which = token) => app.core.call(VISITOR, 'portal.get', { token: which }),
    redeem: (code: string, which = token, address = '192.0.2.1') =>
      app.core.call({ ...VISITOR, address }, 'portal.redeem', { token: which, code }),
    async card(changes = {}) {
      const batch = await app.call('cards.issue', { resellerId, planId, quantity: 1, ...changes });
      return (await app.call('cards.codes', { batchId: batch.id })).cards[0]!;
    },
  };
}

test('the page tells a visitor of the account and the brand, and of nothing else', async () => {
  const { app, panel, config, resellerId, page } = await linkedShop();
  await app.as(resellerId)('branding.set', { name: 'Harbor', colour: '#0B7285', phone: '555' });
  panel.use(config.username, 3 * GB);
  await app.sync();
  expect(await page()).toEqual({
    brand: { name: 'Harbor', colour: '#0b7285', phone: '555', logo: null },
    username: config.username,
    planName: 'Monthly',
    status: 'active',
    renewing: false,
    usedBytes: 3 * GB,
    trafficBytes: 40 * GB,
    expiresAt: config.expiresAt,
    firstUseDays: null,
    resetEvery: null,
    subscriptionUrl: config.subscriptionUrl,
    takesCards: true,
  });
});

test("the status says what the customer can mend, and calls the seller's troubles a pause", async () => {
  const { app, panel, config, resellerId, page, order, link } = await linkedShop();
  expect(await page(await link((await order()).id))).toMatchObject({
    status: 'preparing',
    takesCards: false,
  });
  panel.use(config.username, 40 * GB);
  await app.sync();
  expect((await page()).status).toBe('used_up');
  app.clock.advance(31 * DAY);
  expect((await page()).status).toBe('ended');
  await app.call('resellers.suspend', { id: resellerId });
  expect((await page()).status).toBe('paused');
});

test('a link is shown again on the public address, and is nowhere in the books as it is', async () => {
  const { app, config } = await linkedShop();
  const { path, url } = await app.call('portal.newLink', { configId: config.id, requestId: 'once' });
  expect({ path, url }).toEqual({ path: expect.stringMatching(/^\/customer\.html#[\w-]{32}$/), url: null });
  await app.call('settings.set', { key: 'sharing.public_url', value: 'https://books.example.com' });
  expect((await app.call('portal.getLink', { configId: config.id })).url).toBe(
    `https://books.example.com${path}`,
  );
  for (const table of ['portal_links', 'audit', 'requests'])
    expect(JSON.stringify(await app.query(`SELECT * FROM ${table}`))).not.toContain(path!.slice(-32));
});

test('under another key a link still works, but cannot be shown', async () => {
  const { app, config, page } = await linkedShop();
  await app.restart({ secretKey: { bytes: Buffer.alloc(32, 8), source: 'environment' } });
  expect(await app.call('portal.getLink', { configId: config.id })).toEqual({
    state: 'locked',
    path: null,
    url: null,
  });
  expect((await page()).username).toBe(config.username);
});

test('a link dies when it is replaced or revoked, and when its config is moved or deleted', async () => {
  const { app, config, resellerId, page, link, redeem, card } = await linkedShop();
  const { code } = await card();
  const configId = config.id;
  const endings = [
    () => link(),
    () => app.call('portal.revokeLink', { configId }),
    async () => {
      await app.call('configs.move', { ids: [configId], resellerId: null });
      await app.call('configs.move', { ids: [configId], resellerId });
    },
    () => app.call('configs.delete', { id: configId }),
  ];
  for (const end of endings) {
    const token = await link();
    await page(token);
    await end();
    await expect(page(token)).rejects.toMatchObject(dead);
    await expect(redeem(code, token)).rejects.toMatchObject(dead);
  }
  await expect(link()).rejects.toMatchObject(refusal('conflict'));
  await expect(page('')).rejects.toMatchObject(dead);
});

test('a card renews the account once the panel confirms, and the audit log names the address', async () => {
  const { app, config, page, redeem, card, wallet } = await linkedShop();
  await redeem((await card()).code.toLowerCase());
  expect(await page()).toMatchObject({ renewing: true, expiresAt: config.expiresAt });
  await app.sync();
  expect(await page()).toMatchObject({ renewing: false, trafficBytes: 80 * GB });
  expect(await wallet()).toMatchObject({ balance: 280_000, held: 0 });
  expect((await app.call('audit.list', { action: 'config_renewed' })).items).toMatchObject([
    { actor: 'visitor', address: '192.0.2.1' },
  ]);
});

test("a malformed, unknown, used, void or other seller's code gets the same answer", async () => {
  const { app, redeem, card } = await linkedShop();
  const [used, voided, foreign] = [await card(), await card(), await card({ resellerId: undefined })];
  await redeem(used.code);
  await app.call('cards.void', { id: voided.id });
  const answers = new Set();
  for (const code of ['<b>', UNKNOWN_CODE, used.code, voided.code, foreign.code])
    answers.add(await redeem(code).catch((error) => `${error.code}: ${error.message}`));
  expect([...answers]).toEqual([expect.stringMatching(/^invalid_input: This code does not work/)]);
});

test('a good card that cannot be used now stays good, and the seller is not named', async () => {
  const { app, resellerId, redeem, card } = await linkedShop();
  const { code } = await card();
  await app.call('resellers.suspend', { id: resellerId });
  await expect(redeem(code)).rejects.toMatchObject(
    refusal('conflict', /^This account cannot take this card/),
  );
  await app.call('resellers.activate', { id: resellerId });
  await expect(redeem(code)).resolves.toEqual({});
});

test('five wrong codes from any addresses stop a page for 15 minutes, and good codes do not count', async () => {
  const { app, token, redeem, card } = await linkedShop();
  await redeem((await card()).code);
  for (let n = 1; n <= 5; n++)
    await expect(redeem(UNKNOWN_CODE, token, `192.0.2.${n}`)).rejects.toMatchObject(refusal('invalid_input'));
  const { code } = await card();
  await expect(redeem(code, token, '192.0.2.9')).rejects.toMatchObject(
    refusal('too_many_requests', /this page/),
  );
  app.clock.advance(15 * MINUTE);
  await expect(redeem(code)).resolves.toEqual({});
});

test('twenty wrong codes over several pages stop that network, and no other', async () => {
  const { token, sell, link, redeem, card } = await linkedShop();
  for (let pages = 0; pages < 4; pages++) {
    const other = await link((await sell()).id);
    for (let n = 1; n <= 5; n++)
      await expect(redeem(UNKNOWN_CODE, other, `2001:db8::${n}`)).rejects.toMatchObject(
        refusal('invalid_input'),
      );
  }
  const { code } = await card();
  await expect(redeem(code, token, '2001:db8::9')).rejects.toMatchObject(
    refusal('too_many_requests', /address/),
  );
  await expect(redeem(code)).resolves.toEqual({});
});
