import { expect, test } from 'vitest';
import { refusal } from '../../support/app.ts';
import { lineOf } from './family.ts';

const fromAbove = refusal('forbidden', /from above/);

test("a suspension switches off the subtree's configs, and lifting it leaves those off by hand", async () => {
  const { app, top, second, third, sell } = await lineOf(3);
  const configs = [await sell(top), await sell(second), await sell(third), await sell(third)];
  async function statuses() {
    await app.sync();
    return Promise.all(configs.map(async (id) => (await app.config(id)).status));
  }
  await app.call('configs.disable', { id: configs[3]! });
  await app.call('resellers.suspend', { id: second, note: 'Unpaid since May' });
  expect(await statuses()).toEqual(['active', 'disabled', 'disabled', 'disabled']);
  expect(await app.wallet(third)).toMatchObject({ status: 'suspended', suspendedBy: null });
  expect((await app.call('audit.list', { action: 'reseller_suspended' })).items).toMatchObject([
    {
      reason: 'admin_action',
      sentence: 'Suspended level2: Unpaid since May',
      meta: { traffic_used_bytes: 0, traffic_total_bytes: null },
    },
  ]);

  await expect(app.call('resellers.activate', { id: third })).rejects.toMatchObject(
    refusal('conflict', /because level2 is/),
  );
  await app.call('resellers.activate', { id: second });
  expect(await statuses()).toEqual(['active', 'active', 'active', 'disabled']);
  expect(await app.actions({ action: 'reseller_activated' })).toHaveLength(1);
});

test('a suspended subtree only reads, and the operator can still fund it', async () => {
  const { app, top, second, planId } = await lineOf(2);
  await app.call('resellers.suspend', { id: top });
  for (const id of [top, second]) {
    expect(await app.as(id)('resellers.get', { id })).toMatchObject({ balance: 5000 });
    await expect(app.as(id)('configs.create', { planId })).rejects.toMatchObject(refusal('suspended'));
  }
  await app.call('ledger.transfer', { resellerId: top, amount: 1 });
  expect(await app.wallet(top)).toMatchObject({ balance: 5001, status: 'suspended' });
});

test('a parent lifts its own suspension, but not once the operator has set one too', async () => {
  const { app, top, second: id } = await lineOf(2);
  await app.as(top)('resellers.suspend', { id });
  expect(await app.as(top)('resellers.activate', { id })).toMatchObject({ status: 'active' });
  await app.as(top)('resellers.suspend', { id });
  await app.call('resellers.suspend', { id });
  expect(await app.as(top)('resellers.suspend', { id })).toMatchObject({ suspendedBy: 'above' });
  await expect(app.as(top)('resellers.activate', { id })).rejects.toMatchObject(fromAbove);
  await expect(app.actingAs(top)('resellers.activate', { id })).rejects.toMatchObject(fromAbove);
});

test('deactivation shuts a reseller out from its next call, and its configs keep running', async () => {
  const { app, top, second: id, sell } = await lineOf(2);
  const config = await sell(id);
  await app.call('resellers.update', { id, active: false });
  await expect(app.as(id)('session.get')).rejects.toMatchObject(refusal('unauthenticated'));
  await app.sync();
  expect(await app.config(config)).toMatchObject({ status: 'active' });
  await expect(app.as(top)('resellers.update', { id, active: true })).rejects.toMatchObject(fromAbove);
  await app.call('resellers.update', { id, active: true });
  expect(await app.as(id)('resellers.get', { id })).toMatchObject({ active: true });
});

test('a reseller that is moved down still lifts the blocks that it set', async () => {
  const { app, top, second: id, panelId, sell } = await lineOf(2);
  const config = await sell(id);
  const call = app.as(top);
  await call('configs.disable', { id: config });
  await call('panels.unassign', { resellerId: id, panelId });
  await call('resellers.update', { id, active: false, groupId: 3 });
  await call('resellers.suspend', { id });
  await app.call('resellers.update', { id: top, parentId: await app.reseller({ panelId }) });

  await call('resellers.activate', { id });
  await call('panels.assign', { resellerId: id, panelId });
  expect(await call('resellers.update', { id, active: true, groupId: null })).toMatchObject({ active: true });
  expect(await call('configs.enable', { id: config })).toMatchObject({ status: 'active' });
});

test('a reseller that is moved up cannot lift the blocks of its former parent', async () => {
  const { app, top, second, third: id, panelId, sell } = await lineOf(3);
  const config = await sell(id);
  await app.as(top)('configs.disable', { id: config });
  await app.as(top)('panels.unassign', { resellerId: id, panelId });
  await app.as(top)('resellers.update', { id, active: false, groupId: 3 });
  await app.as(top)('resellers.suspend', { id });
  await app.call('resellers.update', { id: second, parentId: null });

  const call = app.as(second);
  for (const lift of [
    () => call('resellers.activate', { id }),
    () => call('resellers.update', { id, active: true }),
    () => call('resellers.update', { id, groupId: null }),
    () => call('panels.assign', { resellerId: id, panelId }),
    () => call('configs.enable', { id: config }),
  ]) {
    await expect(lift()).rejects.toMatchObject(fromAbove);
  }
});
