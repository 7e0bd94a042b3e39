import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { CustomerSaleView } from '../../../contract/methods/customers.ts';
import { money, phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, refuseIfSuspended } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { customerInScope, customerTarget } from '../../kernel/tree/customer.ts';
import { ownerOf } from '../../kernel/tree/tree.ts';
import type { Tx } from '../../kernel/tx.ts';
import { charge } from '../../money/ledger/sales.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

/** Ties an entry to the customer that it was for. */
export const customerSales = new Table<{ id: number; customerId: number; entryId: number; note: string }>(
  'customer_sales',
  {
    id: column.id(),
    customerId: column.reference('customers'),
    entryId: column.reference('entries').unique(),
    note: column.text(),
  },
  { indices: [{ name: 'customer_sales_customer', columns: ['customerId'] }] },
);

const kinds = {
  subscriber_topup: { action: 'customer_topped_up', noun: 'top-up' },
  subscriber_purchase: { action: 'customer_purchased', noun: 'purchase' },
} as const;

/** Books a top-up or a purchase as income. A customer has no wallet, so a top-up leaves no balance to spend later. */
export async function sellToCustomer(
  tx: Tx,
  type: CustomerSaleView['type'],
  { id, amount, note }: Parsed<'customers.purchase'>,
) {
  const customer = await customerInScope(tx, id);
  const owner = await ownerOf(tx.db, customer);
  await refuseIfSuspended(tx, owner);
  const { id: entryId } = await charge(tx, {
    type,
    resellerId: customer.resellerId,
    price: amount,
    note: note ? `${note} · ${customer.name}` : customer.name,
    configId: null,
    planId: null,
  });
  await tx.db.insert(customerSales, { customerId: id, entryId, note });
  await audit(tx, {
    action: kinds[type].action,
    target: customerTarget(customer),
    sentence: phrase('customers.saleBooked', {
      kind: kinds[type].noun,
      amount: money(amount, tx.book),
      name: customer.name,
    }),
    meta: { entryId, amount },
  });
  return { entryId };
}

export async function listSales(tx: Tx, { id, limit, offset }: Parsed<'customers.sales'>) {
  await customerInScope(tx, id, 'subscribers.view_all');
  const sales = sql`customer_sales s JOIN entries e ON e.id = s.entry_id
    WHERE s.customer_id = ${id} AND ${inScope(tx, sql`e.reseller_id`, 'transactions.view_all')}`;
  const rows = await tx.db.all<Omit<CustomerSaleView, 'at'> & { at: number }>(
    sql`SELECT e.id, e.at, e.type, e.amount, s.note,
      EXISTS (SELECT 1 FROM entries WHERE reverses_id = e.id) AS reversed,
      COALESCE((SELECT SUM(amount) FROM entries WHERE refunds_id = e.id), 0) AS refunded
    FROM ${sales} ORDER BY e.id DESC LIMIT ${limit} OFFSET ${offset}`,
    { flags: ['reversed'] },
  );
  return {
    items: rows.map((row) => ({ ...row, at: iso(row.at) })),
    total: await tx.db.number(sql`SELECT COUNT(*) FROM ${sales}`),
  };
}
