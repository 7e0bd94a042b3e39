import { expect, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { PanelError } from '../../../main/panels/panel-error.ts';
import { marzbanShop, memoryShop } from '../../support/shop.ts';

const RESET = /reset$/;
const plan = { resetPrice: 5000 };

/** A config has used 10 GB, and the line goes dead on its paid reset. */
async function unansweredReset(fault: 'lose-reply' | 'drop') {
  const shop = await marzbanShop({ plan });
  const { app, server, sell, resellerId } = shop;
  const config = await sell();
  server.use(config.username, 10 * GB);
  server.fail(RESET, fault);
  server.beforeRequest = () => server.count(RESET) > 0 && server.fail('GET', 'drop', Infinity);
  await app.as(resellerId)('configs.resetUsage', { id: config.id });
  await app.sync();
  server.beforeRequest = null;
  server.heal();
  return { ...shop, ...config, jobId: (await app.call('jobs.list')).items[0]!.id };
}

test.each([
  { fault: 'lose-reply', balance: 205_000, usedBytes: 12 * GB },
  { fault: 'drop', balance: 210_000, usedBytes: 22 * GB },
] as const)(
  'a reset cancelled after $fault is charged only if the panel made it',
  async ({ fault, balance, usedBytes }) => {
    const { app, server, wallet, id, username, jobId } = await unansweredReset(fault);
    await app.call('jobs.cancel', { id: jobId });
    server.use(username, 12 * GB);
    await app.sync();
    expect(await wallet()).toMatchObject({ balance, held: 0 });
    expect(await app.config(id)).toMatchObject({ usedBytes, lifetimeBytes: 22 * GB, pending: false });
  },
);

test('a reset whose reply is lost is not made again', async () => {
  const { app, server, wallet, id, username } = await unansweredReset('lose-reply');
  server.use(username, 2 * GB);
  await app.sync();
  expect(server.count(RESET)).toBe(1);
  expect(await app.config(id)).toMatchObject({ usedBytes: 2 * GB, pending: false });
  expect(await wallet()).toMatchObject({ balance: 205_000, held: 0 });
});

test.each([true, false])(
  'a reset is charged, and a block stays, when the update after it is refused (lifetime counter: %s)',
  async (lifetimeCounter) => {
    const { app, panel, sell, wallet, resellerId } = await memoryShop({ plan, lifetimeCounter });
    const { id, username } = await sell();
    panel.use(username, 10 * GB);
    await app.call('configs.disable', { id });
    await app.sync();
    vi.spyOn(panel, 'update').mockRejectedValueOnce(
      new PanelError('refused', verbatim('The panel refused: no.')),
    );
    await app.as(resellerId)('configs.resetUsage', { id });
    await app.sync();
    expect(await wallet()).toMatchObject({ balance: 205_000, held: 0 });
    expect(await app.config(id)).toMatchObject({ usedBytes: 0, pending: false });
    expect(panel.users.get(username)).toMatchObject({ state: 'off', usedBytes: 0 });
  },
);

test('traffic that the panel reset before a lost creation was found is still booked', async () => {
  const { app, panel, order } = await memoryShop();
  const create = panel.create.bind(panel);
  vi.spyOn(panel, 'create').mockImplementationOnce(async (wanted) => {
    await create(wanted);
    panel.use(wanted.username, 3 * GB);
    await panel.resetUsage(wanted.username);
    throw new PanelError('unreachable', verbatim('No answer.'));
  });
  const { id } = await order();
  await app.sync();
  expect(await app.config(id)).toMatchObject({ status: 'active', lifetimeBytes: 3 * GB });
});
