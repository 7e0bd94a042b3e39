import { expect, test, vi } from 'vitest';
import { announced } from '../../support/announced.ts';
import { openTestApp, refusal } from '../../support/app.ts';

async function family() {
  const app = await openTestApp();
  const parent = await app.reseller({ username: 'harbor', name: 'Harbor Net', balance: 10_000 });
  const child = await app.reseller({ username: 'pier', parentId: parent });
  return { app, parent, child, sibling: await app.reseller({ username: 'summit' }) };
}

test('a reseller sees itself and what is below it, and its parent only as a name', async () => {
  const { app, parent, child, sibling } = await family();
  expect((await app.as(parent)('resellers.list')).items.map(({ id }) => id)).toEqual([parent, child]);
  expect(await app.as(child)('resellers.get', { id: child })).toMatchObject({
    parentId: null,
    parentName: 'Harbor Net',
  });
  for (const id of [parent, sibling, 99]) {
    await expect(app.as(child)('resellers.get', { id })).rejects.toMatchObject(refusal('not_found'));
    await expect(app.as(child)('ledger.withdraw', { resellerId: id, amount: 1 })).rejects.toMatchObject(
      refusal('not_found'),
    );
  }
});

test('acting as a reseller has its limits, and the audit log names both', async () => {
  const { app, parent, child, sibling } = await family();
  await app.actingAs(parent)('ledger.transfer', { resellerId: child, amount: 10_000 });
  await expect(app.actingAs(parent)('resellers.get', { id: sibling })).rejects.toMatchObject(
    refusal('not_found'),
  );
  await expect(app.actingAs(parent)('ledger.reverse', { entryId: 1 })).rejects.toMatchObject(
    refusal('forbidden'),
  );
  expect((await app.call('audit.list', { limit: 1 })).items).toMatchObject([
    { actor: 'operator', actedAs: 'harbor', sentence: 'Transferred $100.00 from Harbor Net to pier' },
  ]);
});

test('a username is unique whatever its case, and the tree stops at its depth', async () => {
  const { app, child } = await family();
  await expect(app.reseller({ username: 'HARBOR' })).rejects.toMatchObject(refusal('conflict', /taken/));
  await expect(app.reseller({ parentId: child })).rejects.toMatchObject(
    refusal('max_depth', /max depth reached/),
  );
});

test('a reseller whose funding is refused is not created', async () => {
  const { app, parent } = await family();
  await expect(
    app.as(parent)('resellers.create', { username: 'kiosk', funding: { amount: 10_001 } }),
  ).rejects.toMatchObject(refusal('insufficient_funds'));
  expect(await app.call('resellers.list', { search: 'kiosk' })).toMatchObject({ total: 0 });
});

test('the audit log names a changed contact field or password without its value', async () => {
  const { app, child } = await family();
  await app.call('resellers.update', { id: child, email: 'pier@sample.example', password: 'sample-secret' });
  const log = JSON.stringify(await app.call('audit.list'));
  expect(log).toMatch(/Changed the email, password of pier/);
  expect(log).not.toMatch(/sample\.example|sample-secret|\$2b\$/);
});

test('a change is announced to those whose scope it is in, and to nobody else', async () => {
  const { app, parent, child, sibling } = await family();
  const listeners = [null, parent, child, sibling].map((resellerId) => {
    const onChange = vi.fn();
    app.core.subscribe({ resellerId }, onChange);
    return onChange;
  });
  await announced(app.core, () => app.call('ledger.transfer', { resellerId: child, amount: 5 }));
  expect(listeners.map(({ mock }) => mock.calls.length)).toEqual([1, 1, 1, 0]);
});
