import { copyFileSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { assert, describe, expect, onTestFinished, test } from 'vitest';
import { MINUTE } from '../../../contract/dates.ts';
import type { ReportName } from '../../../contract/methods/reports.ts';
import { SqliteStore } from '../../../main/platform/store/sqlite-store.ts';
import { openTestApp, refusal, type TestApp } from '../../support/app.ts';
import { commandLine, root } from '../../support/command-line.ts';
import { newSchemaUrl, queryPostgres } from '../../support/postgres.ts';
import { dump, expectEqualCopy, exportingShop, exportTo, exportIfDue } from './support.ts';

const schemaOf = (url: string) => new URL(url).searchParams.get('schema')!;
const target = async (app: TestApp) => (await app.call('push.status')).target!;

/** Gives a way back to the books as they are now. */
async function backUp(app: TestApp) {
  const backup = join(app.folder, 'backup.sqlite');
  assert(app.core.store instanceof SqliteStore);
  await app.core.store.copyTo(backup);
  return async () => {
    const file = join(app.folder, 'restored.sqlite');
    copyFileSync(backup, file);
    await app.restart({ file });
  };
}

describe('the copy', () => {
  test.each(['better-sqlite3', 'sql.js', undefined] as const)(
    'equals the books and then gets only what changed (engine: %s)',
    async (engine) => {
      const { app, url, resellerId, topUp, useTraffic } = await exportingShop({ engine });
      await app.call('push.run', { url });
      await expectEqualCopy(app, url);
      expect(await app.call('push.run', { url })).toMatchObject({ entries: 0, auditRows: 0, otherRows: 0 });

      await topUp();
      await app.call('resellers.update', { id: resellerId, name: `O'Neil "{نت}", \\ NULL` });
      await useTraffic();
      await useTraffic();
      // The reseller, the config, and a day of usage for each.
      expect(await app.call('push.run', { url })).toMatchObject({ entries: 1, otherRows: 4 });
      await expectEqualCopy(app, url);
    },
  );

  test("has views that agree with the reports, in the book's zone", async () => {
    const shop = await exportingShop({ setup: { zone: 'Asia/Tehran', decimals: 3 } });
    const { app, url, resellerId, planId } = shop;
    await shop.useTraffic();
    // Past midnight in Tehran, and still March in UTC.
    app.clock.set('2026-03-31T21:00:00Z');
    const child = await app.reseller({ parentId: resellerId });
    await app.call('ledger.transfer', { resellerId: child, amount: 1234, paidBy: 'bonus' });
    await app.call('ledger.transfer', {
      resellerId,
      amount: 777,
      paidBy: 'on_account',
      at: '2026-02-10T10:00:00Z',
    });
    await app.call('ledger.reverse', await shop.topUp());
    await app.call('configs.create', { planId });
    await app.call('ledger.refund', { entryId: 2, amount: 501 });
    await shop.useTraffic();
    await app.call('push.run', { url });

    const figures = 'SUM(sales) AS sales, SUM(refunds) AS refunds, SUM(bonuses) AS bonuses, SUM(net) AS net';
    const views: [ReportName, string][] = [
      [
        'transactions',
        'entry, date, type, reseller, counterparty, amount, balance, note FROM transactions ORDER BY date, line',
      ],
      ['balances', 'username, name, parent, balance, credit_limit FROM balances ORDER BY username'],
      ['income_by_month', `month, ${figures} FROM income GROUP BY 1 ORDER BY 1`],
      ['income_by_type', `type, ${figures} FROM income GROUP BY 1 ORDER BY net DESC`],
      ['usage', 'config, reseller, plan, SUM(bytes) AS traffic FROM usage GROUP BY 1, 2, 3'],
      ['usage_by_reseller', 'reseller AS username, SUM(bytes) AS traffic FROM usage_by_reseller GROUP BY 1'],
    ];
    for (const [report, query] of views) {
      const { items, columns } = await app.call('reports.view', { report });
      for (const { name } of columns.filter(({ kind }) => kind === 'amount'))
        for (const row of items) if (typeof row[name] === 'number') row[name] /= 1000;
      expect(items.length).toBeGreaterThan(0);
      expect({ [report]: items }).toMatchObject({ [report]: await queryPostgres(url, `SELECT ${query}`) });
    }
    expect(await queryPostgres(url, 'SELECT owed::text FROM balances ORDER BY username')).toEqual([
      { owed: '0.777' },
      { owed: '0.000' },
    ]);
    expect(await queryPostgres(url, 'SELECT date, gigabytes FROM usage ORDER BY 1')).toEqual([
      { date: '2026-03-01', gigabytes: 1 },
      { date: '2026-04-01', gigabytes: 1 },
    ]);
  });

  test('holds no secret', async () => {
    const { app, url, resellerId, planId, config } = await exportingShop();
    await app.call('resellers.update', {
      id: resellerId,
      password: 'planted-password',
      allowedIps: ['203.0.113.77'],
    });
    await app.core.call({ resellerId, address: '203.0.113.77' }, 'configs.disable', { id: config.id });
    const panel = {
      url: 'https://planted-host.invalid',
      username: 'planted-admin',
      password: 'planted-secret',
    };
    await app.call('panels.add', { kind: 'marzban', name: 'Visible panel', ...panel });
    const batch = await app.call('cards.issue', { planId, quantity: 1 });
    const { cards } = await app.call('cards.codes', { batchId: batch.id });
    const { key } = await app.call('keys.create', { name: 'Bot' });
    await app.call('portal.newLink', { configId: config.id });
    await app.call('push.configure', { url });
    await app.call('push.run');

    const stored =
      await app.query(`SELECT password_hash AS secret FROM resellers UNION SELECT hash FROM api_keys
      UNION SELECT sealed_password FROM panels UNION SELECT code_hash FROM cards UNION SELECT sealed_code FROM cards
      UNION SELECT subscription_url FROM homes UNION SELECT sealed_url FROM push_target`);
    const secrets = [
      'planted',
      '203.0.113.77',
      key,
      cards[0]!.code,
      ...stored.map(({ secret }) => String(secret)),
    ];
    const copy = await dump(url);
    expect(copy).toContain('Visible panel');
    expect(secrets.filter((secret) => copy.includes(secret))).toEqual([]);
  });

  test('is read, and only read, by the role that the manual makes', async () => {
    const { app, url } = await exportingShop();
    await app.call('push.run', { url });
    const manual = readFileSync(join(root, 'docs/accountant-copy.md'), 'utf8');
    const statements = /```sql\n(CREATE ROLE[^`]+)```/.exec(manual)![1]!;
    await queryPostgres(url, statements.replaceAll('tallywire_0a1b2c3d4e5f', schemaOf(url)));
    const reader = url.replace('postgres:sample@', 'accountant:choose-a-password@');

    // Replacing the copy keeps the rights.
    await app.call('push.run', { url, replace: true });
    for (const view of ['about', 'transactions', 'balances', 'income', 'usage', 'usage_by_reseller'])
      expect(await queryPostgres(reader, `TABLE ${view}`)).toEqual(await queryPostgres(url, `TABLE ${view}`));
    for (const statement of [
      'DELETE FROM postings',
      "UPDATE about SET name = ''",
      'CREATE TABLE own (id int)',
    ])
      await expect(queryPostgres(reader, statement)).rejects.toThrow(/permission denied/);
    await expect(app.call('push.test', { url: reader })).rejects.toMatchObject(
      refusal('storage', /permission/),
    );
  });

  test('takes no harm from two exporters at once', async () => {
    const { app, url, topUp } = await exportingShop();
    for (let count = 0; count < 10; count++) await topUp();
    const both = await Promise.all([
      exportTo(app, url, { shipmentRows: 2 }),
      exportTo(app, url, { shipmentRows: 3 }),
    ]);
    expect(both[0].entries + both[1].entries).toBe(12);
    await expectEqualCopy(app, url);
  });

  test('is never made over another copy, live books or anything else', async () => {
    const { app, url } = await exportingShop();
    await (await openTestApp({ engine: 'better-sqlite3' })).call('push.run', { url });
    const [live, other] = [newSchemaUrl(), newSchemaUrl()];
    await openTestApp({ database: live });
    await queryPostgres(other, `CREATE SCHEMA ${schemaOf(other)}; CREATE VIEW notes AS SELECT 1 AS id`);

    for (const [taken, why] of [
      [url, /other books/],
      [live, /live Tallywire books/],
      [other, /something else/],
    ] as const) {
      const before = await dump(taken);
      await expect(app.call('push.run', { url: taken, replace: true })).rejects.toMatchObject(
        refusal('conflict', why),
      );
      expect(await dump(taken)).toBe(before);
    }
  });
});

describe('after restoring an older backup', () => {
  test.each([
    [0, /ahead of the books/],
    [3, /went on differently/],
  ])('and %i new entries, the export stops until told to replace', async (count, explanation) => {
    const { app, url, topUp } = await exportingShop();
    await app.call('push.configure', { url });
    const restore = await backUp(app);
    await topUp(111);
    await app.reseller();
    await app.call('push.run');
    await restore();
    for (let made = 0; made < count; made++) await topUp(222);

    const before = await dump(url);
    await expect(app.call('push.run')).rejects.toMatchObject(refusal('conflict', explanation));
    expect(await app.call('push.test')).toMatchObject({ holds: 'disagreeing_copy' });
    expect(await target(app)).toMatchObject({
      disagrees: true,
      lastError: expect.stringMatching(explanation),
    });
    expect(await dump(url)).toBe(before);

    await app.call('push.run', { replace: true });
    await expectEqualCopy(app, url);
    expect(await target(app)).toMatchObject({ disagrees: false, lastError: null });
    expect(await app.actions()).toContain('push_copy_replaced');
  });

  test('that lacks only usage, the copy follows the books', async () => {
    const { app, url, useTraffic } = await exportingShop();
    await app.call('push.run', { url });
    const restore = await backUp(app);
    await useTraffic(24);
    await app.call('push.run', { url });
    await restore();
    await useTraffic(24);
    await exportTo(app, url, { shipmentRows: 1 });
    await expectEqualCopy(app, url);
  });
});

describe('the saved address', () => {
  test('is exported to when due, and says how far behind it is', async () => {
    const { app, url, topUp, useTraffic } = await exportingShop();
    expect(await app.call('push.test', { url })).toMatchObject({ holds: 'nothing' });
    expect(await dump(url)).toBe('[]');
    await app.call('push.configure', { url, everyMinutes: 15 });
    expect(await target(app)).toMatchObject({ behind: { entries: 2, changedRows: null }, exportedAt: null });
    await exportIfDue(app);
    await topUp();
    await useTraffic();

    app.clock.advance(14 * MINUTE);
    await exportIfDue(app);
    expect((await target(app)).behind).toEqual({ entries: 1, auditRows: 1, changedRows: 3 });
    app.clock.advance(MINUTE);
    await exportIfDue(app);
    const behind = { entries: 0, auditRows: 0, changedRows: 0 };
    expect(await target(app)).toMatchObject({ behind, exportedAt: app.clock.in(0) });
  });

  test('never shows its password, even when that is wrong', async () => {
    const { app, url } = await exportingShop();
    await app.call('push.configure', { url: url.replace(':sample@', ':planted@') });
    await exportIfDue(app);
    expect((await target(app)).lastError).toMatch(/password authentication failed/);
    const seen = [
      await target(app),
      await app.query('SELECT * FROM push_target'),
      await app.call('audit.list'),
    ];
    expect(JSON.stringify(seen)).not.toContain('planted');
    for (const bad of [
      'https://copy.invalid/books',
      'postgres://me:12/planted@copy.invalid/books',
      `${url};`,
    ])
      await expect(app.call('push.configure', { url: bad })).rejects.toMatchObject({ field: 'url' });
  });

  test('leaves no record of changes before the first export or once removed', async () => {
    const { app, url, useTraffic } = await exportingShop();
    expect(await app.query('SELECT id FROM push_changes')).toEqual([]);
    await app.call('push.run', { url });
    await app.call('push.remove');
    await useTraffic();
    expect(await app.query('SELECT id FROM push_changes')).toEqual([]);
    await app.call('push.run', { url });
    await expectEqualCopy(app, url);
  });

  test('is refused in the demo', async () => {
    const app = await openTestApp({ file: null, engine: 'better-sqlite3' });
    expect(await app.call('push.status')).toEqual({ available: false, target: null });
    for (const method of ['push.configure', 'push.test', 'push.run'] as const)
      await expect(app.call(method, { url: newSchemaUrl() })).rejects.toMatchObject(
        refusal('conflict', /demo/),
      );
  });
});

test('tallywire push exports to a schema named after the books', async () => {
  const cli = commandLine(mkdtempSync(join(tmpdir(), 'tallywire-')));
  onTestFinished(() => rmSync(cli.folder, { recursive: true }));
  await cli.init();
  const server = newSchemaUrl().split('?')[0]!;
  const printed = await cli.succeed('push', server, '--replace');
  const schema = /schema (tallywire_[0-9a-f]{12})\) is up to date/.exec(printed)?.[1];
  expect(await queryPostgres(server, `SELECT unit FROM ${schema}.about`)).toEqual([{ unit: 'USD' }]);
});
