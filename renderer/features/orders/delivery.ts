import type { Output } from '../../../contract/methods.ts';
import type { OrderAccount } from '../../../contract/methods/orders.ts';
import { downloadCsv, downloadJson } from '../../base/downloads/downloads.tsx';

type Order = Output<'orders.get'>;

/** Scripts read these files, so the names are the same in every language. */
const lastFields = ['trafficBytes', 'expiresAt', 'firstUseDays', 'resetEvery', 'state'] as const;
const linkFields = ['index', 'username', 'subscriptionUrl', ...lastFields] as const;
const lineFields = ['index', 'username', 'password', 'address', 'online', ...lastFields] as const;

export const areLines = (accounts: Order['accounts']) => accounts.some(({ online }) => online !== null);
const fieldsOf = ({ accounts }: Order) => (areLines(accounts) ? lineFields : linkFields);

/** A deleted account has nothing left to connect with. */
export const withoutDeadLogin = (account: OrderAccount): OrderAccount =>
  account.state === 'deleted' ? { ...account, subscriptionUrl: null, password: null } : account;

/** What was created and charged. One that was deleted since keeps its row, which says so. */
export const deliveredAccounts = ({ accounts }: Order) =>
  accounts
    .filter(({ state, username }) => (state === 'created' || state === 'deleted') && username !== null)
    .map(withoutDeadLogin);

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
