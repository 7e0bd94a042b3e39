import { createHash } from 'node:crypto';
import { Refusal } from '../../../contract/errors.ts';
import type { ImportField, ImportKind } from '../../../contract/methods/imports.ts';
import { parseAmount } from '../../../contract/money.ts';
import { phrase, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellers, type Reseller } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';
import { folded } from './fields.ts';
import type { FileRow } from './rows.ts';

/** One file's rows on their way into the books. */
export interface FileImport {
  rows: FileRow[];
  notices: Phrase[];
  /** Does a row's work, unless it was refused before. A refusal is listed and stops no other row. */
  attempt: (row: FileRow, work: () => Promise<void> | void) => Promise<void>;
}

export const badCell = (field: ImportField, message: Phrase) => new Refusal('invalid_input', message, field);

export const amountOf = ({ book }: Tx, plain = '0') => parseAmount(plain, book.decimals, '.');

export function markKnown(row: FileRow, remark: Phrase | null): void {
  row.outcome = 'known';
  row.remark = remark;
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

export function theOne<Item>(found: Item[] | undefined, field: ImportField, name: string): Item {
  const [only, other] = found ?? [];
  if (!only) throw badCell(field, phrase('imports.noSuch', { field, name }));
  if (other) throw badCell(field, phrase('imports.severalNamed', { field, name }));
  return only;
}

/** Finds a reseller by its username, or else by its name. A blank cell is the operator, which is null. */
export async function resellerFinder(tx: Tx) {
  const all = await tx.db.select(resellers, sql`deleted_at IS NULL`);
  const byUsername = groupBy(all, ({ username }) => folded(username));
  const byName = groupBy(all, ({ name }) => folded(name));
  return (name: string | undefined): Reseller | null => {
    if (name === undefined) return null;
    return theOne(byUsername.get(folded(name)) ?? byName.get(folded(name)), 'reseller', name);
  };
}

interface ImportedRow {
  id: number;
  kind: ImportKind;
  /** Of the values that make a row the same one. */
  identityHash: string;
  /** Of what tells two such rows apart. */
  detailHash: string;
}

export const importedRows = new Table<ImportedRow>(
  'imported_rows',
  {
    id: column.id(),
    kind: column.text(),
    identityHash: column.text(),
    detailHash: column.text(),
  },
  { indices: [{ name: 'imported_rows_kind', columns: ['kind'] }] },
);

export const hashOf = (...values: unknown[]) =>
  createHash('sha256').update(JSON.stringify(values)).digest('base64');

/** What earlier files brought, whatever has become of it since. */
export async function importedBefore(tx: Tx, kind: ImportKind) {
  return groupBy(await tx.db.select(importedRows, sql`kind = ${kind}`), ({ identityHash }) => identityHash);
}

export async function remember(
  tx: Tx,
  kind: ImportKind,
  identityHash: string,
  detailHash = '',
): Promise<void> {
  await tx.db.insert(importedRows, { kind, identityHash, detailHash });
}
