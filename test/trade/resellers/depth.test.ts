import { expect, onTestFinished, test, vi } from 'vitest';
import { GB } from '../../../contract/bytes.ts';
import { DAY, iso } from '../../../contract/dates.ts';
import { Db } from '../../../main/platform/store/db.ts';
import { openTestApp, refusal } from '../../support/app.ts';
import { lineOf } from './family.ts';

test('with five levels allowed the sixth is refused, and scope and totals cover each whole subtree', async () => {
  const { app, ids, fifth, planId, sell } = await lineOf(5);
  await expect(app.as(fifth)('resellers.create', { username: 'sixth' })).rejects.toMatchObject(
    refusal('max_depth', /max depth reached/),
  );
  for (const id of ids) await sell(id);
  await app.call('orders.create', { resellerId: fifth, planId, quantity: 1 });

  for (const [above, id] of ids.entries()) {
    const { items } = await app.as(id)('resellers.list');
    expect(items.map((item) => item.id)).toEqual(ids.slice(above));
    expect(items[0]).toMatchObject({
      depth: above + 1,
      mayHaveChildren: id !== fifth,
      configCount: 6 - above,
      activeConfigCount: 6 - above,
      orderCount: 1,
      revenue: 1000 * (6 - above),
    });
  }
});

test('a parent edits name, contact and password, and any other field is refused by name', async () => {
  const { app, top, second: id } = await lineOf(2);
  const own = { name: 'Pier', email: 'pier@sample.example', phone: '555' };
  expect(await app.as(top)('resellers.update', { id, ...own, password: 'sample-secret' })).toMatchObject(own);
  const forbidden = { parentId: top, creditLimit: 0, allowedIps: [], usernamePrefix: 'p', kind: 'plan' };
  for (const [field, value] of Object.entries(forbidden)) {
    await expect(app.as(top)('resellers.update', { id, name: 'Lost', [field]: value })).rejects.toMatchObject(
      {
        ...refusal('forbidden', new RegExp(field)),
        field,
      },
    );
  }
  expect(await app.wallet(id)).toMatchObject(own);
});

test('a move takes the subtree along, and makes no cycle and no tree too deep', async () => {
  const { app, top, second, fourth } = await lineOf(4);
  const other = await app.reseller();
  const deep = await app.reseller({ parentId: other });
  const move = (id: number, parentId: number | null) => app.call('resellers.update', { id, parentId });
  for (const parentId of [top, fourth]) {
    await expect(move(top, parentId)).rejects.toMatchObject(refusal('conflict', /under itself/));
  }
  await expect(move(top, deep)).rejects.toMatchObject(refusal('max_depth'));
  await move(second, deep);
  expect(await app.as(other)('resellers.get', { id: fourth })).toMatchObject({ depth: 5 });
  await expect(app.as(top)('resellers.get', { id: fourth })).rejects.toMatchObject(refusal('not_found'));
});

test("a move needs room in the new parent's quota", async () => {
  const app = await openTestApp();
  async function withQuota(gigabytes: number, parentId?: number) {
    const id = await app.reseller({ kind: 'traffic', parentId });
    const windowEndsAt = iso(app.clock.now() + 30 * DAY);
    await app.call('resellers.setQuota', { id, quotaBytes: gigabytes * GB, windowEndsAt });
    return id;
  }
  const parentId = await withQuota(100);
  await withQuota(70, parentId);
  await expect(app.call('resellers.update', { id: await withQuota(40), parentId })).rejects.toMatchObject(
    refusal('limit_reached', /30 GB/),
  );
  expect(await app.call('resellers.update', { id: await withQuota(30), parentId })).toMatchObject({
    parentId,
  });
});

test("a moved reseller takes on its new parent's suspension and panels", async () => {
  const { app, second, sell } = await lineOf(2);
  const config = await sell(second);
  const parentId = await app.reseller();
  await app.call('resellers.suspend', { id: parentId });
  await app.call('resellers.update', { id: second, parentId });
  expect(await app.config(config)).toMatchObject({ status: 'disabled' });
  expect(await app.as(second)('panels.usable')).toEqual({ items: [] });
});

test('listing resellers with their counts takes as many queries for 500 as for 5', async () => {
  const app = await openTestApp({ file: null });
  const reads = (['all', 'number', 'exists'] as const).map((name) => vi.spyOn(Db.prototype, name));
  onTestFinished(() => void vi.restoreAllMocks());
  const planId = await app.plan({ price: 0 });
  async function queriesAfterAdding(families: number) {
    for (let family = 0; family < families; family++) {
      const parentId = await app.reseller();
      await app.call('configs.create', { resellerId: parentId, planId });
      for (let child = 0; child < 4; child++) await app.reseller({ parentId });
    }
    vi.clearAllMocks();
    const { items } = await app.call('resellers.list', { limit: 1000 });
    expect(items.at(0)).toMatchObject({ childCount: 4, configCount: 1 });
    return { listed: items.length, queries: reads.flatMap(({ mock }) => mock.calls).length };
  }
  const few = await queriesAfterAdding(1);
  expect(few.listed).toBe(5);
  expect(few.queries).toBeGreaterThan(0);
  expect(await queriesAfterAdding(99)).toEqual({ listed: 500, queries: few.queries });
});
