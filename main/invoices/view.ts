import { iso } from '../../contract/dates.ts';
import { Refusal } from '../../contract/errors.ts';
import type { Parsed } from '../../contract/methods.ts';
import { invoiceKind, type InvoiceView } from '../../contract/methods/invoices.ts';
import { withinDays } from '../books/book.ts';
import type { Tx } from '../core/tx.ts';
import { inScope, ownedWithin } from '../resellers/scope.ts';
import { findPage, sizeOf } from '../store/paging.ts';
import { allOf, contains, equals, orderBy, sql, unindexed, type Sql } from '../store/sql.ts';
import { numberOf, series, type Invoice } from './invoice.ts';

type Found = Invoice & Omit<InvoiceView, keyof Invoice | 'at'> & { at: number };

const withEntries = sql`invoices i JOIN entries e ON e.id = i.entry_id`;

async function select(tx: Tx, rest: Sql): Promise<InvoiceView[]> {
  const rows = await tx.db.all<Found>(sql`
    SELECT i.*, e.reseller_id, e.type, e.at, e.amount, e.paid_by, e.note,
      (SELECT id FROM entries WHERE reverses_id = e.id) AS voided_by_id
    FROM ${withEntries} WHERE ${rest}`);
  return rows.map((row) => ({ ...row, number: numberOf(row), at: iso(row.at), issuedAt: iso(row.issuedAt) }));
}

export async function invoiceInScope(tx: Tx, id: number): Promise<InvoiceView> {
  const [found] = await select(tx, allOf(sql`i.id = ${id}`, inScope(tx, sql`e.reseller_id`)));
  if (!found) throw new Refusal('not_found', `There is no invoice or receipt ${id}.`);
  return found;
}

/** Finds a name, a note, or a number typed as `INV-000042`, `inv 42` or `42`. */
function matching(search: string | undefined): Sql | undefined {
  const inWords = contains(search, sql`i.recipient`, sql`e.note`);
  const [, prefix, digits] = /^([A-Z]*)[- ]?(\d{1,9})$/.exec(search?.toUpperCase() ?? '') ?? [];
  const kind = invoiceKind.options.find((each) => series[each].prefix === prefix);
  if (!inWords || !digits || (prefix && !kind)) return inWords;
  return sql`${inWords} OR ${allOf(sql`i.number = ${Number(digits)}`, equals(sql`i.kind`, kind))}`;
}

export async function listInvoices(tx: Tx, input: Parsed<'invoices.list'>) {
  const owned = await ownedWithin(tx, sql`e.reseller_id`, input.resellerId);
  const isScoped = tx.caller.reseller !== null || input.resellerId !== undefined;
  const keys = input.sort === 'amount' ? [sql`e.amount`, sql`i.id`] : [sql`i.id`];
  const needsEntries = isScoped || Boolean(input.search) || input.sort === 'amount';
  const { rest, count } = await findPage(
    tx.db,
    {
      from: needsEntries ? withEntries : sql`invoices i`,
      id: sql`i.id`,
      where: allOf(
        unindexed(owned),
        input.kind && unindexed(sql`i.kind = ${input.kind}`),
        equals(sql`i.entry_id`, input.entryId),
        withinDays(tx.book, sql`i.issued_at`, input),
        matching(input.search),
      ),
      order: orderBy(keys, input.descending ?? true),
      size: await sizeOf(tx.db, sql`invoices`),
      isCostly: needsEntries,
    },
    input,
  );
  return { items: await select(tx, rest), ...count };
}
