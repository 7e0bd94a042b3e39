import { apiHandlers } from '../api/handlers.ts';
import { auditHandlers } from '../audit/handlers.ts';
import { authHandlers } from '../auth/handlers.ts';
import { bookHandlers } from '../books/handlers.ts';
import { brandingHandlers } from '../branding/handlers.ts';
import { bulkHandlers } from '../bulk/handlers.ts';
import { cardHandlers } from '../cards/handlers.ts';
import { configHandlers } from '../configs/handlers.ts';
import { connectionHandlers } from '../connections/handlers.ts';
import { customerHandlers } from '../customers/handlers.ts';
import { dashboardHandlers } from '../dashboard/handlers.ts';
import { extraHandlers } from '../extras/handlers.ts';
import { importHandlers } from '../imports/handlers.ts';
import { invoiceHandlers } from '../invoices/handlers.ts';
import { ledgerHandlers } from '../ledger/handlers.ts';
import { noticeHandlers } from '../notices/handlers.ts';
import { orderHandlers } from '../orders/handlers.ts';
import { outboxHandlers } from '../outbox/handlers.ts';
import { planHandlers } from '../plans/handlers.ts';
import { portalHandlers } from '../portal/handlers.ts';
import { pushHandlers } from '../push/handlers.ts';
import { quotaHandlers } from '../quotas/handlers.ts';
import { reconcileHandlers } from '../reconcile/handlers.ts';
import { reportHandlers } from '../reports/handlers.ts';
import { resellerHandlers } from '../resellers/handlers.ts';
import { ticketHandlers } from '../tickets/handlers.ts';
import { topUpHandlers } from '../top-ups/handlers.ts';
import { webhookHandlers } from '../webhooks/handlers.ts';
import type { Handlers } from './handlers.ts';

/** The type makes the compiler refuse a contract method that has no use case. */
export const features: Handlers = {
  ...apiHandlers,
  ...auditHandlers,
  ...authHandlers,
  ...bookHandlers,
  ...brandingHandlers,
  ...bulkHandlers,
  ...cardHandlers,
  ...configHandlers,
  ...connectionHandlers,
  ...customerHandlers,
  ...dashboardHandlers,
  ...extraHandlers,
  ...importHandlers,
  ...invoiceHandlers,
  ...ledgerHandlers,
  ...noticeHandlers,
  ...orderHandlers,
  ...outboxHandlers,
  ...planHandlers,
  ...portalHandlers,
  ...pushHandlers,
  ...quotaHandlers,
  ...reconcileHandlers,
  ...reportHandlers,
  ...resellerHandlers,
  ...ticketHandlers,
  ...topUpHandlers,
  ...webhookHandlers,
};
