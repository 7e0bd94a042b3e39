import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { inScope, type ViewAll } from '../access/scope.ts';
import type { AuditTarget } from '../audit/audit.ts';
import type { Tx } from '../tx.ts';

export interface Customer {
  id: number;
  /** Null for the operator's own. */
  resellerId: number | null;
  name: string;
  email: string;
  phone: string;
  note: string;
  createdAt: number;
  deletedAt: number | null;
  /** Kept by triggers, so it is never written from here. */
  readonly liveConfigs?: number;
}

export const customers = new Table<Customer>(
  'customers',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    name: column.text(),
    email: column.text(),
    phone: column.text(),
    note: column.text(),
    createdAt: column.bigint(),
    deletedAt: column.bigint().nullable(),
    liveConfigs: column.integer().default(0),
  },
  {
    indices: [
      { name: 'customers_by_name', synchronize: false },
      { name: 'customers_by_age', columns: ['createdAt', 'id', 'resellerId'], where: 'deleted_at IS NULL' },
      {
        name: 'customers_by_configs',
        columns: ['liveConfigs', 'id', 'resellerId'],
        where: 'deleted_at IS NULL',
      },
      { name: 'customers_reseller', columns: ['resellerId', 'deletedAt'] },
    ],
  },
);

export function customerTarget({ id, resellerId }: Customer): AuditTarget {
  return { type: 'customer', id, resellerId };
}

/** An id outside the caller's subtree is refused as not found, so that the caller cannot tell that it exists. */
export async function customerInScope(tx: Tx, id: number, viewAll?: ViewAll): Promise<Customer> {
  const customer = await tx.db.first(
    customers,
    sql`id = ${id} AND deleted_at IS NULL AND ${inScope(tx, sql`reseller_id`, viewAll)}`,
  );
  if (!customer) throw new Refusal('not_found', phrase('access.noCustomer', { id }), 'customerId');
  return customer;
}

/** Checks that the customer belongs to the config's owner. */
export async function checkCustomer(
  tx: Tx,
  id: number | null | undefined,
  ownerId: number | null,
): Promise<void> {
  if (id === undefined || id === null) return;
  const customer = await customerInScope(tx, id);
  if (customer.resellerId !== ownerId) {
    throw new Refusal('conflict', phrase('access.othersCustomer', { name: customer.name }), 'customerId');
  }
}
