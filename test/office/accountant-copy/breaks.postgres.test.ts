import { expect, test, vi } from 'vitest';
import { Dice } from '../../../main/app/demo/dice.ts';
import { Db } from '../../../main/platform/store/db.ts';
import { sql } from '../../../main/platform/store/sql.ts';
import { refusal } from '../../support/app.ts';
import { queryPostgres } from '../../support/postgres.ts';
import { expectEqualCopy, exportingShop, exportTo, startProxy } from './support.ts';

const LOOK = `SELECT (SELECT COUNT(*) FROM entries) AS entries, (SELECT COALESCE(MAX(id), 0) FROM entries) AS last,
  (SELECT COUNT(*) FROM (SELECT 1 FROM entries e FULL JOIN postings p ON p.entry_id = e.id GROUP BY e.id
    HAVING e.id IS NULL OR COUNT(p.id) < 2 OR SUM(p.amount) <> 0) broken) AS unbalanced,
  (SELECT COUNT(*) FROM postings WHERE reseller_id NOT IN (SELECT id FROM resellers)) AS nameless`;

test('with the connection cut at random points, the copy is balanced at every look and ends equal', async () => {
  const { app, url, topUp, useTraffic } = await exportingShop();
  for (let count = 0; count < 60; count++) await (count % 6 ? topUp() : app.reseller({ balance: 500 }));
  const proxy = await startProxy(url);
  const dice = new Dice('cuts');
  const seen = new Set<number>();
  async function look() {
    const [found] = await queryPostgres(url, LOOK).catch((error) =>
      error.code === '42P01' ? [] : Promise.reject(error),
    );
    if (!found) return;
    expect(found).toMatchObject({ unbalanced: 0, nameless: 0, entries: found.last });
    seen.add(found.entries);
  }

  let cuts = 0;
  for (let attempt = 0; attempt < 30; attempt++) {
    proxy.cutAfter = dice.between(1, 20_000);
    const cut = exportTo(app, proxy.url, { shipmentRows: 3 }).catch((error) => {
      expect(error).toMatchObject(refusal('storage'));
      cuts++;
    });
    await Promise.all([cut, look()]);
    await look();
    await (attempt % 5 ? app.reseller({ balance: 700 }) : useTraffic(9));
  }
  expect(cuts).toBeGreaterThan(20);
  expect(seen.size).toBeGreaterThan(8);

  proxy.cutAfter = Infinity;
  await exportTo(app, proxy.url);
  await expectEqualCopy(app, url);
});

test.each([0, 4000])(
  'a server that goes silent after %i bytes delays neither work nor closing',
  async (bytes) => {
    const { app, url, topUp } = await exportingShop();
    const proxy = Object.assign(await startProxy(url), { silentAfter: bytes });
    await expect(exportTo(app, proxy.url, { silenceMs: 200 })).rejects.toThrow(/does not answer/);

    proxy.swallowed = 0;
    const hanging = app.call('push.run', { url: proxy.url }).catch((error) => error);
    await vi.waitUntil(() => proxy.swallowed > 0, { timeout: 30_000 });
    await topUp();
    await app.restart();
    expect(await hanging).toMatchObject(refusal('storage', /interrupted/));
    await app.call('push.run', { url });
    await expectEqualCopy(app, url);
  },
);

async function costWith(rounds: number) {
  const { app, url, topUp, planId, resellerId } = await exportingShop();
  await topUp(1e12);
  for (let round = 0; round < rounds; round++)
    await app.call('orders.create', { resellerId, planId, quantity: 50 });
  await app.call('push.run', { url });
  for (let count = 0; count < 10; count++) await app.call('configs.create', { resellerId, planId });

  const proxy = await startProxy(url);
  const reads = (['all', 'number', 'exists'] as const).map((method) => vi.spyOn(Db.prototype, method));
  expect(await exportTo(app, proxy.url)).toMatchObject({ entries: 10, otherRows: 10 });
  const queries = reads.flatMap(({ mock }) => mock.calls.map(([query]) => query));
  const rows = reads.flatMap(({ mock }) => mock.settledResults.flatMap(({ value }) => value));
  vi.restoreAllMocks();

  // A scan would return as few rows, but read them all.
  const plans = await app.core.store.read((db) =>
    Promise.all(queries.map((query) => db.all<{ detail: string }>(sql`EXPLAIN QUERY PLAN ${query}`))),
  );
  expect(plans.flat().filter(({ detail }) => /^SCAN (?!sqlite_master)|AUTOMATIC/.test(detail))).toEqual([]);
  return { reads: queries.length, rows: rows.length, statements: proxy.statements, bytes: proxy.bytesSent };
}

test('ten new entries cost the same on a small book as on a large one', async () => {
  const small = await costWith(2);
  const large = await costWith(22);
  expect(large).toEqual({ ...small, bytes: expect.any(Number) });
  // The ids are a digit longer.
  expect(large.bytes / small.bytes).toBeLessThan(1.03);
});
