import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { permission, type Permission } from '../../../contract/permissions.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit, fieldList } from '../../kernel/audit/edit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, contains, sql } from '../../platform/store/sql.ts';
import { findGroup, groupIdsOf, groups, type Group } from '../../kernel/tree/group.ts';
import { resellers } from '../../kernel/tree/reseller.ts';

const MAX_GROUPS = 200;

const inOrder = (chosen: Permission[]) => permission.options.filter((name) => chosen.includes(name));

async function checkNameIsFree(tx: Tx, name: string, exceptId = 0): Promise<void> {
  const others = await tx.db.select(groups, sql`id <> ${exceptId}`);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Refusal('conflict', `There is already a group named "${name}".`, 'name');
  }
}

async function holdersOf(tx: Tx) {
  const all = await tx.db.select(resellers, sql`deleted_at IS NULL AND given_groups <> '[]' ORDER BY id`);
  return ({ id }: Group) => all.filter((reseller) => groupIdsOf(reseller).includes(id));
}

/** Any reseller may be offered a group for its children, so every screen is out of date. */
function record(tx: Tx, { id }: Group, action: string, sentence: string, meta: object): Promise<void> {
  tx.effects.changed.add('everyone');
  return audit(tx, { action, target: { type: 'group', id }, sentence, meta });
}

export async function listGroups(tx: Tx, input: Parsed<'groups.list'>) {
  const where = allOf(contains(input.search, sql`name`));
  const { items, total } = await tx.db.page(groups, where, sql`LOWER(name), id`, input);
  const holders = await holdersOf(tx);
  return { items: items.map((group) => ({ ...group, resellerCount: holders(group).length })), total };
}

export async function createGroup(tx: Tx, input: Parsed<'groups.create'>): Promise<Group> {
  if ((await tx.db.number(sql`SELECT COUNT(*) FROM permission_groups`)) >= MAX_GROUPS) {
    throw new Refusal('limit_reached', `There can be at most ${MAX_GROUPS} permission groups.`);
  }
  await checkNameIsFree(tx, input.name);
  const after = { name: input.name, permissions: inOrder(input.permissions) };
  const group = await tx.db.insert(groups, after);
  await record(tx, group, 'group_created', `Added the permission group ${group.name}`, { after });
  return group;
}

export async function updateGroup(tx: Tx, { id, name, permissions }: Parsed<'groups.update'>) {
  const group = await findGroup(tx.db, id);
  if (name !== undefined) await checkNameIsFree(tx, name, id);
  const changes = { name, permissions: permissions && inOrder(permissions) };
  const edit = describeEdit(group, changes);
  if (edit.changed.length === 0) return group;
  await tx.db.update(groups, group, changes);
  const sentence = `Changed the ${fieldList(edit.changed)} of the group ${group.name}`;
  await record(tx, group, 'group_updated', sentence, edit);
  return group;
}

/** No group means nearly every permission, so deleting one in use would widen its holders. */
export async function deleteGroup(tx: Tx, { id }: { id: number }) {
  const group = await findGroup(tx.db, id);
  const [holder, ...others] = (await holdersOf(tx))(group);
  if (holder) {
    const who = others.length === 0 ? holder.name : `${holder.name} and ${others.length} more`;
    throw new Refusal('conflict', `${group.name} is in use. First give another group to ${who}.`);
  }
  await tx.db.run(sql`UPDATE resellers SET group_id = NULL WHERE group_id = ${id}`);
  await tx.db.delete(groups, group);
  const before = { name: group.name, permissions: group.permissions };
  await record(tx, group, 'group_deleted', `Deleted the permission group ${group.name}`, { before });
  return {};
}
