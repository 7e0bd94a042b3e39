import { DEFAULT_COLOUR } from '../../../contract/colours.ts';
import type { Brand } from '../../../contract/methods/branding.ts';
import { ownedBy } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

interface StoredBrand extends Brand {
  id: number;
  /** Null for the business's. */
  resellerId: number | null;
}

export const brands = new Table<StoredBrand>('brands', {
  id: column.id(),
  resellerId: column.reference('resellers').nullable().unique(),
  name: column.text(),
  colour: column.text(),
  phone: column.text(),
  logo: column.text().nullable(),
});

export function ownBrand({ db }: Tx, resellerId: number | null): Promise<StoredBrand | undefined> {
  return db.first(brands, ownedBy(resellerId));
}

/** Uses all of one brand, never a mix, so that a reseller's name is not shown with the business's logo or phone. */
export async function brandOf(tx: Tx, resellerId: number | null): Promise<Brand> {
  const found = await ownBrand(tx, resellerId);
  if (found) return { name: found.name, colour: found.colour, phone: found.phone, logo: found.logo };
  if (resellerId !== null) return brandOf(tx, null);
  return { name: tx.book.name, colour: DEFAULT_COLOUR, phone: '', logo: null };
}

export function eraseBrand({ db }: Tx, resellerId: number): Promise<void> {
  return db.run(sql`DELETE FROM brands WHERE reseller_id = ${resellerId}`);
}
