import type { WebhookEvent } from '../../../../contract/methods/webhooks.ts';
import { column } from '../../../platform/store/column.ts';
import { Table } from '../../../platform/store/table.ts';

export interface Webhook {
  id: number;
  /** It gets only the events of this reseller's subtree. With null it gets all. */
  resellerId: number | null;
  name: string;
  url: string;
  events: WebhookEvent[];
  enabled: boolean;
  sealedSecret: string;
}

export const webhooks = new Table<Webhook>('webhooks', {
  id: column.id(),
  resellerId: column.reference('resellers').nullable(),
  name: column.text(),
  url: column.text(),
  events: column.json(),
  enabled: column.flag(),
  sealedSecret: column.text(),
});
