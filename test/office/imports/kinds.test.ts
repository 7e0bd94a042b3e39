import { describe, expect, test } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { refusal } from '../../support/app.ts';
import { exportText } from '../reports/support.ts';
import { importApp } from './support.ts';

const RESELLERS = 'username,parent,balance\nnorth,HARBOR,20.50\nharbor,,100\nsouth,,-5\n';

test('3 resellers and 90 configs imported twice are still 3 and 90, with the same owners and balances', async () => {
  const { app, run } = await importApp();
  await app.plan({ name: 'Month' });
  const owners = ['north', 'harbor', 'south'];
  const rows = Array.from({ length: 90 }, (_, index) => `user${index},${owners[index % 3]},month,2026-04-30`);
  const importBoth = async () => {
    const added = [
      (await run('resellers', RESELLERS)).added,
      (await run('configs', ['username,reseller,plan,expires', ...rows].join('\n'))).added,
    ];
    return {
      added,
      resellers: await app.call('resellers.list', {}),
      configs: await app.call('configs.list', {}),
    };
  };
  const first = await importBoth();
  expect(first.added).toEqual([3, 90]);
  expect(first.resellers.items).toMatchObject([
    { username: 'harbor', balance: 10_000, configCount: 60, revenue: 0 },
    { username: 'north', balance: 2050, configCount: 30, parentName: 'harbor' },
    { username: 'south', balance: -500, configCount: 30 },
  ]);
  expect(first.configs.items[0]).toMatchObject({
    expiresAt: '2026-04-30T23:59:59.000Z',
    trafficBytes: 40 * GB,
  });
  const lastDay = { report: 'expiring', from: '2026-04-30', to: '2026-04-30' } as const;
  expect(await app.call('reports.view', lastDay)).toMatchObject({ total: 90 });
  expect(await importBoth()).toEqual({ ...first, added: [0, 0] });
});

describe('resellers', () => {
  test('cycles, depth, twins and unknown parents are named by row, and nothing is saved', async () => {
    const { app, run, problems } = await importApp();
    const file = 'username,parent\na,b\nb,a\nthird,second\nsecond,top\ntop,\nTOP,\nlost,nobody';
    expect(await problems('resellers', file)).toEqual([
      expect.stringMatching(/^2 B.*cycle/),
      expect.stringMatching(/^3 B.*cycle/),
      expect.stringMatching(/^4 B.*max depth reached/),
      expect.stringMatching(/^7 A.*also in row 6/),
      expect.stringMatching(/^8 B.*no parent "nobody"/),
    ]);
    await expect(run('resellers', file)).rejects.toMatchObject(refusal('invalid_input', /all 5 problems/));
    expect((await app.call('resellers.list', {})).total).toBe(0);
  });

  test('a dry run leaves no trace', async () => {
    const { app, preview } = await importApp();
    const before = await app.actions();
    expect((await preview('resellers', RESELLERS)).added).toBe(3);
    expect(await app.actions()).toEqual(before);
  });

  test('only an unused wallet takes an opening balance, so our own export changes nothing', async () => {
    const { app, run } = await importApp();
    const used = await app.reseller({ username: 'harbor', balance: 700 });
    const unused = await app.reseller({ username: 'south' });
    expect((await run('resellers', RESELLERS)).rows[1]?.remark).toBe('Keeps its balance of $7.00.');
    expect((await run('resellers', await exportText(app.core, { report: 'balances' }))).added).toBe(0);
    expect([(await app.wallet(used)).balance, (await app.wallet(unused)).balance]).toEqual([700, -500]);
  });

  test('the guessed columns can be changed by heading or letter, or left out', async () => {
    const { read } = await importApp();
    const columns = { username: 'handle', name: 'C', balance: null };
    expect(await read('resellers', 'Handle,Balance,Shop\nharbor,5,Harbor', { columns })).toEqual([
      { username: 'harbor', name: 'Harbor' },
    ]);
  });
});

test('customers come once, even when renamed since or saved without their zeros, and namesakes stay apart', async () => {
  const { app, run } = await importApp();
  await run('customers', 'name,phone\nAnn,0912\nAnn,0913');
  await app.call('customers.update', { id: 1, name: 'Ann Lee' });
  expect(await run('customers', 'Name;Phone\nann;912\nAnn;913\nBo;')).toMatchObject({ added: 1, known: 2 });
  expect((await app.call('customers.list', {})).items.map(({ name }) => name)).toEqual([
    'Ann',
    'Ann Lee',
    'Bo',
  ]);
});

describe('configs', () => {
  test("claim a panel's user with the panel's terms, and change nothing there", async () => {
    const { app, run } = await importApp();
    const { panel, panelId } = await app.memoryPanel();
    await panel.create({
      username: 'old',
      enabled: true,
      limitBytes: 9 * GB,
      expiresAt: null,
      marker: 'Made by hand',
      serviceIds: null,
    });
    await app.sync();
    const before = structuredClone(panel.users);
    await run('configs', 'username,panel,traffic_gb\nold,memory-1,5\ngone,memory-1,5');
    await app.sync();
    expect(await app.config(1)).toMatchObject({
      username: 'old',
      panelId,
      trafficBytes: 9 * GB,
      status: 'active',
    });
    expect((await app.call('unknownUsers.list', {})).total).toBe(0);
    expect((await app.call('differences.list', {})).items).toMatchObject([{ username: 'gone' }]);
    expect(panel.users).toEqual(before);
  });

  test('need a plan where the reseller buys plans, and never take zero or a blank for unlimited', async () => {
    const { app, problems } = await importApp();
    await app.memoryPanel();
    await app.reseller({ username: 'harbor' });
    expect(
      await problems(
        'configs',
        'username,reseller,plan,panel,traffic_gb\na,harbor,,,5\nb,,,,0\nc,,,memory-1,\nd,,,,unlimited',
      ),
    ).toEqual([
      expect.stringMatching(/^2 C.*buys plans/),
      expect.stringMatching(/^3 E.*above zero/),
      expect.stringMatching(/^4 E.*above zero/),
    ]);
  });
});

describe('payments', () => {
  const HEAD = 'date,reseller,amount,paid_by,reference,note\n';

  test('settle the debt first and top up with the rest, as the preview says', async () => {
    const { app, run, preview } = await importApp();
    const resellerId = await app.reseller();
    await app.call('ledger.transfer', {
      resellerId,
      amount: 5000,
      paidBy: 'on_account',
      at: '2026-02-10T12:00:00Z',
    });
    const file = `${HEAD}2026-02-20,shop1,40,bank,004217,Rent\n2026-02-10,shop1,30,cash,,\n2026-02-01,shop1,1,cash,,`;
    const { rows, notices } = await preview('payments', file);
    expect(rows.map(({ remark }) => remark)).toEqual([
      'Settles $20.00 of debt. Tops up the wallet by $20.00.',
      'Settles $30.00 of debt.',
      'Nothing was owed. Tops up the wallet by $1.00.',
    ]);
    expect(notices).toEqual([expect.stringContaining('$21.00 is more than was owed')]);
    await run('payments', file);
    expect(await app.wallet(resellerId)).toMatchObject({ owed: 0, balance: 7100 });
    expect((await app.call('ledger.list', { resellerId })).items[0]).toMatchObject({
      note: '004217 · Rent',
      paidBy: 'bank',
    });
  });

  test('that are equal count twice in one file, and not again in a longer one saved another way', async () => {
    const { app, run } = await importApp();
    const resellerId = await app.reseller();
    const row = '2026-02-20,shop1,10.00,cash,007,\n';
    expect((await run('payments', HEAD + row + row)).added).toBe(2);
    const again = '20.02.2026;SHOP1;$10;Cash;7;';
    const { rows } = await run('payments', `${HEAD.replaceAll(',', ';')}${again}Third\n${again}\n${again}`);
    expect(rows.map(({ outcome }) => outcome)).toEqual(['new', 'known', 'known']);
    expect((await app.wallet(resellerId)).balance).toBe(3000);
  });

  test('are refused in a closed period, in the future or below zero', async () => {
    const { app, problems } = await importApp();
    await app.reseller();
    await app.call('books.closePeriod', { through: '2026-01-31' });
    expect(
      await problems('payments', `${HEAD}2026-01-31,shop1,1\n2026-03-02,shop1,1\n2026-02-02,shop1,(1)`),
    ).toEqual([
      expect.stringMatching(/^2 A.*closed/),
      expect.stringMatching(/^3 A.*future/),
      expect.stringMatching(/^4 C.*above zero/),
    ]);
  });
});
