import { expect, test } from 'vitest';
import { defaultPermissions, permission, type Permission } from '../../../contract/permissions.ts';
import { refusal, type TestApp } from '../../support/app.ts';
import { lineOf } from './family.ts';

const addGroup = async (app: TestApp, name: string, permissions: Permission[]) =>
  (await app.call('groups.create', { name, permissions })).id;
const allBut = (...left: Permission[]) => defaultPermissions.filter((name) => !left.includes(name));
const permissionsOf = async (app: TestApp, id: number) => (await app.as(id)('session.get')).permissions;

test('a group is made, renamed and deleted, each with an audit row, and its name is unique', async () => {
  const { app } = await lineOf(0);
  const id = await addGroup(app, 'Kiosk', ['configs.renew', 'configs.create', 'configs.renew']);
  await expect(addGroup(app, 'KIOSK', [])).rejects.toMatchObject({ code: 'conflict', field: 'name' });
  await app.call('groups.update', { id, name: 'Stall' });
  expect((await app.call('groups.list', { search: 'stall' })).items).toEqual([
    { id, name: 'Stall', permissions: ['configs.create', 'configs.renew'], resellerCount: 0 },
  ]);
  await app.call('groups.delete', { id });
  expect(await app.actions({ targetType: 'group' })).toEqual([
    'group_created',
    'group_updated',
    'group_deleted',
  ]);
});

test('a group cannot be deleted while a live reseller has it', async () => {
  const { app } = await lineOf(0);
  const groupId = await addGroup(app, 'Kiosk', []);
  const id = await app.reseller({ name: 'Pier', groupId });
  await expect(app.call('groups.delete', { id: groupId })).rejects.toMatchObject(refusal('conflict', /Pier/));
  await app.call('resellers.delete', { id });
  await app.call('groups.delete', { id: groupId });
  expect(await app.call('groups.list', { search: 'Kiosk' })).toMatchObject({ total: 0 });
});

test('an edit of a group holds from the next call, for its holder and everyone below', async () => {
  const { app, top, third, planId } = await lineOf(3);
  const groupId = await addGroup(app, 'Wide', defaultPermissions);
  await app.call('resellers.update', { id: top, groupId });
  await app.as(third)('configs.create', { planId });
  await app.call('groups.update', { id: groupId, permissions: allBut('configs.create') });
  await expect(app.as(third)('configs.create', { planId })).rejects.toMatchObject(
    refusal('forbidden', /configs\.create/),
  );
});

test('a parent gives only a group within its own, and is offered only those', async () => {
  const { app, top, second } = await lineOf(2);
  await app.call('resellers.update', {
    id: top,
    groupId: await addGroup(app, 'Own', allBut('configs.delete')),
  });
  const { items } = await app.as(top)('groups.assignable', { resellerId: second });
  expect(items.map(({ name }) => name)).toEqual(['Own', 'Read only', 'Renewals only']);
  const groupId = await addGroup(app, 'Deleter', ['configs.delete']);
  const refused = { ...refusal('forbidden', /configs\.delete/), field: 'groupId' };
  await expect(app.as(top)('resellers.update', { id: second, groupId })).rejects.toMatchObject(refused);
  await expect(app.as(top)('resellers.create', { username: 'new', groupId })).rejects.toMatchObject(refused);
});

test('a parent may narrow a group from the operator and go back to it, but never swap or clear it for more', async () => {
  const { app, top, second } = await lineOf(2);
  const ceiling = await addGroup(app, 'No deleting', allBut('configs.delete'));
  const narrow = await addGroup(app, 'Narrow', ['configs.renew']);
  const wide = await addGroup(app, 'Wide', defaultPermissions);
  const give = (groupId: number | null) => app.as(top)('resellers.update', { id: second, groupId });
  await app.call('resellers.update', { id: second, groupId: ceiling });

  for (const own of [ceiling, narrow, ceiling]) {
    await give(own);
    for (const groupId of [wide, null]) {
      await expect(give(groupId)).rejects.toMatchObject(
        refusal('forbidden', /No deleting was set from above/),
      );
    }
  }
  expect(await app.as(top)('groups.assignable', { resellerId: second })).toMatchObject({ mayClear: false });
  await app.call('resellers.update', { id: second, groupId: null });
  expect(await permissionsOf(app, second)).toEqual(defaultPermissions);
});

test('a group from above still binds after a swap, and the reseller is told what withholds what', async () => {
  const { app, top, second } = await lineOf(2);
  const given: Permission[] = ['configs.create', 'configs.renew', 'configs.delete'];
  const ceiling = await addGroup(app, 'Ceiling', given);
  await app.call('resellers.update', { id: second, groupId: ceiling });
  await app.as(top)('resellers.update', { id: second, groupId: await addGroup(app, 'Twin', given) });
  await app.call('groups.update', { id: ceiling, permissions: ['configs.create', 'configs.renew'] });
  await app.call('resellers.update', {
    id: top,
    groupId: await addGroup(app, 'Top', allBut('configs.renew')),
  });

  expect(await permissionsOf(app, second)).toEqual(['configs.create']);
  expect(await app.as(second)('groups.effective', { resellerId: second })).toEqual({
    groupName: 'Twin',
    permissions: expect.arrayContaining([
      { name: 'configs.create', withheldBy: null },
      { name: 'configs.renew', withheldBy: 'parent' },
      { name: 'configs.delete', withheldBy: 'group_from_above' },
      { name: 'configs.move', withheldBy: 'group' },
    ]),
  });
  await expect(app.call('groups.delete', { id: ceiling })).rejects.toMatchObject(refusal('conflict'));
});

test("a parent clears a group of its own giving, but not its own parent's", async () => {
  const { app, top, second, third } = await lineOf(3);
  const groupId = await addGroup(app, 'Nothing', []);
  const clear = () => app.as(second)('resellers.update', { id: third, groupId: null });
  await app.as(second)('resellers.update', { id: third, groupId });
  expect(await clear()).toMatchObject({ groupId: null });
  await app.as(top)('resellers.update', { id: third, groupId });
  await expect(clear()).rejects.toMatchObject(refusal('forbidden'));
});

test('view_all widens reading to the whole book, and never writing', async () => {
  const { app, top, planId, sell } = await lineOf(1);
  const id = await sell(top);
  const reader = await app.reseller({ balance: 5000 });
  const call = app.as(reader);
  expect(await call('configs.list')).toMatchObject({ total: 0 });
  await app.call('resellers.update', { id: reader, groupId: await addGroup(app, 'All', permission.options) });

  expect(await call('configs.get', { id })).toMatchObject({ id });
  expect(await call('ledger.list', { resellerId: top })).toMatchObject({ total: 2 });
  for (const write of [
    () => call('configs.disable', { id }),
    () => call('configs.renew', { id }),
    () => call('configs.delete', { id }),
    () => call('configs.create', { resellerId: top, planId }),
    () => call('ledger.withdraw', { resellerId: top, amount: 1 }),
    () => call('ledger.transfer', { resellerId: top, amount: 1 }),
    () => call('resellers.suspend', { id: top }),
  ]) {
    await expect(write()).rejects.toMatchObject(refusal('not_found'));
  }
});
