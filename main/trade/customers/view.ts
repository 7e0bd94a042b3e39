import { iso } from '../../../contract/dates.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { CustomerView } from '../../../contract/methods/customers.ts';
import { asciiDigits } from '../../../contract/numbers.ts';
import type { Tx } from '../../kernel/tx.ts';
import { ownedBy } from '../../kernel/tree/reseller.ts';
import { ownedWithin, resellerOrCaller } from '../../kernel/access/scope.ts';
import { findPage, sizeOf } from '../../platform/store/paging.ts';
import { allOf, contains, orderBy, sql, unindexed, type Sql } from '../../platform/store/sql.ts';

async function selectViews(tx: Tx, rest: Sql): Promise<CustomerView[]> {
  const rows = await tx.db.all<Omit<CustomerView, 'createdAt'> & { createdAt: number }>(sql`
    SELECT id, reseller_id, name, email, phone, note, created_at,
      (SELECT r.name FROM resellers r WHERE r.id = c.reseller_id) AS reseller_name,
      live_configs AS config_count,
      (SELECT COUNT(*) FROM configs WHERE customer_id = c.id AND ${unindexed(sql`status = 'active'`)}) AS active_config_count
    FROM customers c WHERE ${rest}`);
  return rows.map((row) => ({ ...row, createdAt: iso(row.createdAt) }));
}

export async function customerView(tx: Tx, { id }: { id: number }): Promise<CustomerView> {
  const [view] = await selectViews(tx, sql`id = ${id}`);
  if (!view) throw new Error(`Customer ${id} has no view.`);
  return view;
}

async function ownersOf(tx: Tx, { resellerId, ownOnly }: Parsed<'customers.list'>): Promise<Sql> {
  if (!ownOnly) return ownedWithin(tx, sql`reseller_id`, resellerId, 'subscribers.view_all');
  return ownedBy((await resellerOrCaller(tx, resellerId))?.id ?? null);
}

/** A phone number is found however it was spaced, and whichever digits the search is typed in. */
function searchOf(search: string | undefined) {
  const inText = contains(search, sql`name`, sql`email`, sql`phone`, sql`note`);
  if (!search || !inText) return undefined;
  const digits = asciiDigits(search).replace(/[ -]/g, '');
  const inPhone = contains(digits, sql`REPLACE(REPLACE(phone, ' ', ''), '-', '')`);
  const matches = sql`${inText} OR (phone <> '' AND (${inPhone ?? false}))`;
  return {
    matches,
  };
}

const sortColumns = { name: sql`LOWER(name)`, configCount: sql`live_configs`, createdAt: sql`created_at` };

export async function listCustomers(tx: Tx, input: Parsed<'customers.list'>) {
  const isListed = sql`deleted_at IS NULL`;
  const owned = await ownersOf(tx, input);
  const rows = { from: sql`customers c`, id: sql`id`, where: allOf(isListed, owned) };
  const found = searchOf(input.search);
  const { sort = 'name' } = input;
  const { rest, count } = await findPage(
    tx.db,
    {
      ...rows,
      where: allOf(rows.where, found?.matches),
      walk: allOf(isListed, unindexed(owned), found?.matches),
      order: orderBy([sortColumns[sort], sql`id`], input.descending ?? false),
      size: await sizeOf(tx.db, sql`customers`),
      isCostly: found !== undefined,
    },
    input,
  );
  return { items: await selectViews(tx, rest), ...count };
}
