import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import pLimit from 'p-limit';
import { expect, onTestFinished, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { startMarzban } from '../../stand-ins/marzban.ts';
import { commandLine } from '../../support/command-line.ts';
import { newSchemaUrl } from '../../support/postgres.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { marzbanShop } from '../../support/shop.ts';

function cliIn(folder: string) {
  const cli = commandLine(folder);
  onTestFinished(async () => {
    await cli.stopAll();
  });
  return cli;
}

test(
  'two servers, one killed midway, sell exactly the 300 of 1,000 that a wallet pays for',
  { timeout: 300_000 },
  async () => {
    const panel = await startMarzban();
    onTestFinished(() => panel.stop());
    const database = newSchemaUrl();
    const cli = cliIn(scratchFolder());
    const key = (await cli.succeed('init', '--zone', 'UTC', '--database', database)).trim();
    const environment = { TALLYWIRE_DATABASE: database };
    const [doomed, survivor] = await Promise.all([cli.serve(environment), cli.serve(environment)]);
    async function call(method: string, input: object, { address } = survivor) {
      const headers = { authorization: `Bearer ${key}` };
      return (
        await fetch(`${address}/api/v1/${method}`, { method: 'POST', headers, body: JSON.stringify(input) })
      ).json();
    }

    await call('settings.set', { key: 'panel.changes_per_second', value: 1000 });
    await call('panels.add', { kind: 'marzban', name: 'Shared', ...panel.connection });
    await call('plans.create', {
      name: 'Month',
      price: 10,
      days: 30,
      trafficBytes: GB,
      resellerVisible: true,
      resellerPrice: 10,
    });
    await call('resellers.create', { username: 'harbor', funding: { amount: 3000 } });
    await call('panels.assign', { panelId: 1, resellerId: 1 });

    // It dies with purchases in flight, and while the panel is taking users.
    let answered = 0;
    panel.beforeRequest = () => answered >= 100 && panel.users.size > 0 && doomed.child.kill('SIGKILL');
    const outcomes = await pLimit(100).map(Array.from({ length: 1000 }), async (_, index) => {
      const sale = { resellerId: 1, planId: 1, panelId: 1, requestId: `sale-${index}` };
      const reply = await call('configs.create', sale, index % 2 ? survivor : doomed).catch(() =>
        call('configs.create', sale),
      );
      answered++;
      return reply.error?.code ?? reply.id;
    });
    expect(new Set(outcomes.filter(Number.isInteger)).size).toBe(300);
    expect(outcomes.filter((outcome) => outcome === 'insufficient_funds')).toHaveLength(700);

    while ((await call('jobs.list', { limit: 1 })).total > 0) await setTimeout(200);
    expect(doomed.child.signalCode).toBe('SIGKILL');
    expect(await call('configs.list', { status: 'active', limit: 1 })).toMatchObject({ total: 300 });
    expect(await call('resellers.get', { id: 1 })).toMatchObject({ balance: 0, held: 0, configCount: 300 });
    expect(panel.users.size).toBe(300);
    expect(await cli.succeed('verify', '--database', database)).toMatch(/whole/);
  },
);

test('books move to PostgreSQL and back, row for row, and are left open in one place only', async () => {
  const { app, server, sell, order, resellerId } = await marzbanShop({ engine: 'better-sqlite3' });
  server.use((await sell()).username, 5 * GB);
  await app.sync();
  await order();
  const parentId = await app.reseller({ name: 'فروشگاه نمونه' });
  await app.call('resellers.update', { id: resellerId, parentId });
  const everything = async () => {
    const tables = (await app.tables()).filter((name) => name !== 'sqlite_sequence');
    return Promise.all(
      tables.map(async (name) => [name, await app.query(`SELECT * FROM ${name} ORDER BY 1, 2`)]),
    );
  };
  const original = await everything();
  await app.core.close();

  const database = newSchemaUrl();
  const cli = cliIn(app.folder);
  expect(await cli.succeed('move', '--to', database)).toMatch(/^TALLYWIRE_SECRET_KEY=[\da-f]{64}\n$/);
  expect(existsSync(join(app.folder, 'books.sqlite'))).toBe(false);
  await app.restart({ database });
  expect(await cli.run('move', '--from', database)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/Stop it first/),
  });
  await app.core.close();

  await cli.succeed('move', '--from', database);
  await expect(app.restart()).rejects.toThrow(/no books/);
  await app.restart({ database: undefined });
  expect(await everything()).toEqual(original);

  await app.core.close();
  await cli.succeed('move', '--to', database);
  await app.restart({ database });
  await app.sync();
  expect(await app.reseller()).toBe(parentId + 1);
  expect(await app.wallet(resellerId)).toMatchObject({ balance: 120_000, activeConfigCount: 2 });
});
