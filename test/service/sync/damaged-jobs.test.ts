import { describe, expect, test } from 'vitest';
import { marzbanShop } from '../../support/shop.ts';

const CHANGES = /^(POST \/api\/user|PUT|DELETE)/;

/** Two delivered configs, with a renewal of each waiting, and the first one's job damaged. */
async function withDamagedRenewal(damage: string) {
  const shop = await marzbanShop({ plan: { price: 50_000 } });
  const { app, server, sell } = shop;
  const [first, second] = [await sell(), await sell()];
  const sold = { ...server.user(first.username) };
  for (const { id } of [first, second]) await app.call('configs.renew', { id });
  await app.query(`UPDATE jobs SET ${damage} WHERE config_id = ${first.id}`);
  return { ...shop, first, second, sold };
}

describe.each([
  [`change = '{"kind":"renew","pl'`, 'change'],
  [`change = '{"kind":"add_traffic","bytes":"5"}'`, 'change'],
  ['change = NULL', 'change'],
  [`purchase = 'not JSON'`, 'purchase'],
  [`purchase = '{"stage":"updated"}'`, 'purchase'],
  [`announcements = ''`, 'announcements'],
  [`announcements = '[{"action":"config_renewed"}]'`, 'announcements'],
  [`kind = 'rename', change = NULL`, 'newUsername'],
])('a job with %s', (damage, part) => {
  test('sends nothing, blocks nothing else, and is held until it is cancelled', async () => {
    const { app, server, wallet, first, second, sold } = await withDamagedRenewal(damage);
    expect((await app.sync()).panels).toMatchObject([{ read: 2, error: null }]);
    expect(server.user(first.username)).toEqual(sold);
    expect(server.user(second.username).data_limit).toBe(2 * sold.data_limit!);
    expect(await wallet()).toMatchObject({ balance: 150_000, held: 50_000 });

    const lastError = `This change is damaged in the books (${part}), so it is not sent to the panel.`;
    const { items } = await app.call('jobs.list');
    expect(items).toMatchObject([{ configId: first.id, held: 50_000, cancellable: true, lastError }]);
    expect((await app.call('configs.list')).items).toContainEqual(
      expect.objectContaining({ id: first.id, pending: true, lastError }),
    );

    await app.call('jobs.cancel', { id: items[0]!.id });
    await app.sync();
    expect(await app.call('jobs.list')).toMatchObject({ total: 0 });
    expect(await wallet()).toMatchObject({ balance: 150_000, held: 0 });
    expect(server.user(first.username)).toEqual(sold);
  });
});

test('a damaged job that may have reached its panel keeps its hold when it is cancelled', async () => {
  const { app, server, wallet, first, sold } = await withDamagedRenewal(`purchase = '{}', sent = TRUE`);
  await app.sync();
  const [job] = (await app.call('jobs.list')).items;
  await app.call('jobs.cancel', { id: job!.id });
  await app.sync();
  expect((await app.call('jobs.list')).items).toMatchObject([{ cancelling: true, held: 50_000 }]);
  expect(await wallet()).toMatchObject({ balance: 150_000, held: 50_000 });
  expect(server.user(first.username)).toEqual(sold);
});

test("an outage does not replace a damaged job's error", async () => {
  const { app, server } = await withDamagedRenewal(`announcements = '7'`);
  await server.stop();
  await app.sync();
  expect((await app.call('jobs.list')).items.map(({ lastError }) => /damaged/.test(lastError!))).toEqual([
    true,
    false,
  ]);
});

test.each([
  ['configs.disable', 'disabled'],
  ['configs.delete', undefined],
] as const)('cancelling the damaged job of %s queues a sound one', async (method, status) => {
  const { app, server, sell } = await marzbanShop();
  const { id, username } = await sell();
  await app.call(method, { id });
  await app.query(`UPDATE jobs SET announcements = '{'`);
  const before = server.count(CHANGES);
  await app.sync();
  expect(server.count(CHANGES)).toBe(before);

  const [job] = (await app.call('jobs.list')).items;
  expect(job).toMatchObject({ cancellable: true });
  await app.call('jobs.cancel', { id: job!.id });
  await app.sync();
  expect(server.users.get(username)?.status).toBe(status);
  expect(await app.call('jobs.list')).toMatchObject({ total: 0 });
});
