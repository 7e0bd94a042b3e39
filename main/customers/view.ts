import { iso } from '../../contract/dates.ts';
import type { Parsed } from '../../contract/methods.ts';
import type { CustomerView } from '../../contract/methods/customers.ts';
import { asciiDigits } from '../../contract/numbers.ts';
import { LIVE } from '../configs/config.ts';
import type { Tx } from '../core/tx.ts';
import { ownedWithin, resellerOrCaller } from '../resellers/scope.ts';
import { allOf, contains, orderBy, sql, type Sql } from '../store/sql.ts';

async function selectViews(tx: Tx, rest: Sql): Promise<CustomerView[]> {
  const rows = await tx.db.all<Omit<CustomerView, 'createdAt'> & { createdAt: number }>(sql`
    SELECT id, reseller_id, name, email, phone, note, created_at,
      (SELECT r.name FROM resellers r WHERE r.id = c.reseller_id) AS reseller_name,
      (SELECT COUNT(*) FROM configs WHERE customer_id = c.id AND status IN ${LIVE}) AS config_count,
      (SELECT COUNT(*) FROM configs WHERE customer_id = c.id AND status = 'active') AS active_config_count
    FROM customers c WHERE ${rest}`);
  return rows.map((row) => ({ ...row, createdAt: iso(row.createdAt) }));
}

export async function customerView(tx: Tx, { id }: { id: number }): Promise<CustomerView> {
  const [view] = await selectViews(tx, sql`id = ${id}`);
  if (!view) throw new Error(`Customer ${id} has no view.`);
  return view;
}

async function ownedBy(tx: Tx, { resellerId, ownOnly }: Parsed<'customers.list'>): Promise<Sql> {
  if (!ownOnly) return ownedWithin(tx, sql`reseller_id`, resellerId, 'subscribers.view_all');
  const owner = await resellerOrCaller(tx, resellerId);
  return owner ? sql`reseller_id = ${owner.id}` : sql`reseller_id IS NULL`;
}

/** A phone number is found however it was spaced, and whichever digits the search is typed in. */
function matching(search: string | undefined): Sql | undefined {
  const inText = contains(search, sql`name`, sql`email`, sql`phone`, sql`note`);
  const digits = asciiDigits(search ?? '').replace(/[ -]/g, '');
  const inPhone = contains(digits, sql`REPLACE(REPLACE(phone, ' ', ''), '-', '')`);
  return inText && sql`${inText} OR ${inPhone ?? false}`;
}

const sortColumns = { name: sql`LOWER(name)`, configCount: sql`config_count`, createdAt: sql`created_at` };

export async function listCustomers(tx: Tx, input: Parsed<'customers.list'>) {
  const where = allOf(sql`deleted_at IS NULL`, await ownedBy(tx, input), matching(input.search));
  const order = orderBy([sortColumns[input.sort ?? 'name'], sql`id`], input.descending ?? false);
  return {
    items: await selectViews(tx, sql`${where} ORDER BY ${order} LIMIT ${input.limit} OFFSET ${input.offset}`),
    total: await tx.db.number(sql`SELECT COUNT(*) FROM customers WHERE ${where}`),
  };
}
