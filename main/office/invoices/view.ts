import { iso } from '../../../contract/dates.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { invoiceKind, type InvoiceView } from '../../../contract/methods/invoices.ts';
import { asciiDigits } from '../../../contract/numbers.ts';
import { withinDays } from '../../kernel/book/book.ts';
import type { Tx } from '../../kernel/tx.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import { findPage, sizeOf } from '../../platform/store/paging.ts';
import { allOf, contains, equals, orderBy, sql, unindexed, type Sql } from '../../platform/store/sql.ts';
import { numberOf, series, type Invoice } from './invoice.ts';

type Found = Invoice & Omit<InvoiceView, keyof Invoice | 'at'> & { at: number };

const withEntries = sql`invoices i JOIN entries e ON e.id = i.entry_id`;

async function select(tx: Tx, rest: Sql): Promise<InvoiceView[]> {
  const rows = await tx.db.all<Found>(sql`
    SELECT i.id, i.kind, i.number, i.entry_id, i.issuer, i.recipient, i.issued_at,
      e.reseller_id, e.type, e.at, e.amount, e.paid_by, e.note,
      (SELECT id FROM entries WHERE reverses_id = e.id) AS voided_by_id
    FROM ${withEntries} WHERE ${rest}`);
  return rows.map((row) => ({ ...row, number: numberOf(row), at: iso(row.at), issuedAt: iso(row.issuedAt) }));
}

export async function invoiceInScope(tx: Tx, id: number): Promise<InvoiceView> {
  const [found] = await select(tx, allOf(sql`i.id = ${id}`, inScope(tx, sql`e.reseller_id`)));
  if (!found) throw new Refusal('not_found', `There is no invoice or receipt ${id}.`);
  return found;
}

/** A number may be typed as `INV-000042`, `inv 42` or `42`. */
function numbered(search: string): Sql {
  const [, prefix, digits] = /^([A-Z]*)[- ]?(\d{1,9})$/.exec(asciiDigits(search).toUpperCase()) ?? [];
  const kinds = invoiceKind.options.filter((each) => !prefix || series[each].prefix === prefix);
  return sql`i.kind IN ${digits ? kinds : []} AND i.number = ${Number(digits ?? 0)}`;
}

/** Finds a name, a note or a number. */
function searchOf(search: string | undefined) {
  const inWords = contains(search, sql`i.recipient`, sql`(SELECT note FROM entries WHERE id = i.entry_id)`);
  if (!search || !inWords) return undefined;
  return {
    matches: unindexed(sql`${inWords} OR (${numbered(search)})`),
  };
}

export async function listInvoices(tx: Tx, input: Parsed<'invoices.list'>) {
  const dated = withinDays(tx.book, sql`i.issued_at`, input);
  const filters = allOf(
    await ownedWithin(tx, sql`i.reseller_id`, input.resellerId),
    input.kind && unindexed(sql`i.kind = ${input.kind}`),
    equals(sql`i.entry_id`, input.entryId),
  );
  const rows = { from: sql`invoices i`, id: sql`i.id`, where: allOf(filters, dated) };
  const found = searchOf(input.search);
  const keys = input.sort === 'amount' ? [sql`i.amount`, sql`i.id`] : [sql`i.id`];
  const { rest, count } = await findPage(
    tx.db,
    {
      ...rows,
      where: allOf(rows.where, found?.matches),
      walk: allOf(unindexed(filters), dated, found?.matches),
      order: orderBy(keys, input.descending ?? true),
      size: await sizeOf(tx.db, sql`invoices`),
      isCostly: found !== undefined,
    },
    input,
  );
  return { items: await select(tx, rest), ...count };
}
