import { iso } from '../../../contract/dates.ts';
import { asciiDigits } from '../../../contract/digits.ts';
import { Refusal } from '../../../contract/errors.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { invoiceKind, type InvoiceView } from '../../../contract/methods/invoices.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { inScope, ownedWithin } from '../../kernel/access/scope.ts';
import { withinDays } from '../../kernel/book/book.ts';
import { longList } from '../../kernel/long-list.ts';
import type { Tx } from '../../kernel/tx.ts';
import { notePhraseOf } from '../../money/ledger/entry.ts';
import { sizeOf, type Listing } from '../../platform/store/paging.ts';
import {
  allOf,
  equals,
  sql,
  unindexed,
  type Sql,
  anyOf,
  everyWord,
  hasWord,
} from '../../platform/store/sql.ts';
import { numberOf, series, type Invoice } from './invoice.ts';

type InvoiceWithEntry = Invoice &
  Omit<InvoiceView, keyof Invoice | 'at' | 'notePhrase'> & { at: number; notePhrase: string | null };

const withEntries = sql`invoices i JOIN entries e ON e.id = i.entry_id`;

async function select(tx: Tx, rest: Sql): Promise<InvoiceView[]> {
  const rows = await tx.db.all<InvoiceWithEntry>(sql`
    SELECT i.id, i.kind, i.number, i.entry_id, i.issuer, i.recipient, i.issued_at,
      e.reseller_id, e.type, e.at, e.amount, e.paid_by, e.note, e.note_phrase,
      (SELECT id FROM entries WHERE reverses_id = e.id) AS voided_by_id
    FROM ${withEntries} WHERE ${rest}`);
  return rows.map((row) => ({
    ...row,
    number: numberOf(row),
    notePhrase: notePhraseOf(row),
    at: iso(row.at),
    issuedAt: iso(row.issuedAt),
  }));
}

export async function invoiceInScope(tx: Tx, id: number): Promise<InvoiceView> {
  const [found] = await select(tx, allOf(sql`i.id = ${id}`, inScope(tx, sql`e.reseller_id`)));
  if (!found) throw new Refusal('not_found', phrase('invoices.missing', { id }));
  return found;
}

/** A number may be typed as `INV-000042`, `inv 42` or `42`. */
function numbered(typed: string): Sql | undefined {
  const [, prefix, digits] = /^([A-Z]*)[- ]?(\d{1,9})$/.exec(asciiDigits(typed).toUpperCase()) ?? [];
  const kinds = invoiceKind.options.filter((each) => !prefix || series[each].prefix === prefix);
  return digits ? sql`i.kind IN ${kinds} AND i.number = ${Number(digits)}` : undefined;
}

/** Finds a name, a note or a number. */
function matching(search = ''): Sql | undefined {
  const byWords = everyWord(search, (word) =>
    anyOf(numbered(word), hasWord(word, sql`i.recipient`, sql`e.note`)),
  );
  return (
    byWords &&
    anyOf(numbered(search), sql`EXISTS (SELECT 1 FROM entries e WHERE e.id = i.entry_id AND ${byWords})`)
  );
}

async function listingOf(tx: Tx, input: Parsed<'invoices.list'>): Promise<Listing> {
  const dated = withinDays(tx.book, sql`i.issued_at`, input);
  const filters = allOf(
    await ownedWithin(tx, sql`i.reseller_id`, input.resellerId),
    input.kind && unindexed(sql`i.kind = ${input.kind}`),
    equals(sql`i.entry_id`, input.entryId),
  );
  return {
    from: sql`invoices i`,
    id: sql`i.id`,
    where: allOf(filters, dated),
    walk: allOf(unindexed(filters), dated),
    sortKey: input.sort === 'amount' ? sql`i.amount` : undefined,
    descending: input.descending ?? true,
    size: await sizeOf(tx.db, sql`invoices`),
    // Their entries lie far apart, so each note costs a page of its own.
    idsPerSlice: 4000,
  };
}

export const listInvoices = longList({ listingOf, matching, itemsOf: select });
