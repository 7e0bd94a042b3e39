import { phrase } from '../../../contract/phrases/phrase.ts';
import type { Tx } from '../../kernel/tx.ts';
import { customers, type Customer } from '../../kernel/tree/customer.ts';
import { createCustomer } from '../../trade/customers/edit.ts';
import { sql } from '../../platform/store/sql.ts';
import { groupBy, hashOf, importedBefore, markKnown, remember, resellerFinder, type Batch } from './batch.ts';
import { folded } from './fields.ts';

type Person = Pick<Customer, 'resellerId' | 'name' | 'phone' | 'email'>;

export const customerKey = ({ resellerId, name }: Pick<Person, 'resellerId' | 'name'>) =>
  `${resellerId} ${folded(name)}`;

/** A spreadsheet drops a phone's plus and leading zeros when it saves the file again. */
const contactOf = ({ phone, email }: Person) => [
  folded(phone).replace(/\D/g, '').replace(/^0+/, ''),
  folded(email),
];

/** A detail that only one side has makes no other person. */
function mayBeSame(one: Person, other: Person): boolean {
  const theirs = contactOf(other);
  return contactOf(one).every((detail, index) => !detail || !theirs[index] || detail === theirs[index]);
}

export async function importCustomers(tx: Tx, { lines, attempt }: Batch): Promise<void> {
  const findReseller = await resellerFinder(tx);
  const before = await importedBefore(tx, 'customers');
  const namesakes = groupBy(await tx.db.select(customers, sql`deleted_at IS NULL`), customerKey);
  const rowsSeen = new Map<string, number>();

  for (const line of lines) {
    await attempt(line, async () => {
      const { name = '', phone = '', email = '', note } = line.values;
      const resellerId = findReseller(line.values.reseller)?.id;
      const person = { resellerId: resellerId ?? null, name, phone, email };
      const identity = hashOf(customerKey(person), contactOf(person));
      const twin = rowsSeen.get(identity);
      if (twin) return markKnown(line, phrase('imports.sameCustomer', { row: twin }));
      rowsSeen.set(identity, line.row);
      if (before.has(identity)) return markKnown(line, null);
      if (namesakes.get(customerKey(person))?.some((other) => mayBeSame(person, other))) {
        return markKnown(line, phrase('imports.customerKnown'));
      }
      await createCustomer(tx, { resellerId, name, phone, email, note });
      await remember(tx, 'customers', identity);
    });
  }
}
