import type { Output } from '../../contract/methods.ts';
import { downloadCsv, downloadJson } from '../api/downloads.ts';

type Order = Output<'orders.get'>;

/** Scripts read these files, so the names are the same in every language. */
const fields = ['index', 'username', 'subscriptionUrl', 'trafficBytes', 'expiresAt'] as const;

/** Only what can be handed to a customer. */
export const deliveredAccounts = ({ accounts }: Order) =>
  accounts.filter(({ state, username }) => state === 'created' && username !== null);

export function saveAsCsv(order: Order): Promise<void> {
  const rows = deliveredAccounts(order).map((account) => fields.map((field) => account[field]));
  return downloadCsv(`order-${order.id}.csv`, [[...fields], ...rows]);
}

export function saveAsJson(order: Order): void {
  const rows = deliveredAccounts(order).map((account) =>
    Object.fromEntries(fields.map((field) => [field, account[field]])),
  );
  downloadJson(`order-${order.id}.json`, rows);
}
