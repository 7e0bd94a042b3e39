import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { permission, type Permission } from '../../../contract/permissions.ts';
import type { AuditAction } from '../../../contract/phrases/actions.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { findGroup, groupIdsOf, groups, type Group } from '../../kernel/tree/group.ts';
import { resellers } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { allOf, contains, sql } from '../../platform/store/sql.ts';

const MAX_GROUPS = 200;

const inOrder = (chosen: Permission[]) => permission.options.filter((name) => chosen.includes(name));

async function checkNameIsFree(tx: Tx, name: string, exceptId = 0): Promise<void> {
  const others = await tx.db.select(groups, sql`id <> ${exceptId}`);
  if (others.some((other) => other.name.toLowerCase() === name.toLowerCase())) {
    throw new Refusal('conflict', phrase('resellers.groupNameTaken', { name }), 'name');
  }
}

async function holdersOf(tx: Tx) {
  const all = await tx.db.select(resellers, sql`deleted_at IS NULL AND given_groups <> '[]' ORDER BY id`);
  return ({ id }: Group) => all.filter((reseller) => groupIdsOf(reseller).includes(id));
}

/** Any reseller may give a group to its children, so a change to one refreshes every screen. */
function auditGroup(
  tx: Tx,
  { id }: Group,
  action: AuditAction,
  sentence: Phrase,
  meta: object,
): Promise<void> {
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
    throw new Refusal('limit_reached', phrase('resellers.tooManyGroups', { max: MAX_GROUPS }));
  }
  await checkNameIsFree(tx, input.name);
  const after = { name: input.name, permissions: inOrder(input.permissions) };
  const group = await tx.db.insert(groups, after);
  await auditGroup(tx, group, 'group_created', phrase('resellers.groupAdded', { name: group.name }), {
    after,
  });
  return group;
}

export async function updateGroup(tx: Tx, { id, name, permissions }: Parsed<'groups.update'>) {
  const group = await findGroup(tx.db, id);
  if (name !== undefined) await checkNameIsFree(tx, name, id);
  const changes = { name, permissions: permissions && inOrder(permissions) };
  const edit = describeEdit(group, changes);
  if (edit.changed.length === 0) return group;
  await tx.db.update(groups, group, changes);
  const sentence = phrase('resellers.groupChanged', { changed: edit.changed, name: group.name });
  await auditGroup(tx, group, 'group_updated', sentence, edit);
  return group;
}

/** A reseller without a group has nearly every permission, so deleting a group in use would give its holders more. */
export async function deleteGroup(tx: Tx, { id }: { id: number }) {
  const group = await findGroup(tx.db, id);
  const [holder, ...others] = (await holdersOf(tx))(group);
  if (holder) {
    throw new Refusal(
      'conflict',
      others.length === 0
        ? phrase('resellers.groupInUse', { group: group.name, holder: holder.name })
        : phrase('resellers.groupInUseBySeveral', {
            group: group.name,
            holder: holder.name,
            others: others.length,
          }),
    );
  }
  await tx.db.run(sql`UPDATE resellers SET group_id = NULL WHERE group_id = ${id}`);
  await tx.db.delete(groups, group);
  const before = { name: group.name, permissions: group.permissions };
  await auditGroup(tx, group, 'group_deleted', phrase('resellers.groupDeleted', { name: group.name }), {
    before,
  });
  return {};
}
