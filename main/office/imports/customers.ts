import { phrase } from '../../../contract/phrases/phrase.ts';
import { customers, type Customer } from '../../kernel/tree/customer.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';
import { createCustomer } from '../../trade/customers/edit.ts';
import { folded } from './fields.ts';
import {
  groupBy,
  hashOf,
  importedBefore,
  markKnown,
  remember,
  resellerFinder,
  type FileImport,
} from './file-import.ts';

type CustomerDetails = Pick<Customer, 'resellerId' | 'name' | 'phone' | 'email'>;

export const customerKey = ({ resellerId, name }: Pick<CustomerDetails, 'resellerId' | 'name'>) =>
  `${resellerId} ${folded(name)}`;

/** A spreadsheet drops a phone's plus and leading zeros when it saves the file again. */
const contactOf = ({ phone, email }: CustomerDetails) => [
  folded(phone).replace(/\D/g, '').replace(/^0+/, ''),
  folded(email),
];

/** Two namesakes are different people only if both have a phone, or an email, and these differ. */
function mayBeSame(one: CustomerDetails, other: CustomerDetails): boolean {
  const theirs = contactOf(other);
  return contactOf(one).every((detail, index) => !detail || !theirs[index] || detail === theirs[index]);
}

export async function importCustomers(tx: Tx, { rows, attempt }: FileImport): Promise<void> {
  const findReseller = await resellerFinder(tx);
  const before = await importedBefore(tx, 'customers');
  const namesakes = groupBy(await tx.db.select(customers, sql`deleted_at IS NULL`), customerKey);
  const rowsSeen = new Map<string, number>();

  for (const row of rows) {
    await attempt(row, async () => {
      const { name = '', phone = '', email = '', note } = row.values;
      const resellerId = findReseller(row.values.reseller)?.id;
      const person = { resellerId: resellerId ?? null, name, phone, email };
      const identity = hashOf(customerKey(person), contactOf(person));
      const twin = rowsSeen.get(identity);
      if (twin) return markKnown(row, phrase('imports.sameCustomer', { row: twin }));
      rowsSeen.set(identity, row.number);
      if (before.has(identity)) return markKnown(row, null);
      if (namesakes.get(customerKey(person))?.some((other) => mayBeSame(person, other))) {
        return markKnown(row, phrase('imports.customerKnown'));
      }
      await createCustomer(tx, { resellerId, name, phone, email, note });
      await remember(tx, 'customers', identity);
    });
  }
}
