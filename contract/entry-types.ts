import { z } from 'zod';
import { phrase, type Phrase } from './phrases/phrase.ts';

/** A reseller has two accounts: the credit that it holds, and what it owes for credit taken on account. */
export const resellerAccount = z.enum(['wallet', 'receivable']);
export type ResellerAccount = z.infer<typeof resellerAccount>;

interface Facts {
  /** A `sale` is income, a `refund` lowers it, and a `move` passes credit from one holder to another. */
  role: 'sale' | 'refund' | 'move' | 'other';
  /** The accounts of a reseller that it can change. It is listed under the first unless one is chosen. */
  changes: readonly [ResellerAccount, ...ResellerAccount[]];
  /** What an invoice or a receipt calls it. Null for a type that gets neither. */
  item: Phrase | null;
}

const sale = (item: Phrase) => ({ role: 'sale', changes: ['wallet'], item }) as const;

/** What each type of entry is. The compiler then asks for a new one's name on the screens and in Persian. */
const table = {
  new: sale(phrase('invoices.itemNew')),
  renewal: sale(phrase('invoices.itemRenewal')),
  change_service: sale(phrase('invoices.itemChangeService')),
  static_ip: sale(phrase('invoices.itemStaticIp')),
  addon: sale(phrase('invoices.itemAddon')),
  refill: sale(phrase('invoices.itemRefill')),
  data_topup: sale(phrase('invoices.itemDataTopup')),
  prepaid_card: sale(phrase('invoices.itemPrepaidCard')),
  subscriber_topup: sale(phrase('invoices.itemSubscriberTopup')),
  subscriber_purchase: sale(phrase('invoices.itemSubscriberPurchase')),
  reset_fup: sale(phrase('invoices.itemResetFup')),
  rename: sale(phrase('invoices.itemRename')),
  quota: sale(phrase('invoices.itemQuota')),
  usage: sale(phrase('invoices.itemUsage')),
  transfer: { role: 'move', changes: ['wallet', 'receivable'], item: phrase('invoices.itemTransfer') },
  withdraw: { role: 'move', changes: ['wallet', 'receivable'], item: null },
  refund: { role: 'refund', changes: ['wallet'], item: null },
  payment: { role: 'other', changes: ['receivable'], item: phrase('invoices.itemPayment') },
  opening: { role: 'other', changes: ['wallet', 'receivable'], item: null },
} as const satisfies Record<string, Facts>;

export type EntryType = keyof typeof table;
type TypeWith<Role> = {
  [Type in EntryType]: (typeof table)[Type]['role'] extends Role ? Type : never;
}[EntryType];
export type IncomeType = TypeWith<'sale'>;

export const entryTypes: Record<EntryType, Facts> = table;

export function typesWithRole<Role extends Facts['role']>(...roles: Role[]): TypeWith<Role>[] {
  const wanted: string[] = roles;
  const found = Object.entries(table).filter(([, { role }]) => wanted.includes(role));
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- `Object.entries` forgets the keys' type.
  return found.map(([type]) => type as TypeWith<Role>);
}

export const entryType = z.enum(typesWithRole('sale', 'refund', 'move', 'other'));

/** Sales and their refunds. */
export const REVENUE_TYPES: readonly EntryType[] = typesWithRole('sale', 'refund');
