import type { Output } from '../../contract/methods.ts';
import { downloadCsv, downloadJson } from '../api/downloads.ts';

type Order = Output<'orders.get'>;

/** Scripts read these files, so the names are the same in every language. */
const linkFields = ['index', 'username', 'subscriptionUrl', 'trafficBytes', 'expiresAt'] as const;
const lineFields = [
  'index',
  'username',
  'password',
  'address',
  'online',
  'trafficBytes',
  'expiresAt',
] as const;

export const areLines = (accounts: Order['accounts']) => accounts.some(({ online }) => online !== null);
const fieldsOf = ({ accounts }: Order) => (areLines(accounts) ? lineFields : linkFields);

/** Only what can be handed to a customer. */
export const deliveredAccounts = ({ accounts }: Order) =>
  accounts.filter(({ state, username }) => state === 'created' && username !== null);

export function saveAsCsv(order: Order): Promise<void> {
  const fields = fieldsOf(order);
  const rows = deliveredAccounts(order).map((account) =>
    fields.map((field) => (field === 'online' ? String(account.online) : account[field])),
  );
  return downloadCsv(`order-${order.id}.csv`, [[...fields], ...rows]);
}

export function saveAsJson(order: Order): void {
  const rows = deliveredAccounts(order).map((account) =>
    Object.fromEntries(fieldsOf(order).map((field) => [field, account[field]])),
  );
  downloadJson(`order-${order.id}.json`, rows);
}
