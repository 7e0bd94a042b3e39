import type { Feature } from '../../kernel/feature.ts';
import { customerInScope } from '../../kernel/tree/customer.ts';
import { resellerView } from '../resellers/view.ts';
import { hashPassword } from '../sign-in/hash-password.ts';
import { convertCustomer } from './convert.ts';
import { createCustomer, deleteCustomer, updateCustomer } from './edit.ts';
import { listSales, sellToCustomer } from './sales.ts';
import { customerView, listCustomers } from './view.ts';

export const customerFeature = {
  handlers: {
    'customers.create': async (tx, input) => customerView(tx, await createCustomer(tx, input)),
    'customers.get': async (tx, { id }) =>
      customerView(tx, await customerInScope(tx, id, 'subscribers.view_all')),
    'customers.update': async (tx, input) => customerView(tx, await updateCustomer(tx, input)),
    'customers.list': listCustomers,
    'customers.delete': deleteCustomer,
    'customers.topUp': (tx, input) => sellToCustomer(tx, 'subscriber_topup', input),
    'customers.purchase': (tx, input) => sellToCustomer(tx, 'subscriber_purchase', input),
    'customers.sales': listSales,

    'customers.convert': {
      async prepare({ password, ...input }) {
        const passwordHash = await hashPassword(password);
        return async (tx) => resellerView(tx, (await convertCustomer(tx, input, passwordHash)).id);
      },
    },
  },
} satisfies Feature;
