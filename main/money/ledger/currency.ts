import { quotedUnits, type DisplayCurrency } from '../../../contract/currency.ts';
import type { Parsed } from '../../../contract/methods.ts';
import { phrase, money, type Phrase } from '../../../contract/phrases/phrase.ts';
import { resellerInScope } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { resellerTarget } from '../../kernel/tree/reseller.ts';
import type { Tx } from '../../kernel/tx.ts';
import { column } from '../../platform/store/column.ts';
import type { Db } from '../../platform/store/db.ts';
import { sql } from '../../platform/store/sql.ts';
import { Table } from '../../platform/store/table.ts';

export const currencies = new Table<DisplayCurrency & { id: number; resellerId: number }>(
  'display_currencies',
  {
    id: column.id(),
    resellerId: column.reference('resellers').unique(),
    unit: column.text(),
    decimals: column.integer(),
    rate: column.text(),
    inverse: column.flag(),
  },
);

export async function currencyOf(db: Db, resellerId: number): Promise<DisplayCurrency | null> {
  const row = await db.first(currencies, sql`reseller_id = ${resellerId}`);
  return row ? { unit: row.unit, decimals: row.decimals, rate: row.rate, inverse: row.inverse } : null;
}

function rateInWords({ book }: Tx, currency: DisplayCurrency): Phrase {
  const { base, quote } = quotedUnits(book.unit, currency);
  const one = money(1, { unit: base, decimals: 0 });
  return phrase('ledger.rate', { one, rate: currency.rate, unit: quote });
}

export async function setCurrency(tx: Tx, { resellerId, currency }: Parsed<'ledger.setCurrency'>) {
  const reseller = await resellerInScope(tx, resellerId);
  const before = await currencyOf(tx.db, resellerId);
  if (JSON.stringify(before) === JSON.stringify(currency)) return {};
  await tx.db.run(sql`DELETE FROM display_currencies WHERE reseller_id = ${resellerId}`);
  if (currency) await tx.db.insert(currencies, { resellerId, ...currency });
  await audit(tx, {
    action: 'display_currency_changed',
    target: resellerTarget(reseller),
    sentence: currency
      ? phrase('ledger.currencySet', {
          name: reseller.name,
          unit: currency.unit,
          rate: rateInWords(tx, currency),
        })
      : phrase('ledger.currencyRemoved', { name: reseller.name }),
    meta: { before: before ?? {}, after: currency ?? {} },
  });
  return {};
}
