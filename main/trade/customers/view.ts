import { iso } from '../../../contract/dates.ts';
import { asciiDigits } from '../../../contract/digits.ts';
import type { Parsed } from '../../../contract/methods.ts';
import type { CustomerView } from '../../../contract/methods/customers.ts';
import { ownedWithin, resellerOrCaller } from '../../kernel/access/scope.ts';
import { longList } from '../../kernel/long-list.ts';
import { ownedBy } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sizeOf, type Listing } from '../../platform/store/paging.ts';
import { allOf, sql, unindexed, type Sql, anyOf, everyWord, hasWord } from '../../platform/store/sql.ts';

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
function inPhone(typed: string): Sql | undefined {
  const digits = asciiDigits(typed).replace(/[ -]/g, '');
  const phone = sql`REPLACE(REPLACE(phone, ' ', ''), '-', '')`;
  return digits ? sql`phone <> '' AND ${hasWord(digits, phone)}` : undefined;
}

function matching(search = ''): Sql | undefined {
  const byWords = everyWord(search, (word) =>
    anyOf(hasWord(word, sql`name`, sql`email`, sql`phone`, sql`note`), inPhone(word)),
  );
  return byWords && anyOf(byWords, search.includes(' ') && inPhone(search));
}

const sortColumns = { name: sql`LOWER(name)`, configCount: sql`live_configs`, createdAt: sql`created_at` };

async function listingOf(tx: Tx, input: Parsed<'customers.list'>): Promise<Listing> {
  const isListed = sql`deleted_at IS NULL`;
  const owned = await ownersOf(tx, input);
  return {
    from: sql`customers c`,
    id: sql`id`,
    where: allOf(isListed, owned),
    walk: allOf(isListed, unindexed(owned)),
    sortKey: sortColumns[input.sort ?? 'name'],
    descending: input.descending ?? false,
    size: await sizeOf(tx.db, sql`customers`),
  };
}

export const listCustomers = longList({ listingOf, matching, itemsOf: selectViews });
