import { defaultPermissions, permission, type Permission } from '../../contract/permissions.ts';
import type { Db } from '../store/db.ts';
import { sql } from '../store/sql.ts';
import type { Table } from '../store/table.ts';
import type { Chain } from './reseller.ts';

export interface Group {
  id: number;
  name: string;
  permissions: Permission[];
}

export const groups: Table<Group> = { name: 'permission_groups', json: ['permissions'] };

export const startingGroups: Omit<Group, 'id'>[] = [
  {
    name: 'Seller',
    permissions: defaultPermissions.filter((name) => !/^(resellers|transactions)\./.test(name)),
  },
  { name: 'Renewals only', permissions: ['configs.renew', 'configs.add_traffic', 'configs.edit'] },
  { name: 'Read only', permissions: ['resellers.view'] },
  { name: 'Auditor', permissions: ['resellers.view', 'transactions.view_all', 'subscribers.view_all'] },
];

/** A child never has more than its parent, so a permission must be granted at every link. */
export async function permissionsOf(db: Db, chain: Chain): Promise<Permission[]> {
  const ids = chain.flatMap((reseller) => reseller.groupId ?? []);
  const found = ids.length === 0 ? [] : await db.select(groups, sql`id IN ${ids}`);
  const granted = chain.map(
    ({ groupId }) => found.find(({ id }) => id === groupId)?.permissions ?? defaultPermissions,
  );
  return permission.options.filter((name) => granted.every((permissions) => permissions.includes(name)));
}
