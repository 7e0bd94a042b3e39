import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { CoreMethodName } from '../../../contract/methods.ts';
import { verbatim } from '../../../contract/phrases/phrase.ts';
import { OPERATOR } from '../../../main/kernel/access/caller.ts';
import { TestClock } from '../../support/clock.ts';
import { marzbanShop } from '../../support/shop.ts';

type Shop = Awaited<ReturnType<typeof marzbanShop>>;

interface Story {
  name: string;
  method: CoreMethodName;
  input: object;
  /** Of 300,000, after a first sale at 90,000. */
  balance: number;
  user: object;
}

const stories: Story[] = [
  {
    name: 'create',
    method: 'configs.create',
    input: { resellerId: 1, planId: 1, panelId: 1 },
    balance: 210_000,
    user: { status: 'active', data_limit: 40 * GB, used_traffic: 0 },
  },
  {
    name: 'renew',
    method: 'configs.renew',
    input: { id: 1 },
    balance: 120_000,
    user: { status: 'active', data_limit: 70 * GB, used_traffic: 0 },
  },
  {
    name: 'reset',
    method: 'configs.resetUsage',
    input: { id: 1, charge: true },
    balance: 209_500,
    user: { status: 'active', data_limit: 40 * GB, used_traffic: 0 },
  },
  {
    name: 'suspension',
    method: 'resellers.suspend',
    input: { id: 1 },
    balance: 210_000,
    user: { status: 'disabled', data_limit: 40 * GB, used_traffic: 10 * GB },
  },
];

async function begin({ name, method, input }: Story, clock?: TestClock): Promise<Shop> {
  const shop = await marzbanShop({ plan: { resetPrice: 500 }, clock });
  if (name !== 'create') shop.server.use((await shop.sell()).username, 10 * GB);
  await shop.app.core.call(OPERATOR, method, input);
  return shop;
}

async function expectWhole({ app, server, wallet }: Shop, { name, balance, user }: Story) {
  server.beforeRequest = null;
  server.heal();
  await app.restart();
  await app.sync();
  const config = await app.config(1);
  expect([...server.users.values()]).toMatchObject([
    { ...user, expire: Date.parse(config.expiresAt!) / 1000 },
  ]);
  const { status, data_limit, used_traffic } = server.user(config.username);
  expect(config).toMatchObject({
    status,
    trafficBytes: data_limit,
    usedBytes: used_traffic,
    lifetimeBytes: name === 'create' ? 0 : 10 * GB,
    pending: false,
  });
  expect(await wallet()).toMatchObject({ balance, held: 0 });
  expect((await app.call('panels.list')).items).toMatchObject([
    { differenceCount: 0, unknownCount: 0, failedCount: 0 },
  ]);
}

/** From the given commit or request on, nothing more is stored and nothing more reaches the panel. */
function dieAt({ app, server }: Shop, step: number) {
  const life = { steps: 0 };
  const { store } = app.core;
  const write = store.write.bind(store);
  store.write = (work) =>
    ++life.steps >= step ? Promise.reject(new Refusal('no_books', verbatim('Dead'))) : write(work);
  server.beforeRequest = () => {
    life.steps++;
    if (life.steps >= step) server.fail('', life.steps === step ? 'lose-reply' : 'drop');
  };
  return life;
}

describe.each(stories)('a $name', (story) => {
  test('cut short at any commit or request ends as one account and one charge', async () => {
    let step = 0;
    for (let died = true; died;) {
      const shop = await begin(story);
      const life = dieAt(shop, ++step);
      await shop.app.core.settle().catch(() => {});
      died = life.steps >= step;
      await expectWhole(shop, story);
    }
    expect(step).toBeGreaterThan(4);
  });

  test('killed for real, after the panel acted and before it answered, ends the same', async () => {
    const shop = await begin(story, new TestClock(new Date().toISOString()));
    const { app, server } = shop;
    await app.core.close();
    const child = spawn(
      process.execPath,
      [
        join(import.meta.dirname, 'settler.ts'),
        join(app.folder, 'books.sqlite'),
        ...(app.database ? [app.database] : []),
      ],
      {
        stdio: 'inherit',
      },
    );
    server.beforeRequest = async ({ method, path }) => {
      if (method === 'GET' || path.endsWith('/token')) return;
      child.kill('SIGKILL');
      await once(child, 'exit');
    };
    expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
    await expectWhole(shop, story);
  });
});
