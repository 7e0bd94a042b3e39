import { z } from 'zod';
import {
  byId,
  done,
  id,
  name,
  note,
  pageOf,
  paging,
  positiveAmount,
  search,
  sorting,
  text,
} from '../fields.ts';
import { command, query } from '../method.ts';
import { posted } from './ledger.ts';
import { email, password, phone, reseller, resellerKind, username, pricePerGb } from './resellers.ts';

const customer = z.object({
  id,
  /** Null for the operator's own. */
  resellerId: id.nullable(),
  resellerName: z.string().nullable(),
  name: z.string(),
  email: z.string(),
  phone: z.string(),
  note: z.string(),
  /** Neither counts a deleted or refused config. */
  configCount: z.int(),
  activeConfigCount: z.int(),
  createdAt: z.string(),
});
export type CustomerView = z.infer<typeof customer>;

const customerSale = z.object({
  /** The entry's. */
  id,
  at: z.string(),
  type: z.enum(['subscriber_topup', 'subscriber_purchase']),
  amount: z.int(),
  note: z.string(),
  reversed: z.boolean(),
  refunded: z.int(),
});
export type CustomerSaleView = z.infer<typeof customerSale>;

const contact = { email: email.optional(), phone: phone.optional(), note: note.optional() };
const sale = z.strictObject({ id, amount: positiveAmount, note: text(200).default('') });

export const customerMethods = {
  'customers.create': command({
    summary: "Add a customer of the caller's, or of a reseller below it.",
    access: 'customers.manage',
    input: z.strictObject({ resellerId: id.optional(), name, ...contact }),
    output: customer,
  }),
  'customers.get': query({ summary: 'Read a customer.', access: 'anyone', input: byId, output: customer }),
  'customers.list': query({
    summary: "List customers by name. `resellerId` covers that reseller's subtree.",
    access: 'anyone',
    input: z.strictObject({
      resellerId: id.optional(),
      /** Leaves out the customers of those below the reseller, or below the caller. */
      ownOnly: z.boolean().optional(),
      search,
      ...sorting('name', 'configCount', 'createdAt'),
      ...paging,
    }),
    output: pageOf(customer),
  }),
  'customers.update': command({
    summary: "Change a customer's name, contact details or note.",
    access: 'customers.manage',
    input: z.strictObject({ id, name: name.optional(), ...contact }),
    output: customer,
  }),
  'customers.delete': command({
    summary:
      'Delete a customer and erase its contact details. Its configs keep running, and its entries stay.',
    access: 'customers.manage',
    input: byId,
    output: done,
  }),
  'customers.topUp': command({
    summary: "Sell a customer credit that is spent outside these books, from its reseller's wallet.",
    access: 'customers.manage',
    input: sale,
    output: posted,
  }),
  'customers.purchase': command({
    summary: "Sell a customer something that is no config, from its reseller's wallet.",
    access: 'customers.manage',
    input: sale,
    output: posted,
  }),
  'customers.sales': query({
    summary: "List a customer's top-ups and purchases, newest first.",
    access: 'anyone',
    input: z.strictObject({ id, ...paging }),
    output: pageOf(customerSale),
  }),
  'customers.convert': command({
    summary: 'Turn a customer into a reseller under whoever it belonged to, optionally with its configs.',
    access: 'resellers.create',
    input: z.strictObject({
      id,
      username,
      password: password.optional(),
      kind: resellerKind.default('plan'),
      pricePerGb: pricePerGb.optional(),
      moveConfigs: z.boolean().default(false),
    }),
    output: reseller,
  }),
};
