import { Refusal } from '../../../contract/errors.ts';
import type { WithheldBy } from '../../../contract/methods/groups.ts';
import { defaultPermissions, permission, type Permission } from '../../../contract/permissions.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import type { Chain, Reseller } from './reseller.ts';

export interface Group {
  id: number;
  name: string;
  permissions: Permission[];
}

export const groups = new Table<Group>('permission_groups', {
  id: column.id(),
  name: column.text().unique(),
  permissions: column.json(),
});

export const startingGroups: Omit<Group, 'id'>[] = [
  {
    name: 'Seller',
    permissions: defaultPermissions.filter((name) => !/^(resellers|transactions)\./.test(name)),
  },
  { name: 'Renewals only', permissions: ['configs.renew', 'configs.add_traffic', 'configs.edit'] },
  { name: 'Read only', permissions: ['resellers.view'] },
  { name: 'Auditor', permissions: ['resellers.view', 'transactions.view_all', 'subscribers.view_all'] },
];

export async function findGroup(db: Db, id: number, field?: string): Promise<Group> {
  const group = await db.first(groups, sql`id = ${id}`);
  if (!group) throw new Refusal('not_found', phrase('access.noGroup', { id }), field);
  return group;
}

export function groupIdsOf({ givenGroups }: Reseller): number[] {
  return givenGroups.map(({ groupId }) => groupId);
}

/**
 * What the last reseller of a chain may do.
 * A child never has more than its parent, so all in the chain must have it.
 */
export async function explainPermissions(db: Db, chain: Chain) {
  const ids = chain.flatMap(groupIdsOf);
  const found = ids.length === 0 ? [] : await db.select(groups, sql`id IN ${ids}`);
  const groupOf = (groupId?: number | null) => found.find(({ id }) => id === groupId);

  function withheldAt(member: Reseller, name: Permission): WithheldBy | null {
    const lacks = (groupId: number | null) =>
      !(groupOf(groupId)?.permissions ?? defaultPermissions).includes(name);
    if (lacks(member.groupId)) return 'group';
    return groupIdsOf(member).some(lacks) ? 'group_from_above' : null;
  }
  function withheldBy(name: Permission): WithheldBy | null {
    const reasons = chain.map((member) => withheldAt(member, name));
    return reasons.at(-1) ?? (reasons.some(Boolean) ? 'parent' : null);
  }
  return {
    groupName: groupOf(chain.at(-1)?.groupId)?.name ?? null,
    permissions: permission.options.map((name) => ({ name, withheldBy: withheldBy(name) })),
  };
}

export async function permissionsOf(db: Db, chain: Chain): Promise<Permission[]> {
  const { permissions } = await explainPermissions(db, chain);
  return permissions.flatMap(({ name, withheldBy }) => (withheldBy ? [] : name));
}
