import type { Parsed } from '../../../contract/methods.ts';
import { phrase } from '../../../contract/phrases/phrase.ts';
import { resellerOrCaller } from '../../kernel/access/scope.ts';
import { audit } from '../../kernel/audit/audit.ts';
import { describeEdit } from '../../kernel/audit/edit.ts';
import { eraseFromKeptResults } from '../../kernel/calls/requests.ts';
import { customerInScope, customers, customerTarget, type Customer } from '../../kernel/tree/customer.ts';
import type { Tx } from '../../kernel/tx.ts';
import { sql } from '../../platform/store/sql.ts';

/** Deleting erases these, so the audit log must never hold them. */
const ERASED = { email: '', phone: '', note: '' };

export async function createCustomer(tx: Tx, input: Parsed<'customers.create'>): Promise<Customer> {
  const { name, email = '', phone = '', note = '' } = input;
  const owner = await resellerOrCaller(tx, input.resellerId);
  const customer = await tx.db.insert(customers, {
    resellerId: owner?.id ?? null,
    name,
    email,
    phone,
    note,
    createdAt: tx.now,
    deletedAt: null,
  });
  await audit(tx, {
    action: 'customer_created',
    target: customerTarget(customer),
    sentence: owner
      ? phrase('customers.addedFor', { name, owner: owner.name })
      : phrase('customers.added', { name }),
  });
  return customer;
}

export async function updateCustomer(tx: Tx, { id, ...changes }: Parsed<'customers.update'>) {
  const customer = await customerInScope(tx, id);
  const edit = describeEdit(customer, changes, Object.keys(ERASED));
  if (edit.changed.length === 0) return customer;
  await tx.db.update(customers, customer, changes);
  await audit(tx, {
    action: 'customer_updated',
    target: customerTarget(customer),
    sentence: phrase('customers.changed', { name: customer.name, changed: edit.changed }),
    meta: edit,
  });
  return customer;
}

/** The row stays for the entries that name it. Its configs go on without a customer. */
export async function retireCustomer(tx: Tx, customer: Customer): Promise<void> {
  await tx.db.run(sql`UPDATE configs SET customer_id = NULL WHERE customer_id = ${customer.id}`);
  await tx.db.update(customers, customer, { ...ERASED, deletedAt: tx.now });
  await eraseFromKeptResults(tx, 'id', customer.id, ERASED);
}

export async function deleteCustomer(tx: Tx, { id }: { id: number }) {
  const customer = await customerInScope(tx, id);
  await retireCustomer(tx, customer);
  await audit(tx, {
    action: 'customer_deleted',
    target: customerTarget(customer),
    sentence: phrase('customers.deleted', { name: customer.name }),
  });
  return {};
}
