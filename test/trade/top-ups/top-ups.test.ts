import { expect, test } from 'vitest';
import { openTestApp, refusal } from '../../support/app.ts';

async function family() {
  const app = await openTestApp();
  const parentId = await app.reseller({ name: 'Harbor', balance: 10_000 });
  const childId = await app.reseller({ name: 'Pier', parentId });
  const balances = async () => [(await app.wallet(parentId)).balance, (await app.wallet(childId)).balance];
  return { app, parentId, childId, balances, parent: app.as(parentId), child: app.as(childId) };
}

test('the parent approves from its own wallet, and the line carries the reference', async () => {
  const { parent, child, balances } = await family();
  const { id } = await child('topUps.request', { amount: 4000, note: 'Slip 77' });
  expect(await balances()).toEqual([10_000, 0]);
  const { entryId, ...approved } = await parent('topUps.approve', { id });
  expect(approved).toMatchObject({ status: 'approved', decidedBy: 'Harbor', callerDecides: false });
  expect(await balances()).toEqual([6000, 4000]);
  expect((await child('ledger.list')).items).toMatchObject([{ entryId, type: 'transfer', note: 'Slip 77' }]);
});

test('approvals at the same moment post one entry', async () => {
  const { app, parent, child, balances } = await family();
  const { id } = await child('topUps.request', { amount: 4000 });
  const outcomes = await Promise.allSettled(
    [parent, app.call, parent].map((call) => call('topUps.approve', { id })),
  );
  expect(outcomes.filter(({ status }) => status === 'rejected')).toMatchObject([
    { reason: refusal('conflict', /already approved/) },
    { reason: refusal('conflict', /already approved/) },
  ]);
  expect((await child('ledger.list')).total).toBe(1);
  expect((await balances())[1]).toBe(4000);
});

test('only the operator says how it was paid', async () => {
  const { app, parent, child, childId } = await family();
  const approval = {
    id: (await child('topUps.request', { amount: 4000 })).id,
    paidBy: 'on_account',
  } as const;
  await expect(parent('topUps.approve', approval)).rejects.toMatchObject(refusal('forbidden', /paidBy/));
  await app.call('topUps.approve', approval);
  expect(await app.wallet(childId)).toMatchObject({ balance: 4000, owed: 4000 });
});

test('a request that the parent cannot pay keeps waiting', async () => {
  const { parent, child, balances } = await family();
  const { id } = await child('topUps.request', { amount: 10_001 });
  await expect(parent('topUps.approve', { id })).rejects.toMatchObject(refusal('insufficient_funds'));
  expect((await parent('topUps.list')).items).toMatchObject([{ status: 'waiting', callerDecides: true }]);
  expect(await balances()).toEqual([10_000, 0]);
});

test('a declined or withdrawn request cannot be approved', async () => {
  const { parent, child, balances } = await family();
  const first = await child('topUps.request', { amount: 100 });
  const second = await child('topUps.request', { amount: 200 });
  await parent('topUps.decline', { id: first.id, reason: 'Nothing arrived' });
  await child('topUps.withdraw', { id: second.id });
  for (const { id } of [first, second]) {
    await expect(parent('topUps.approve', { id })).rejects.toMatchObject(refusal('conflict'));
  }
  expect((await child('topUps.list')).items).toMatchObject([
    { status: 'withdrawn' },
    { status: 'declined', reason: 'Nothing arrived' },
  ]);
  expect(await balances()).toEqual([10_000, 0]);
});

test('a grandparent sees a request but does not decide it', async () => {
  const { app, parent, childId } = await family();
  await app.call('settings.set', { key: 'reseller.max_depth', value: 3 });
  const grandchild = app.as(await app.reseller({ parentId: childId }));
  const { id } = await grandchild('topUps.request', { amount: 100 });
  expect((await parent('topUps.list')).items).toMatchObject([{ id, callerDecides: false }]);
  await expect(parent('topUps.approve', { id })).rejects.toMatchObject(refusal('forbidden'));
  await expect(parent('topUps.decline', { id })).rejects.toMatchObject(refusal('forbidden'));
});

test('three requests wait at most, and twenty are made in an hour', async () => {
  const { child } = await family();
  const ask = () => child('topUps.request', { amount: 100 });
  for (let count = 0; count < 17; count++) await child('topUps.withdraw', { id: (await ask()).id });
  const [{ id }] = await Promise.all([ask(), ask(), ask()]);
  await expect(ask()).rejects.toMatchObject(refusal('limit_reached'));
  await child('topUps.withdraw', { id });
  await expect(ask()).rejects.toMatchObject(refusal('too_many_requests'));
});

test('a suspended reseller asks and is funded, but approves nothing', async () => {
  const { app, parent, child, parentId, balances } = await family();
  await app.call('resellers.suspend', { id: parentId });
  await app.call('topUps.approve', { id: (await parent('topUps.request', { amount: 500 })).id });
  const { id } = await child('topUps.request', { amount: 100 });
  await expect(parent('topUps.approve', { id })).rejects.toMatchObject(refusal('suspended'));
  expect(await balances()).toEqual([10_500, 0]);
});

test("a request needs the attention of the asker's parent, until the asker is deleted", async () => {
  const { app, parent, child, childId } = await family();
  const own = await parent('topUps.request', { amount: 100 });
  const { id } = await child('topUps.request', { amount: 100 });
  const attention = async (call: typeof child) => (await call('dashboard.get')).attention;
  const kind = 'top_up_requests';
  expect(await attention(app.call)).toEqual([{ kind, count: 1, examples: [{ id: own.id, name: 'Harbor' }] }]);
  expect(await attention(parent)).toEqual([{ kind, count: 1, examples: [{ id, name: 'Pier' }] }]);
  expect(await attention(child)).toEqual([]);
  await app.call('resellers.delete', { id: childId });
  expect(await attention(parent)).toEqual([]);
});
