import { Refusal } from '../../../contract/errors.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, type ViewAll } from '../../kernel/access/scope.ts';
import type { AuditTarget } from '../../kernel/audit/audit.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** What was asked for. Its progress is read from its configs, so the two cannot disagree. */
export interface Order {
  id: number;
  resellerId: number | null;
  planId: number;
  panelId: number | null;
  quantity: number;
  unitPrice: number;
  createdAt: number;
}

export const orders = new Table<Order>(
  'orders',
  {
    id: column.id(),
    resellerId: column.reference('resellers').nullable(),
    planId: column.reference('plans'),
    panelId: column.reference('panels').nullable(),
    quantity: column.integer(),
    unitPrice: column.bigint(),
    createdAt: column.bigint(),
  },
  {
    indices: [
      { name: 'orders_reseller', columns: ['resellerId'] },
      { name: 'orders_by_age', columns: ['createdAt'] },
      { name: 'orders_by_quantity', columns: ['quantity'] },
      { name: 'orders_by_total', synchronize: false },
      { name: 'orders_plan', columns: ['planId'] },
    ],
  },
);

export function orderTarget({ id, resellerId }: Order): AuditTarget {
  return { type: 'order', id, resellerId };
}

export async function orderInScope(tx: Tx, id: number, viewAll?: ViewAll): Promise<Order> {
  const order = await tx.db.first(orders, sql`id = ${id} AND ${inScope(tx, sql`reseller_id`, viewAll)}`);
  if (!order) throw new Refusal('not_found', phrase('orders.missing', { id }));
  return order;
}
