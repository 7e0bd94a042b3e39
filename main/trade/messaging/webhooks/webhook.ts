import type { WebhookEvent } from '../../../../contract/methods/webhooks.ts';
import type { Table } from '../../../platform/store/table.ts';

export interface Webhook {
  id: number;
  /** It hears only of this reseller's subtree. Null is the whole book. */
  resellerId: number | null;
  name: string;
  url: string;
  events: WebhookEvent[];
  enabled: boolean;
  sealedSecret: string;
}

export const webhooks: Table<Webhook> = { name: 'webhooks', flags: ['enabled'], json: ['events'] };
